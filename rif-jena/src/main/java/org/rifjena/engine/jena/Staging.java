package org.rifjena.engine.jena;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.GoalOrder;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/**
 * Orders the goals of a clause and cuts it into stages. RETE joins patterns as written and runs built-ins only after
 * them all, so a stage ends where a call has to feed an atom, and before it has more variables than Jena allows.
 */
final class Staging {
    static final int MAX_ATOMS = 4;

    private final Clause clause;
    private final int position;
    private final List<ReteStage> stages;
    private final List<Atom> atomsLeft = new ArrayList<>();
    private final List<Goal> negations = new ArrayList<>();
    private final List<Goal> callsLeft = new ArrayList<>();
    private final List<Atom> joined = new ArrayList<>();
    private final Set<Node> bound = new LinkedHashSet<>();

    private int anonymous;

    private Staging(Clause clause, int position, List<ReteStage> stages) {
        this.clause = clause;
        this.position = position;
        this.stages = stages;
        for (Goal goal : clause.body()) {
            if (goal instanceof Atom atom) {
                atomsLeft.add(atom);
            } else {
                (goal.isMonotone() ? callsLeft : negations).add(goal);
            }
        }
        // Each member brings up its group.
        clause.aggregation()
                .filter(Aggregation::bindsGroup)
                .ifPresent(all -> atomsLeft.add(all.members()
                        .map(term ->
                                term.equals(Node.ANY) ? NodeFactory.createVariable("member " + anonymous++) : term)));
    }

    static List<ReteStage> of(Program program) {
        List<ReteStage> stages = new ArrayList<>();
        for (int i = 0; i < program.clauses().size(); i++) {
            new Staging(program.clauses().get(i), i, stages).cut();
        }
        return stages;
    }

    private void cut() {
        while (!atomsLeft.isEmpty()) {
            if (joined.size() == MAX_ATOMS) {
                handOver(List.of());
            }
            if (atomsLeft.stream().noneMatch(atom -> touches(atom, bound))) {
                feedAnAtom();
            }
            Atom next = atomsLeft.stream()
                    .max(Comparator.comparing((Atom atom) -> touches(atom, bound))
                            .thenComparing(atom -> -free(atom, bound).count()))
                    .orElseThrow();
            atomsLeft.remove(next);
            joined.add(next);
            variables(next).forEach(bound::add);
        }
        callsLeft.addAll(0, negations);
        List<Goal> calls = runnable(bound);
        if (calls.size() < callsLeft.size()
                || free(clause.head(), bound).findAny().isPresent()) {
            throw new IllegalArgumentException("not a safe clause: " + clause);
        }
        stages.add(new ReteStage(List.copyOf(joined), calls, clause.head(), true, position, clause.origin()));
    }

    /** Runs calls early if that spares a cross product. */
    private void feedAnAtom() {
        Set<Node> after = new LinkedHashSet<>(bound);
        List<Goal> calls = runnable(after);
        if (atomsLeft.stream().anyMatch(atom -> touches(atom, after))) {
            bound.addAll(after);
            handOver(calls);
        }
    }

    /** Ends a stage with a row of the bindings that are still needed, which is the first atom of the next. */
    private void handOver(List<Goal> calls) {
        callsLeft.removeAll(new HashSet<>(calls));
        Set<Node> needed = new HashSet<>(clause.head().terms());
        Stream.of(atomsLeft, callsLeft, negations).flatMap(List::stream).forEach(goal -> needed.addAll(goal.terms()));
        bound.retainAll(needed);
        Atom row = new Atom(Relation.auxiliary("jena stage " + stages.size(), bound.size()), List.copyOf(bound));
        stages.add(new ReteStage(List.copyOf(joined), calls, row, false, position, clause.origin()));
        joined.clear();
        joined.add(row);
    }

    /** The calls that can run, in an order in which they can, tests first. Adds what they bind to {@code known}. */
    private List<Goal> runnable(Set<Node> known) {
        return GoalOrder.of(callsLeft, known, call -> (int) free(call, known).count());
    }

    private static boolean touches(Goal goal, Set<Node> known) {
        return variables(goal).anyMatch(known::contains);
    }

    private static Stream<Node> free(Goal goal, Set<Node> known) {
        return variables(goal).filter(variable -> !known.contains(variable));
    }

    private static Stream<Node> variables(Goal goal) {
        return goal.variables().stream();
    }
}
