package org.rifjena.translate;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Dependencies;
import org.rifjena.program.Goal;
import org.rifjena.program.PredicateKey;

/**
 * The arguments by which the results of aggregates go round a recursion. Demand must not pass a value for one: a rule that
 * waits for a given result is no longer monotone.
 */
final class ResultColumns {
    private final Dependencies dependencies;
    private final Modes modes;

    /** For each clause on such a cycle, the positions among the terms of its head. */
    private final Map<Integer, BitSet> heads = new HashMap<>();

    private final Map<PredicateKey, BitSet> columns = new HashMap<>();

    ResultColumns(List<Clause> clauses, Dependencies dependencies, Modes modes) {
        this.modes = modes;
        this.dependencies = dependencies;
        Set<Integer> cycles = IntStream.range(0, clauses.size())
                .filter(position -> clauses.get(position).body().stream().anyMatch(goal -> recurses(position, goal)))
                .mapToObj(dependencies::component)
                .collect(Collectors.toSet());
        int[] onCycles = IntStream.range(0, cycles.isEmpty() ? 0 : clauses.size())
                .filter(position -> cycles.contains(dependencies.component(position)))
                .toArray();
        for (boolean isChanged = true; isChanged; ) {
            isChanged = false;
            columns.clear();
            for (int position : onCycles) {
                Set<Node> results = results(position, clauses.get(position));
                BitSet head = clauses.get(position).head().bound(variable -> !results.contains(variable));
                head.flip(0, clauses.get(position).head().terms().size());
                isChanged |= !head.equals(heads.put(position, head));
            }
        }
    }

    private boolean recurses(int position, Goal goal) {
        return goal instanceof Aggregation all && dependencies.isRecursive(position, dependencies.key(all.members()));
    }

    /** The variables that hold a result, or are computed from one. */
    private Set<Node> results(int position, Clause clause) {
        Set<Node> results = new HashSet<>();
        Set<Node> matched = new HashSet<>();
        for (Goal goal : clause.body()) {
            if (goal instanceof Atom atom) {
                List<Node> terms = atom.terms();
                of(atom).stream().mapToObj(terms::get).forEach(results::add);
                IntStream.range(0, computes(atom) ? 0 : terms.size())
                        .filter(i -> !of(atom).get(i))
                        .forEach(i -> matched.add(terms.get(i)));
            } else if (goal instanceof Aggregation all && recurses(position, all)) {
                results.add(all.result());
                matched.addAll(all.group());
            }
        }
        results.removeIf(term -> !term.isVariable());
        for (int known = 0; known != results.size(); ) {
            known = results.size();
            for (Goal goal : clause.body()) {
                if (computes(goal) && goal.variables().stream().anyMatch(results::contains)) {
                    goal.variables().stream()
                            .filter(it -> !matched.contains(it))
                            .forEach(results::add);
                }
            }
        }
        return results;
    }

    /** An atom whose rules need some of its arguments works as a call does. */
    private boolean computes(Goal goal) {
        return !(goal instanceof Atom) || !modes.accepts(goal, new BitSet());
    }

    /** The positions among the terms of an atom. */
    BitSet of(Atom atom) {
        return columns.computeIfAbsent(dependencies.key(atom), key -> {
            BitSet all = new BitSet();
            dependencies.writers(key).stream().filter(heads::containsKey).forEach(it -> all.or(heads.get(it)));
            return all;
        });
    }
}
