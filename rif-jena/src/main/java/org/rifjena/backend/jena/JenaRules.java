package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Node_RuleVariable;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.reasoner.rulesys.builtins.BaseBuiltin;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.GoalOrder;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/**
 * Clauses as Jena rules. A triple is a pattern, a call is a functor that carries its own built-in, and a row is a functor
 * that only names its relation, since Jena's graphs cannot hold one.
 */
public final class JenaRules {
    private JenaRules() {}

    public static Rule rule(Clause clause) {
        Map<Node, Node> variables = new HashMap<>();
        Set<String> taken = new HashSet<>();
        UnaryOperator<Node> numbered = term -> term.isVariable()
                ? variables.computeIfAbsent(term, key -> new Node_RuleVariable(label(key, taken), variables.size()))
                : term;
        List<ClauseEntry> body = new ArrayList<>();
        ordered(clause).forEach(goal -> body.add(entry(goal.map(numbered))));
        String id = clause.origin().id();
        return new Rule(id.isEmpty() ? null : id, List.of(entry(clause.head().map(numbered))), body);
    }

    /** The rules of a program in Jena's syntax, for reading, with the source of each in a comment. */
    public static String print(Program program, Map<String, String> prefixes) {
        return new RuleListing(prefixes).of(program);
    }

    /** Jena runs built-ins after all patterns, and in the order written. */
    private static List<Goal> ordered(Clause clause) {
        List<Goal> ordered = GoalOrder.of(clause.body(), new HashSet<>(), goal -> goal instanceof Atom ? 0 : 1);
        if (ordered.size() < clause.body().size()) {
            throw new IllegalArgumentException("not safe: " + clause);
        }
        return ordered;
    }

    private static String label(Node variable, Set<String> taken) {
        String label = variable.getName().replaceAll("[^\\p{L}\\p{N}_-]", "_");
        while (!taken.add(label)) {
            label += "_";
        }
        return label;
    }

    private static ClauseEntry entry(Goal goal) {
        List<Node> arguments = goal.arguments();
        if (goal instanceof Call call) {
            return new Functor(call.procedure().name(), arguments, ProcedureFunctor.of(call.procedure()));
        }
        if (!(goal instanceof Atom atom)) {
            String name =
                    goal instanceof Aggregation all ? all.operator().name().toLowerCase(Locale.ROOT) : "not";
            Atom pattern = goal.pattern().orElseThrow();
            List<Node> terms = new ArrayList<>(arguments);
            terms.add(pattern.isTriple() ? 1 : 0, pattern.predicate());
            return new Functor(name, terms, new Row(Relation.auxiliary(name, terms.size())));
        }
        Node predicate = atom.predicate();
        return predicate instanceof Relation relation
                ? new Functor(relation.toString(), arguments, new Row(relation))
                : new TriplePattern(arguments.get(0), predicate, arguments.get(1));
    }

    /** Marks a functor as a row. Jena's engines refuse to run it. */
    static final class Row extends BaseBuiltin {
        final Relation relation;

        Row(Relation relation) {
            this.relation = relation;
        }

        @Override
        public String getName() {
            return relation.toString();
        }
    }
}
