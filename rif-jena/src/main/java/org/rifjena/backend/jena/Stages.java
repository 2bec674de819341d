package org.rifjena.backend.jena;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.GoalOrder;
import org.rifjena.program.Identity;
import org.rifjena.program.Relation;

/**
 * Cuts clauses into stages, each as much as one forward rule can do: join some atoms, then run some calls in order. A
 * stage ends where a call has to feed an atom, and hands a row of its bindings to the next.
 */
public final class Stages {
    private static final int MAX_ATOMS = 8;

    /** RETE's hash of a binding sees only its last 32 variables. */
    private static final int MAX_NEW_VARIABLES = 20;

    private final boolean storesResults;
    private final LiteralFlow literals;
    private int rows;

    /** For an engine that keeps each fact under one name, and each literal in one spelling. */
    public Stages() {
        this(false, new LiteralFlow(List.of()));
    }

    /** If it stores results, a call's result goes into a row, and so gets its other names, before another takes it. */
    Stages(boolean storesResults, LiteralFlow literals) {
        this.storesResults = storesResults;
        this.literals = literals;
    }

    /** The stages of a clause, with their goals in order. Negations wait for all atoms. The last has the clause's head. */
    public List<Clause> of(Clause clause) {
        return new Cut(clause).stages();
    }

    /** A variable that no clause has. A written name holds no NUL, and one that the translation makes holds one. */
    static Node variable(String label, int number) {
        return NodeFactory.createVariable(label + "\0\0" + number);
    }

    private final class Cut {
        private final Clause clause;
        private final List<Atom> atoms;
        private final List<Goal> calls = new ArrayList<>();
        private final List<Goal> negations = new ArrayList<>();
        private final List<Clause> stages = new ArrayList<>();
        private final List<Goal> stage = new ArrayList<>();
        private final Set<Node> bound = new LinkedHashSet<>();

        /** The variables that are joined by value: the results of calls so far, and those that rules give literals. */
        private final Set<Node> computed;

        private int carried;

        Cut(Clause clause) {
            this.clause = clause;
            this.atoms = new ArrayList<>(clause.atoms());
            this.computed = new HashSet<>(literals.joinsOfOwnLiterals(clause));
            clause.body().stream()
                    .filter(goal -> !(goal instanceof Atom))
                    .forEach(goal -> (goal.isMonotone() ? calls : negations).add(goal));
            // Each member brings up its group.
            clause.aggregation()
                    .filter(Aggregation::bindsGroup)
                    .ifPresent(all -> atoms.add(
                            all.members().map(term -> term.equals(Node.ANY) ? variable("member", ++rows) : term)));
        }

        List<Clause> stages() {
            while (!atoms.isEmpty()) {
                if (!stage.isEmpty() && atoms.stream().noneMatch(atom -> touches(atom, bound)) && callsReachAnAtom()) {
                    takeCalls();
                    handOver();
                } else if (stage.size() == MAX_ATOMS || isFull()) {
                    handOver();
                }
                Atom next = GoalOrder.next(atoms, bound::contains, this::rank).orElseThrow();
                atoms.remove(next);
                stage.add(byValue(next));
                bound.addAll(next.variables());
            }
            calls.addAll(0, negations);
            takeCalls();
            if (!calls.isEmpty() || !bound.containsAll(clause.head().variables())) {
                throw new IllegalArgumentException("not a safe clause: " + clause);
            }
            stages.add(new Clause(clause.head(), stage, clause.origin()));
            return stages;
        }

        private int rank(Atom atom) {
            return touches(atom, bound) ? free(atom, bound) : Short.MAX_VALUE + free(atom, bound);
        }

        private boolean isFull() {
            return bound.size() - carried >= MAX_NEW_VARIABLES && stage.get(0) instanceof Atom;
        }

        /** Whether running calls early spares a cross product. */
        private boolean callsReachAnAtom() {
            Set<Node> after = new HashSet<>(bound);
            runnable(after);
            return atoms.stream().anyMatch(atom -> touches(atom, after));
        }

        /** The calls that can run, tests first. Adds what they bind to {@code known}. */
        private List<Goal> runnable(Set<Node> known) {
            return GoalOrder.of(calls, known, call -> free(call, known));
        }

        private void takeCalls() {
            Set<Node> results = new HashSet<>();
            for (Goal call : runnable(new HashSet<>(bound))) {
                if (isFull() || (storesResults && touches(call, results))) {
                    handOver();
                    results.clear();
                }
                calls.remove(call);
                stage.add(call);
                call.variables().stream().filter(bound::add).forEach(results::add);
                computed.addAll(results);
            }
        }

        private void handOver() {
            Set<Node> needed = new HashSet<>(clause.head().terms());
            Stream.of(atoms, calls, negations).flatMap(List::stream).forEach(goal -> needed.addAll(goal.terms()));
            bound.retainAll(needed);
            Atom row = row(List.copyOf(bound), stage);
            stage.clear();
            stage.add(row);
            carried = bound.size();
        }

        /** Jena joins by term. A result is canonical, so it is joined with a copy of the facts that is canonical too. */
        private Atom byValue(Atom atom) {
            List<Node> arguments = new ArrayList<>(atom.arguments());
            List<Goal> copy = new ArrayList<>();
            for (int i = 0; i < arguments.size(); i++) {
                if (computed.contains(arguments.get(i)) && literals.mayBeSpelled(atom, i)) {
                    Node spelled = variable("spelled", i);
                    copy.add(new Call(Identity.SAME, List.of(spelled, arguments.set(i, spelled))));
                }
            }
            if (copy.isEmpty()) {
                return atom;
            }
            copy.add(0, new Atom(atom.predicate(), arguments));
            return row(atom.variables().stream().distinct().toList(), copy);
        }

        private Atom row(List<Node> variables, List<Goal> body) {
            Atom row = new Atom(Relation.auxiliary("stage " + ++rows, variables.size()), variables);
            stages.add(new Clause(row, body, clause.origin()));
            return row;
        }
    }

    private static boolean touches(Goal goal, Set<Node> known) {
        return !Collections.disjoint(known, goal.variables());
    }

    private static int free(Goal goal, Set<Node> known) {
        return (int)
                goal.variables().stream().filter(term -> !known.contains(term)).count();
    }
}
