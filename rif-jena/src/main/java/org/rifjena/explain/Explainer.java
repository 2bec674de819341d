package org.rifjena.explain;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Snapshot;
import org.rifjena.io.Location;
import org.rifjena.model.And;
import org.rifjena.model.Meta;
import org.rifjena.model.Term;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Identity;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.query.Basis;
import org.rifjena.query.Query;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.view.Conclusions;

/** Explains conditions and triples over conclusions that have been drawn. Any thread may use it. */
public final class Explainer {
    private static final Atom ANSWER = Atom.row(Relation.auxiliary("explained", 0));
    private static final Origin ASKED = new Origin(Origin.Kind.USER, "", Span.NONE);

    private final Basis basis;
    private final Graph data;
    private final Map<String, String> prefixes;

    /** The snapshot is of the rulebase's own program, over the data and the imported graphs. */
    public Explainer(Rulebase rules, Snapshot snapshot, Graph data) {
        rules.requireWellFounded("explain");
        this.basis = new Basis(rules, rules.translation(), snapshot);
        this.data = data;
        this.prefixes = prefixes(rules, data);
    }

    /** Explains a condition over data whose conclusions have not been drawn. */
    public static Report fromScratch(Rulebase rules, Graph data, String condition) {
        return FreshExplanation.of(rules, TripleSource.of(data), read(rules, condition, data), prefixes(rules, data));
    }

    /** Reads the stored conclusions where they are enough, and otherwise derives what the condition needs. */
    public Report explain(String text) {
        Condition condition = Condition.of(read(basis.rules(), text, data), basis.rules());
        Clause direct = condition.direct().orElse(null);
        if (direct != null) {
            Term goal = condition.written().goal();
            Examination examination = examine(goal);
            String shown = examination.wording().formula(goal);
            List<Proof.Unfolded> claims = examination.prove(List.of(direct), direct.head());
            if (!claims.isEmpty()) {
                return examination.why(shown, claims).with(condition.written().warnings(), List.of(), List.of());
            }
            QueryResult outcome = QueryEvaluator.over(basis.rules(), basis.model(), data, condition.closed(), budget());
            if (!outcome.holds() && condition.isListedBy(basis.rules())) {
                return examination
                        .whyNot(shown, List.of(direct), direct.head())
                        .with(condition.written().warnings(), outcome.incompleteness(), List.of());
            }
        }
        return FreshExplanation.of(basis.rules(), TripleSource.of(data), condition.written(), prefixes);
    }

    /** Explains a triple as the views show it, in which a blank node may stand for a list or a function term. */
    public Report explain(Triple triple) {
        Examination examination = examine(new And(List.of(), Meta.NONE));
        Conclusions shown = basis.rules().view().conclusions(basis.model());
        Atom fact = fact(triple, shown);
        String text = examination.wording().goal(fact);
        if (basis.model().rank(fact) < 0 && data.contains(triple)) {
            // The rules do not read it, so the engine was never given it.
            Step asserted = new Step(1, text, Step.Kind.ASSERTED, Step.Kind.ASSERTED.note, null, Map.of(), List.of());
            return new Report(text, List.of(asserted), null, List.of());
        }
        return examination.explain(text, List.of(clauseFor(triple, fact, shown)), ANSWER);
    }

    /** The last step to a triple, if the triple is a conclusion. */
    public Optional<LastStep> lastStep(Triple triple) {
        Conclusions shown = basis.rules().view().conclusions(basis.model());
        if (!shown.contains(triple) || data.contains(triple)) {
            return Optional.empty();
        }
        Examination examination = examine(new And(List.of(), Meta.NONE));
        Atom fact = fact(triple, shown);
        List<Proof.Unfolded> claims = examination.prove(List.of(clauseFor(triple, fact, shown)), ANSWER);
        return claims.isEmpty()
                ? Optional.empty()
                : Optional.of(LastStep.of(
                        claims, examination.why(examination.wording().goal(fact), claims), shown));
    }

    private static Atom fact(Triple triple, Conclusions shown) {
        if (!triple.isConcrete()) {
            throw new IllegalArgumentException("a triple with a variable cannot be explained: " + triple);
        }
        return Atom.of(triple).map(shown::term);
    }

    /** The views show two kinds of triple that are not stored: equality as owl:sameAs, and the cells of a list. */
    private Clause clauseFor(Triple triple, Atom fact, Conclusions shown) {
        if (basis.model().rank(fact) >= 0 || !shown.contains(triple)) {
            return new Clause(ANSWER, List.of(fact), ASKED);
        }
        boolean isCell =
                fact.predicate().equals(RDF.Nodes.first) || fact.predicate().equals(RDF.Nodes.rest);
        return new Clause(ANSWER, isCell ? List.of() : List.of(new Call(Identity.SAME, fact.arguments())), ASKED);
    }

    private Examination examine(Term condition) {
        return new Examination(basis, condition, prefixes, budget());
    }

    private Budget budget() {
        return basis.rules().settings().newBudget();
    }

    private static Query read(Rulebase rules, String condition, Graph data) {
        return Query.query(rules, Location.ofText("<query>", condition), data.getPrefixMapping());
    }

    private static Map<String, String> prefixes(Rulebase rules, Graph data) {
        Map<String, String> prefixes = new LinkedHashMap<>(rules.prefixes());
        new TreeMap<>(data.getPrefixMapping().getNsPrefixMap()).forEach(prefixes::putIfAbsent);
        return prefixes;
    }
}
