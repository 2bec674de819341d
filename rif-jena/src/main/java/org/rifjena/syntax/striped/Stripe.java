package org.rifjena.syntax.striped;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.Equal;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Group;
import org.rifjena.model.Implies;
import org.rifjena.model.Import;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.Naf;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Quantified;
import org.rifjena.model.Remote;
import org.rifjena.model.Slot;
import org.rifjena.model.Subclass;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;

/**
 * One part of a model as a class with its roles filled, for a writer. {@link Parts} is the way back.
 *
 * @param isFormula whether it stands where a formula does, which tells an atom from a function term
 */
public record Stripe(Tag tag, Object value, boolean isFormula, Map<Role, List<?>> roles) {
    /** The root of a document or of a condition. */
    public static Stripe of(Element root) {
        return of(root, true);
    }

    /** What fills a role: strings if its place is text, and otherwise values for {@link #inner}. */
    public List<?> fillers(Role role) {
        if (value instanceof Element element && (role == Role.ID || role == Role.META)) {
            return optional(
                    role == Role.ID ? element.meta().id() : element.meta().metadata());
        }
        return roles.getOrDefault(role, List.of());
    }

    public Stripe inner(Role role, Object filler) {
        return of(filler, role.place() == Place.CALL ? isFormula : role.place() != Place.TERM);
    }

    private static Stripe of(Object value, boolean isFormula) {
        if (value instanceof Const) {
            return stripe(Tag.CONST, value, isFormula);
        } else if (value instanceof Var) {
            return stripe(Tag.VAR, value, isFormula);
        } else if (value instanceof Slot slot) {
            return stripe(Tag.SLOT, value, isFormula, slot.key(), slot.value());
        } else if (value instanceof NamedArg arg) {
            return stripe(Tag.NAMED_ARG, value, isFormula, arg.name(), arg.value());
        } else if (value instanceof Uniterm term) {
            return stripe(isFormula ? Tag.ATOM : Tag.EXPR, value, isFormula, term.op(), term.args(), term.namedArgs());
        } else if (value instanceof Frame frame) {
            return stripe(Tag.FRAME, value, isFormula, frame.object(), frame.slots());
        } else if (value instanceof Equal equal) {
            return stripe(Tag.EQUAL, value, isFormula, equal.left(), equal.right());
        } else if (value instanceof Member member) {
            return stripe(Tag.MEMBER, value, isFormula, member.instance(), member.type());
        } else if (value instanceof Subclass subclass) {
            return stripe(Tag.SUBCLASS, value, isFormula, subclass.sub(), subclass.sup());
        } else if (value instanceof ListTerm list) {
            return stripe(Tag.LIST, value, isFormula, list.items(), list.rest());
        } else if (value instanceof External external) {
            return stripe(Tag.EXTERNAL, value, isFormula, external.content());
        } else if (value instanceof Remote remote) {
            return stripe(Tag.REMOTE, value, isFormula, remote.formula(), remote.module());
        } else if (value instanceof And and) {
            return stripe(Tag.AND, value, isFormula, and.formulas());
        } else if (value instanceof Or or) {
            return stripe(Tag.OR, value, isFormula, or.formulas());
        } else if (value instanceof Naf naf) {
            return stripe(Tag.NAF, value, isFormula, naf.formula());
        } else if (value instanceof Neg neg) {
            return stripe(Tag.NEG, value, isFormula, neg.formula());
        } else if (value instanceof Implies rule) {
            return stripe(Tag.IMPLIES, value, isFormula, rule.condition(), rule.conclusion());
        } else if (value instanceof Quantified scope) {
            Tag tag = scope instanceof Forall ? Tag.FORALL : Tag.EXISTS;
            return stripe(tag, value, isFormula, scope.variables(), scope.formula());
        } else if (value instanceof Aggregate aggregate) {
            List<Var> declared = Stream.concat(Stream.of(aggregate.variable()), aggregate.groups().stream())
                    .toList();
            return stripe(Tag.valueOf(aggregate.operator().name()), value, isFormula, declared, aggregate.condition());
        } else if (value instanceof Group group) {
            return stripe(Tag.GROUP, value, isFormula, group.sentences());
        } else if (value instanceof Import directive) {
            return stripe(Tag.IMPORT, value, isFormula, directive.location(), directive.profile());
        }
        Document document = (Document) value;
        return stripe(Tag.DOCUMENT, value, isFormula, document.dialect(), document.imports(), document.payload());
    }

    /** The parts fill the tag's roles in order, after those of the annotation. */
    private static Stripe stripe(Tag tag, Object value, boolean isFormula, @Nullable Object... parts) {
        Map<Role, List<?>> roles = new EnumMap<>(Role.class);
        int first = tag.roles().size() - parts.length;
        for (int i = 0; i < parts.length; i++) {
            roles.put(tag.roles().get(first + i), parts[i] instanceof List<?> list ? list : optional(parts[i]));
        }
        return new Stripe(tag, value, isFormula, roles);
    }

    private static List<?> optional(@Nullable Object filler) {
        return filler == null ? List.of() : List.of(filler);
    }
}
