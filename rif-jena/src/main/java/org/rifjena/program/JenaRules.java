package org.rifjena.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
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
        List<Goal> ordered = new ArrayList<>(clause.atoms());
        Set<Node> bound = new HashSet<>();
        ordered.forEach(goal -> bound.addAll(goal.variables()));
        List<Goal> calls = new ArrayList<>(clause.body());
        calls.removeIf(Atom.class::isInstance);
        while (!calls.isEmpty()) {
            Goal next = calls.stream()
                    .filter(goal -> goal instanceof Call call
                            && call.procedure()
                                    .canRun(
                                            call.bound(bound::contains),
                                            call.arguments().size()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("not safe: " + clause));
            calls.remove(next);
            ordered.add(next);
            bound.addAll(next.variables());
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
            return new Functor(call.procedure().name(), arguments, new ProcedureBuiltin(call.procedure()));
        }
        Node predicate = ((Atom) goal).predicate();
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
