package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.apache.jena.reasoner.rulesys.MapBuiltinRegistry;
import org.apache.jena.reasoner.rulesys.Rule;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.Values;

/**
 * Equality for a stock reasoner, which cannot merge terms. Each triple, helper or not, is copied to every name of its
 * terms. So a rule fires again whenever a term that it has matched gets a new name.
 */
final class EqualityRules {
    private static final String SUBSTITUTION = """
            [equal-subject: (?a rj:equal ?b) (?a ?p ?o) -> rj:conclude(?b ?p ?o)]
            [equal-predicate: (?a rj:equal ?b) (?s ?a ?o) -> rj:conclude(?s ?b ?o)]
            [equal-object: (?a rj:equal ?b) (?s ?p ?a) -> rj:conclude(?s ?p ?b)]
            """;

    private static final String CONGRUENCE = """
            [parts: (?s ?p ?o) -> rj:parts(?s ?o)]
            [equal-part: (?a rj:equal ?b) (?term rj:part ?a) -> rj:rebuild(?term)]
            """;

    private static final String SAME_AS = """
            [same-as: (?a rj:equal ?b) -> rj:show(?a owl:sameAs ?b)]
            [same-as-itself: (?s ?p ?o) rj:notHelper(?p)
                -> rj:show(?s owl:sameAs ?s) rj:show(?p owl:sameAs ?p) rj:show(?o owl:sameAs ?o)]
            """;

    private EqualityRules() {}

    static List<Rule> rules(boolean hasCompounds, boolean showsSameAs) {
        BuiltinRegistry helpers = new MapBuiltinRegistry();
        HelperFunctor.NAMES.forEach(name -> helpers.register(new HelperFunctor(name)));
        return Rule.parseRules(
                "@prefix rj: <" + HelperTerms.NAMESPACE + "> .\n" + SUBSTITUTION + (hasCompounds ? CONGRUENCE : "")
                        + (showsSameAs ? SAME_AS : ""),
                helpers);
    }

    /** The clauses with each constant that a pattern does not match read from a row, where it too gets its names. */
    static List<Clause> withStoredConstants(List<Clause> clauses) {
        Map<Node, Clause> facts = new LinkedHashMap<>();
        List<Clause> changed = new ArrayList<>();
        for (Clause clause : clauses) {
            Map<Node, Atom> rows = new LinkedHashMap<>();
            List<Goal> body = new ArrayList<>();
            for (Goal goal : clause.body()) {
                Predicate<Node> isStored = storedIn(goal);
                body.add(goal.map(term -> {
                    if (term.isVariable() || !isStored.test(term)) {
                        return term;
                    }
                    Clause fact = facts.computeIfAbsent(
                            term,
                            absent -> new Clause(
                                    Atom.row(Relation.auxiliary("constant " + facts.size(), 1), term),
                                    List.of(),
                                    clause.origin()));
                    Node name = Stages.variable("constant", rows.size());
                    return rows.computeIfAbsent(term, absent -> fact.head().map(same -> name))
                            .arguments()
                            .get(0);
                }));
            }
            body.addAll(rows.values());
            changed.add(new Clause(clause.head(), body, clause.origin()));
        }
        changed.addAll(facts.values());
        return changed;
    }

    private static Predicate<Node> storedIn(Goal goal) {
        if (goal instanceof Call call) {
            return term -> call.procedure().seesEquality() || !Values.isDataValue(term);
        }
        return Compound.class::isInstance;
    }
}
