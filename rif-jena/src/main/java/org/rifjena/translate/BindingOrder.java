package org.rifjena.translate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.ExactTerms;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Not;
import org.rifjena.program.PredicateKey;

/**
 * An order for the goals of a clause, which decides what each call passes on to the rules that it calls. Whatever can
 * narrow a call, or stop a recursion, comes before it. Engines choose their own order of joins.
 */
final class BindingOrder {
    /**
     * One goal in its place.
     *
     * @param passed the positions among its terms whose values it passes on
     * @param unbound a variable that nothing binds, so that from here on the clause cannot be complete
     */
    record Step(Goal goal, BitSet passed, @Nullable Node unbound) {}

    /** What is known of the rules that goals call. */
    interface Callees {
        /** Whether the goal's answers are derived only if it asks for them. */
        boolean needsDemand(Goal goal);

        /** Whether the goal can give all its answers when these of its terms are bound. */
        boolean accepts(Goal goal, BitSet bound);

        boolean isRecursive(Atom atom);
    }

    /** The order of preference. */
    private enum Rank {
        TEST,
        JOIN,
        COMPUTATION,
        NARROW_CALL,
        CALL_BY_OBJECT,
        SELECTION,
        SCAN,
        OPEN_CALL,
        /** A look for any list with some item or rest. It finds only lists that have been made, so calls go first. */
        CELL_SEARCH,
        /** A call that may go on to ever new terms. */
        GROWING_CALL,
        /** A computation for the head alone, which no call should wait for. */
        RESULT,
        /** It can run, but may miss answers. */
        PARTIAL,
        BLOCKED
    }

    private final List<Goal> goals;
    private final Callees callees;

    private final Rank[] ranks;
    private final NavigableSet<Integer> waiting;
    private final Map<Node, List<Integer>> uses = new HashMap<>();
    private final Set<Goal> forHead;
    private final Set<Node> bound = new HashSet<>();

    /** Variables whose values come from the caller, and no stored fact has confirmed. */
    private final Set<Node> unconfirmed = new HashSet<>();

    /** Those of them that hold new terms. Passing one round a recursion could make a finite search endless. */
    private final Set<Node> grown = new HashSet<>();

    private final List<Step> steps = new ArrayList<>();
    private boolean complete = true;

    BindingOrder(Clause clause, Collection<Node> given, Callees callees) {
        this.goals = clause.body();
        this.forHead = forHead(goals);
        this.callees = callees;

        this.ranks = new Rank[goals.size()];
        this.waiting =
                new TreeSet<>(Comparator.<Integer, Rank>comparing(i -> ranks[i]).thenComparing(i -> i));
        bound.addAll(given);
        unconfirmed.addAll(given);
        for (int i = 0; i < goals.size(); i++) {
            for (Node variable : goals.get(i).variables()) {
                uses.computeIfAbsent(variable, key -> new ArrayList<>()).add(i);
            }
            ranks[i] = rank(goals.get(i));
            waiting.add(i);
        }
        while (!waiting.isEmpty()) {
            int next = waiting.first();
            if (ranks[next] == Rank.BLOCKED) {
                guess(blocking());
            } else {
                waiting.remove(next);
                run(goals.get(next), ranks[next]);
            }
        }
        clause.head().variables().stream()
                .filter(variable -> !bound.contains(variable))
                .forEachOrdered(this::guess);
    }

    /** The calls whose results no test and no atom uses. An inner term's call is written before the outer one's. */
    private static Set<Goal> forHead(List<Goal> goals) {
        Map<Node, Integer> uses = new HashMap<>();
        goals.forEach(goal -> goal.variables().forEach(variable -> uses.merge(variable, 1, Integer::sum)));
        Set<Goal> found = new HashSet<>();
        for (int i = goals.size() - 1; i >= 0; i--) {
            List<Node> arguments = goals.get(i).arguments();
            if (goals.get(i) instanceof Call call
                    && !arguments.isEmpty()
                    && (call.procedure().createsTerms() || isByTerm(call))
                    && uses.getOrDefault(arguments.get(arguments.size() - 1), 0) == 1) {
                found.add(call);
                call.variables().forEach(variable -> uses.merge(variable, -1, Integer::sum));
            }
        }
        return found;
    }

    /** The call by which a head is concluded as a term. It must stay in the head's clause, where {@link TermMatching} finds it. */
    static boolean isByTerm(Goal goal) {
        return goal instanceof Call call && call.procedure().equals(ExactTerms.VALUE_OF);
    }

    List<Step> steps() {
        return steps;
    }

    /** Whether every answer is found in this order. */
    boolean isComplete() {
        return complete;
    }

