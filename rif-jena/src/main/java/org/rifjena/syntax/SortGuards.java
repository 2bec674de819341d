package org.rifjena.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Group;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Quantified;
import org.rifjena.model.Sentence;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.syntax.text.Names;
import org.rifjena.syntax.text.ReadContext;

/** States the sorts of Core 2007 variables as guards, in the formula that declares each variable. */
final class SortGuards {
    private final ReadContext context;

    /** The sorts of the variables that have been seen and whose declarations have not been reached yet. */
    private final Map<String, Var> open = new LinkedHashMap<>();

    private SortGuards(ReadContext context) {
        this.context = context;
    }

    static Document apply(Document document, ReadContext context) {
        Group payload = document.payload() == null ? null : apply(document.payload(), context);
        return new Document(
                document.dialect(), context.names().prologue(), document.imports(), payload, document.meta());
    }

    private static Group apply(Group group, ReadContext context) {
        return new Group(
                group.sentences().stream()
                        .<Sentence>map(sentence -> sentence instanceof Group inner
                                ? apply(inner, context)
                                : apply((Term) sentence, context))
                        .toList(),
                group.meta());
    }

    /** Guards a rule or a condition. The guards of its free variables go around the whole. */
    static Term apply(Term formula, ReadContext context) {
        SortGuards guards = new SortGuards(context);
        Term guarded = guards.rewrite(formula);
        return guards.open.isEmpty()
                ? guarded
                : conjoin(
                        guarded,
                        guards.open.values().stream().map(guards::guard).toList());
    }

    private Term rewrite(Term term) {
        if (term instanceof Var variable && variable.sort() != null) {
            note(variable);
        }
        if (!(term instanceof Quantified quantified)) {
            return term.map(this::rewrite);
        }
        Map<String, Var> shadowed = take(quantified.variables());
        quantified.variables().forEach(this::rewrite);
        Term formula = rewrite(quantified.formula());
        List<Term> guards =
                take(quantified.variables()).values().stream().map(this::guard).toList();
        open.putAll(shadowed);
        return term instanceof Exists
                ? new Exists(quantified.variables(), conjoin(formula, guards), term.meta())
                : new Forall(quantified.variables(), require(formula, guards), term.meta());
    }

    private void note(Var variable) {
        Var earlier = open.putIfAbsent(variable.name(), variable);
        if (earlier != null && !Objects.equals(earlier.sort(), variable.sort())) {
            context.report(SyntaxCode.CONFLICTING_SORTS.at(
                    variable.span(), variable.name(), "<" + earlier.sort() + ">", "<" + variable.sort() + ">"));
        }
    }

    private Map<String, Var> take(List<Var> variables) {
        Map<String, Var> taken = new LinkedHashMap<>();
        for (Var variable : variables) {
            Var sorted = open.remove(variable.name());
            if (sorted != null) {
                taken.put(variable.name(), sorted);
            }
        }
        return taken;
    }

    private Term guard(Var sorted) {
        String sort = Objects.requireNonNull(sorted.sort());
        Meta meta = Meta.at(sorted.span());
        Var variable = new Var(sorted.name(), meta);
        context.names().markCore2007();
        if (sort.equals(Names.DRAFT_URI) || sort.equals(Const.IRI)) {
            context.depart(SyntaxCode.SORTED_VARIABLE, meta.span(), "pred:iri-string(?" + sorted.name() + " ?text)");
            Var text = new Var(sorted.name() + "-text", meta);
            return new Exists(List.of(text), call("iri-string", List.of(variable, text), meta), meta);
        }
        String type = sort.substring(sort.indexOf('#') + 1);
        if (!sort.startsWith(Namespaces.XS) && !sort.startsWith(Namespaces.RDF)) {
            context.report(SyntaxCode.UNSUPPORTED_SORT.at(meta.span(), "<" + sort + ">"));
        }
        context.depart(SyntaxCode.SORTED_VARIABLE, meta.span(), "pred:is-literal-" + type + "(?" + sorted.name() + ")");
        return call("is-literal-" + type, List.of(variable), meta);
    }

    private static Term call(String predicate, List<Term> args, Meta meta) {
        return new External(new Uniterm(new Const(Namespaces.PRED + predicate, Const.IRI, meta), args, meta), meta);
    }

    /** The clause, but only where the guards hold. */
    private static Term require(Term clause, List<Term> guards) {
        if (guards.isEmpty()) {
            return clause;
        }
        if (clause instanceof Implies rule) {
            return new Implies(rule.conclusion(), conjoin(rule.condition(), guards), rule.meta());
        }
        Meta meta = Meta.at(clause.span());
        return new Implies(clause, guards.size() == 1 ? guards.get(0) : new And(guards, meta), meta);
    }

    private static Term conjoin(Term formula, List<Term> guards) {
        if (guards.isEmpty()) {
            return formula;
        }
        List<Term> all = new ArrayList<>(formula instanceof And and ? and.formulas() : List.of(formula));
        all.addAll(guards);
        return new And(all, formula instanceof And ? formula.meta() : Meta.at(formula.span()));
    }
}
