package org.rifjena.syntax.striped;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.Equal;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Group;
import org.rifjena.model.Implies;
import org.rifjena.model.Import;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Remote;
import org.rifjena.model.Sentence;
import org.rifjena.model.Slot;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.syntax.text.ReadContext;

/**
 * The fillers that a reader has found for one class, checked against its roles and built into a part of the model.
 * After a fault it builds nothing, and reports nothing that the fault may have caused.
 */
public final class Parts {
    private final Tag tag;
    private final Span span;
    private final ReadContext context;
    private final Function<Role, String> spelling;
    private final Map<Role, List<Object>> fillers = new EnumMap<>(Role.class);
    private boolean faulty;

    /** Starts a class. {@code spelling} gives the name that a role has in the syntax being read. */
    public Parts(Tag tag, Span span, ReadContext context, Function<Role, String> spelling) {
        this.tag = tag;
        this.span = span;
        this.context = context;
        this.spelling = spelling;
    }

    /** The document that a root stands for. A group or a formula alone is a departure from the standard. */
    public static Document document(Object root, ReadContext context) {
        if (root instanceof Document document) {
            return document;
        }
        if (!(root instanceof Sentence sentence)) {
            Span span = root instanceof Element element ? element.span() : Span.whole(context.source());
            throw context.failure(
                    InterchangeCode.MISPLACED_PART.at(span, "this", "the place of the root", Place.ROOT.expected()));
        }
        context.depart(SyntaxCode.MISSING_WRAPPER, sentence.span(), "a Document");
        Meta meta = Meta.at(sentence.span());
        Group payload = sentence instanceof Group group ? group : new Group(List.of(sentence), meta);
        return new Document(null, context.names().prologue(), List.of(), payload, meta);
    }

    public boolean has(Role role) {
        return fillers.containsKey(role);
    }

    /** Adds a filler that is called {@code name} in messages. Null stands for one whose fault has been reported. */
    public void add(Role role, @Nullable Object filler, String name, Span where) {
        if (filler == null) {
            faulty = true;
        } else if (!role.place().accepts(filler)) {
            fail(InterchangeCode.MISPLACED_PART.at(
                    where, name, spelling.apply(role), role.place().expected()));
        } else if (has(role) && !role.isList()) {
            fail(InterchangeCode.REPEATED_PART.at(where, tag.localName(), spelling.apply(role)));
        } else {
            fillers.computeIfAbsent(role, unused -> new ArrayList<>()).add(filler);
        }
    }

    public void fail(Diagnostic fault) {
        faulty = true;
        context.report(fault);
    }

    public boolean isFaulty() {
        return faulty;
    }

    /** The place and the annotation. */
    public Meta meta() {
        return new Meta(span, optional(Role.ID, Const.class), optional(Role.META, Term.class));
    }

    /** The part of the model, or null after a fault. Readers build constants and variables themselves. */
    public @Nullable Object build() {
        if (!faulty) {
            check();
        }
        if (faulty) {
            return null;
        }
        Meta meta = meta();
        return switch (tag) {
            case DOCUMENT ->
                new Document(
                        optional(Role.DIALECT, String.class),
                        context.names().prologue(),
                        all(Role.DIRECTIVES, Import.class),
                        optional(Role.PAYLOAD, Group.class),
                        meta);
            case IMPORT -> new Import(iri(Role.LOCATION), has(Role.PROFILE) ? iri(Role.PROFILE) : null, meta);
            case GROUP -> new Group(all(Role.SENTENCES, Sentence.class), meta);
            case FORALL, EXISTS -> quantified(meta);
            case IMPLIES -> new Implies(term(Role.THEN), term(Role.IF), meta);
            case AND -> new And(all(Role.FORMULAS, Term.class), meta);
            case OR -> new Or(all(Role.FORMULAS, Term.class), meta);
            case NAF -> new Naf(term(Role.FORMULA), meta);
            case NEG -> new Neg(term(Role.FORMULA), meta);
            case ATOM, EXPR ->
                new Uniterm(term(Role.OP), all(Role.ARGS, Term.class), all(Role.NAMED_ARGS, NamedArg.class), meta);
            case FRAME -> new Frame(term(Role.OBJECT), all(Role.SLOTS, Slot.class), meta);
            case EQUAL -> new Equal(term(Role.LEFT), term(Role.RIGHT), meta);
            case MEMBER -> new Member(term(Role.INSTANCE), term(Role.CLASS), meta);
            case SUBCLASS -> new Subclass(term(Role.SUB), term(Role.SUPER), meta);
            case LIST -> new ListTerm(all(Role.ITEMS, Term.class), optional(Role.REST, Term.class), meta);
            case EXTERNAL -> new External(term(Role.CONTENT), meta);
            case REMOTE -> new Remote(term(Role.FORMULA), term(Role.INTERNAL), meta);
            case COUNT, SUM, MIN, MAX, AVG, PROD, SET, BAG -> aggregate(meta);
            case SLOT -> new Slot(term(Role.SLOT_KEY), term(Role.SLOT_VALUE));
            case NAMED_ARG -> new NamedArg(all(Role.ARG_NAME, String.class).get(0), term(Role.ARG_VALUE));
            case CONST, VAR -> throw new IllegalStateException(tag + " is built by its reader");
        };
    }

    private void check() {
        for (Role role : tag.roles()) {
            if (role.count() == Role.Count.ONE) {
                require(role);
            }
        }
        if (has(Role.REST)) {
            require(Role.ITEMS);
        }
        if (tag.roles().contains(Role.VARIABLES) && tag != Tag.FORALL) {
            require(Role.VARIABLES);
        }
        if (has(Role.ARGS) && has(Role.NAMED_ARGS)) {
            fail(SyntaxCode.MIXED_ARGUMENTS.at(span));
        }
    }

    private void require(Role role) {
        if (!has(role)) {
            fail(InterchangeCode.MISSING_PART.at(
                    span, tag.localName(), spelling.apply(role), role.place().expected()));
        }
    }

    private Term quantified(Meta meta) {
        Term formula = term(Role.FORMULA);
        List<Var> variables = all(Role.VARIABLES, Var.class);
        if (!variables.isEmpty()) {
            return tag == Tag.FORALL ? new Forall(variables, formula, meta) : new Exists(variables, formula, meta);
        }
        // Core 2007 closes every rule with a Forall, whether or not it has variables.
        context.depart(SyntaxCode.QUANTIFIER_FORM, span, tag.localName(), "variables");
        if (meta.isAnnotated() && formula.meta().isAnnotated()) {
            context.report(SyntaxCode.BAD_ANNOTATION.at(
                    span, "a Forall with no variables and its formula are both annotated"));
        }
        return meta.isAnnotated() ? formula.withMeta(meta) : formula;
    }

    private Aggregate aggregate(Meta meta) {
        List<Var> declared = all(Role.VARIABLES, Var.class);
        return new Aggregate(
                Aggregate.Operator.valueOf(tag.name()),
                declared.get(0),
                declared.subList(1, declared.size()),
                term(Role.FORMULA),
                meta);
    }

    private String iri(Role role) {
        return context.names().quotedIri(all(role, String.class).get(0), span);
    }

    private Term term(Role role) {
        return all(role, Term.class).get(0);
    }

    private <T> @Nullable T optional(Role role, Class<T> type) {
        return has(role) ? all(role, type).get(0) : null;
    }

    private <T> List<T> all(Role role, Class<T> type) {
        List<T> all = new ArrayList<>();
        fillers.getOrDefault(role, List.of()).forEach(filler -> all.add(type.cast(filler)));
        return all;
    }
}