    private Rank rank(Goal goal) {
        BitSet positions = goal.bound(bound::contains);
        if (!goal.canRun(bound::contains)) {
            return Rank.BLOCKED;
        }
        if (!callees.accepts(goal, positions)) {
            return Rank.PARTIAL;
        }
        boolean isCall = callees.needsDemand(goal);
        boolean isTest = positions.cardinality() == goal.terms().size();
        if (forHead.contains(goal) && isByTerm(goal)) {
            return Rank.RESULT;
        }
        if (goal instanceof Call call) {
            Rank computation = forHead.contains(call) ? Rank.RESULT : Rank.COMPUTATION;
            return isCall ? Rank.GROWING_CALL : isTest || !creates(call, positions) ? Rank.TEST : computation;
        }
        if (!(goal instanceof Atom atom)) {
            return narrowness(goal);
        }
        if (ListAxioms.isCellSlot(atom.predicate()) && !positions.get(1)) {
            return Rank.CELL_SEARCH;
        }
        boolean isJoined = atom.variables().stream().anyMatch(bound::contains);
        PredicateKey predicateKey = PredicateKey.of(atom);
        boolean hasConstant = positions.stream().anyMatch(i -> !predicateKey.fixes(i));
        if (!isCall) {
            return isTest ? Rank.TEST : isJoined ? Rank.JOIN : hasConstant ? Rank.SELECTION : Rank.SCAN;
        }
        if (atom.variables().stream().anyMatch(grown::contains) && callees.isRecursive(atom)) {
            return Rank.GROWING_CALL;
        }
        if (isJoined || isTest || (hasConstant && positions.get(atom.isTriple() ? 1 : 0))) {
            return Rank.NARROW_CALL;
        }
        return hasConstant ? Rank.CALL_BY_OBJECT : Rank.OPEN_CALL;
    }

    /** The rank of a negation or an aggregation that can run. */
    private Rank narrowness(Goal goal) {
        Atom members = goal.pattern().orElseThrow();
        List<Node> group = members.variables();
        if (group.stream().anyMatch(grown::contains) && callees.isRecursive(members)) {
            return Rank.GROWING_CALL;
        }
        if (goal instanceof Not && !callees.needsDemand(goal)) {
            return Rank.TEST;
        }
        return group.isEmpty() || group.stream().anyMatch(bound::contains) ? Rank.NARROW_CALL : Rank.OPEN_CALL;
    }

    private static boolean creates(Call call, BitSet positions) {
        return call.procedure() instanceof Construct construct
                ? !positions.get(construct.shape().size())
                : call.procedure().createsTerms();
    }

    private void run(Goal goal, Rank rank) {
        BitSet passed = goal.bound(bound::contains);
        List<Node> variables = goal.variables();
        List<Node> outputs =
                variables.stream().filter(variable -> !bound.contains(variable)).toList();
        complete &= rank != Rank.PARTIAL;
        if (goal instanceof Call call) {
            if (variables.stream().anyMatch(unconfirmed::contains)) {
                unconfirmed.addAll(outputs);
                if (creates(call, passed) || variables.stream().anyMatch(grown::contains)) {
                    grown.addAll(outputs);
                }
            }
        } else {
            if (rank == Rank.GROWING_CALL && goal.canRun(variable -> false)) {
                withholdGrown(goal, passed);
            }
            if (callees.accepts(goal, new BitSet())) {
                variables.forEach(unconfirmed::remove);
                variables.forEach(grown::remove);
            } else if (variables.stream().anyMatch(unconfirmed::contains)) {
                unconfirmed.addAll(outputs);
                grown.addAll(outputs);
            }
        }
        Node unbound = rank == Rank.PARTIAL && goal instanceof Call ? nameFor(outputs) : null;
        steps.add(new Step(goal, passed, unbound));
        bind(outputs);
    }

    /** Passes a new term round a recursion only if the callee cannot do without it. */
    private void withholdGrown(Goal goal, BitSet passed) {
        List<Node> terms = goal.terms();
        for (int i = 0; i < terms.size(); i++) {
            if (grown.contains(terms.get(i))) {
                passed.clear(i);
                passed.set(i, !callees.accepts(goal, passed));
            }
        }
    }

    /** The variable to blame when no goal can run: one that a goal needs, and that none would compute. */
    private Node blocking() {
        Set<Node> needed = new LinkedHashSet<>();
        Set<Node> results = new HashSet<>();
        for (int i : waiting) {
            List<Node> arguments = goals.get(i).arguments();
            goals.get(i).variables().stream()
                    .filter(variable -> !bound.contains(variable))
                    .forEach(needed::add);
            Node last = arguments.isEmpty() ? Node.ANY : arguments.get(arguments.size() - 1);
            if (goals.get(i).canRun(variable -> !variable.equals(last))) {
                results.add(last);
            }
        }
        List<Node> sources =
                needed.stream().filter(variable -> !results.contains(variable)).toList();
        return nameFor(sources.isEmpty() ? List.copyOf(needed) : sources);
    }

    private static Node nameFor(List<Node> variables) {
        return variables.stream().filter(Variables::isWritten).findFirst().orElse(variables.get(0));
    }

    private void guess(Node variable) {
        complete = false;
        List<Goal> users =
                uses.getOrDefault(variable, List.of()).stream().map(goals::get).toList();
        Call source = users.stream()
                .flatMap(goal -> Operand.of(variable, goal, bound).stream())
                .findFirst()
                .orElseGet(() -> Witness.of(variable, users));
        steps.add(new Step(source, new BitSet(), variable));
        bind(List.of(variable));
    }

    private void bind(List<Node> variables) {
        bound.addAll(variables);
        for (Node variable : variables) {
            for (int i : uses.getOrDefault(variable, List.of())) {
                if (waiting.remove(i)) {
                    ranks[i] = rank(goals.get(i));
                    waiting.add(i);
                }
            }
        }
    }
}
