package org.rifjena.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.CallContext;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Invocation;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Goal;
import org.rifjena.program.GoalOrder;
import org.rifjena.program.Not;
import org.rifjena.program.Origin;

/** Solves goals against the facts of a snapshot. Bindings map variables to representatives. It is for one thread. */
final class Solver {
    private static final int SAMPLE = 64;

    private final Snapshot snapshot;
    private final Budget budget;
    private final Origin asker;
    private final Map<Node, List<Node>> names = new HashMap<>();
    private int steps;

    /** Limits that are reached are laid to {@code asker}. */
    Solver(Snapshot snapshot, Budget budget, Origin asker) {
        this.snapshot = snapshot;
        this.budget = budget;
        this.asker = asker;
    }

    Snapshot snapshot() {
        return snapshot;
    }

    /** Counts a step of work, and now and then checks the limits. */
    void poll() {
        if ((++steps & 0xFF) == 0) {
            budget.poll(asker);
        }
    }

    Node representative(Node term) {
        return term.isConcrete() ? snapshot.representative(term) : term;
    }

    List<Node> names(Node term) {
        return names.computeIfAbsent(representative(term), snapshot::names);
    }

    /** An atom as the snapshot holds it. Variables stay. */
    Atom stored(Atom atom) {
        return atom.map(this::representative);
    }

    /** What a term stands for under a binding: a representative, or the variable itself if it is free. */
    Node value(Node term, Map<Node, Node> binding) {
        return term.isVariable() ? binding.getOrDefault(term, term) : representative(term);
    }

    /** The binding, extended so that the terms have these values, or null. A variable among the values asks nothing. */
    @Nullable
    Map<Node, Node> match(List<Node> terms, List<Node> values, Map<Node, Node> binding) {
        Map<Node, Node> extended = new HashMap<>(binding);
        for (int i = 0; i < terms.size(); i++) {
            Node known = value(terms.get(i), extended);
            Node value = values.get(i);
            if (!value.isConcrete()) {
                continue;
            }
            if (known.isVariable()) {
                extended.put(known, value);
            } else if (!known.equals(value)) {
                return null;
            }
        }
        return extended;
    }

    /** Each way in which a goal that can run holds. */
    Iterator<Map<Node, Node>> extend(Goal goal, Map<Node, Node> binding) {
        Goal pattern = goal.map(term -> value(term, binding));
        if (pattern instanceof Not not) {
            boolean holds = !snapshot.find(not.atom()).hasNext()
                    && !snapshot.undefined(not.atom()).hasNext();
            return holds ? Iter.of(binding) : Iter.empty();
        }
        Iterator<List<Node>> tuples = pattern instanceof Atom atom
                ? Iter.map(snapshot.find(atom), Atom::terms)
                : Iter.map(
                        answers((Call) pattern, true, example -> {}).iterator(),
                        tuple -> tuple.stream().map(this::representative).toList());
        return Iter.removeNulls(Iter.map(tuples, tuple -> {
            poll();
            return match(pattern.terms(), tuple, binding);
        }));
    }

    /**
     * The tuples that a procedure gives. They may differ from the call in arguments that it does not need.
     *
     * @param withEquality whether the procedure is told which names are equal
     * @param complaints told why the call has no value, if it has none
     */
    List<List<Node>> answers(Call call, boolean withEquality, Consumer<String> complaints) {
        @Nullable Node[] arguments = new Node[call.arguments().size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = call.arguments().get(i).isVariable()
                    ? null
                    : call.arguments().get(i);
        }
        List<List<Node>> tuples = new ArrayList<>();
        Invocation.call(
                call.procedure(),
                arguments,
                CallContext.of(
                        withEquality ? this::representative : term -> term,
                        withEquality ? this::names : List::of,
                        example -> complaints.accept(example.get()),
                        () -> budget.poll(asker)),
                tuple ->
                        tuples.add(Stream.of(tuple).map(Objects::requireNonNull).toList()),
                asker);
        return tuples;
    }

    /**
     * Gives the sink each solution of some goals, until it returns false.
     *
     * @param admits which stored facts may be used
     * @return whether the sink always wanted more
     */
    boolean solve(List<Goal> goals, Map<Node, Node> binding, Predicate<Atom> admits, Predicate<Map<Node, Node>> sink) {
        if (goals.isEmpty()) {
            return sink.test(binding);
        }
        Goal next = GoalOrder.next(goals, binding::containsKey, goal -> cost(goal, binding))
                .orElse(null);
        if (next == null) {
            return true;
        }
        List<Goal> rest = new ArrayList<>(goals);
        rest.remove(next);
        for (Iterator<Map<Node, Node>> ways = extend(next, binding); ways.hasNext(); ) {
            Map<Node, Node> way = ways.next();
            boolean admitted = !(next instanceof Atom atom) || admits.test(atom.map(term -> value(term, way)));
            if (admitted && !solve(rest, way, admits, sink)) {
                return false;
            }
        }
        return true;
    }

    /** Tests come first, then calls, then the atom with the fewest matches among its first few. */
    private int cost(Goal goal, Map<Node, Node> binding) {
        if (goal.variables().stream().allMatch(binding::containsKey)) {
            return -2;
        }
        if (!(goal instanceof Atom atom)) {
            return -1;
        }
        Atom pattern = atom.map(term -> value(term, binding));
        int matches = (int) Iter.count(Iter.limit(snapshot.find(pattern), SAMPLE));
        return matches < SAMPLE ? matches : matches + pattern.variables().size();
    }
}
