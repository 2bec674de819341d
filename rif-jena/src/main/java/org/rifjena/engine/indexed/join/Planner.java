package org.rifjena.engine.indexed.join;

import static org.rifjena.engine.indexed.join.CompiledRule.NO_GOAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.rifjena.engine.indexed.join.Stage.Kind;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/** Orders the goals of a rule greedily: next comes the one that is expected to multiply the work least. */
final class Planner {
    // What goals cost that cannot multiply the work. A guard has to precede the call that it guards.
    private static final double TEST_CALL = 0.25;
    private static final double TEST_ATOM = 0.5;
    private static final double BINDING_CALL = 0.9;

    /** The guess for a look-up by one argument in a table that is not known yet. */
    private static final double UNKNOWN_FAN_OUT = 4;
    /** The guess for the number of predicates that one term has. */
    private static final double TABLES_A_TERM = 8;

    /** A schema atom with fewer matches than this is joined before the new rows of the predicate that it is about. */
    private static final double SCHEMA_FAN_OUT = 50;
    /** A scan beats an index if at least one row in this many matches. */
    private static final int DENSE = 8;

    /** To start from every new triple is no better than to start afresh, if one row in this many is new. */
    private static final int ROWS_A_NEW_TRIPLE = 16;

    /** An atom with fewer matches than this is joined without a look at another way round its cycle. */
    private static final double NARROW = 2;

    /** Each fork within a fork doubles the plan. */
    private static final int MAX_NESTED_FORKS = 3;

    private final CompiledRule rule;
    private final Store store;
    private final Estimates estimates;
    private final BitSet bound;
    private final BitSet open = new BitSet();
    /** The cost of each open goal, or NaN once a new binding has outdated it. */
    private final double[] costs;

    private final List<Stage> stages = new ArrayList<>();
    private int delta = NO_GOAL;
    private long deltaRows;
    private int forksAround;

    Planner(CompiledRule rule, Store store, Estimates estimates) {
        this.rule = rule;
        this.store = store;
        this.estimates = estimates;
        this.bound = rule.constantRegisters();
        this.costs = new double[rule.goals.length];
        open.set(0, costs.length);
        Arrays.fill(costs, Double.NaN);
    }

    /** Goes on from the state of another, for one order of a fork. */
    private Planner(Planner other) {
        this.rule = other.rule;
        this.store = other.store;
        this.estimates = other.estimates;
        this.bound = (BitSet) other.bound.clone();
        this.costs = other.costs.clone();
        this.delta = other.delta;
        this.deltaRows = other.deltaRows;
        this.forksAround = other.forksAround + 1;
        open.or(other.open);
    }

    /** A plan in which one atom matches only so many new rows. */
    List<Stage> forDelta(int atom, long rows) {
        if (matchesAnyTriple(atom) && rows * ROWS_A_NEW_TRIPLE > store.liveRows()) {
            return finish();
        }
        delta = atom;
        deltaRows = rows;
        if (bound.get(rule.goals[atom][0])) {
            take(atom);
        } else {
            bindPredicate(atom);
        }
        return finish();
    }

    /** Whether an atom has only variables, and no other goal picks its predicate. */
    private boolean matchesAnyTriple(int atom) {
        int predicate = rule.goals[atom][0];
        return IntStream.of(rule.goals[atom]).noneMatch(bound::get)
                && open.stream()
                        .noneMatch(goal ->
                                goal != atom && rule.variables(rule.goals[goal]).get(predicate));
    }

    /** A plan for when a fact has bound these registers, and has matched this atom, if it is not the head. */
    List<Stage> forSeed(int[] registers, int atom) {
        for (int register : registers) {
            bound.set(register);
        }
        if (atom != NO_GOAL && atom < rule.atomCount) {
            open.clear(atom);
        }
        return finish();
    }

    private List<Stage> finish() {
        while (!open.isEmpty()) {
            advance();
        }
        return stages;
    }

    private void advance() {
        int best = NO_GOAL;
        for (int goal = open.nextSetBit(0); goal >= 0; goal = open.nextSetBit(goal + 1)) {
            if (Double.isNaN(costs[goal])) {
                costs[goal] = goal < rule.atomCount
                        ? atomCost(goal)
                        : rule.isNegated(goal) ? absenceCost(goal) : callCost(goal);
            }
            if (best == NO_GOAL || costs[goal] < costs[best]) {
                best = goal;
            }
        }
        if (Double.isInfinite(costs[best])) {
            throw new IllegalArgumentException(
                    "no order of goals can run " + rule.origin().describe());
        }
        if (best < rule.atomCount && !bound.get(rule.goals[best][0])) {
            bindPredicate(best);
            takeTestsBefore(best);
        }
        int rival = best < rule.atomCount ? rival(best) : NO_GOAL;
        if (rival == NO_GOAL) {
            take(best);
        } else {
            fork(best, rival);
        }
    }

    /** The cheapest other atom that the bindings so far narrow, and that free variables tie to this one. */
    private int rival(int atom) {
        if (forksAround == MAX_NESTED_FORKS || !isNarrowed(atom) || (costs[atom] < NARROW && atom != delta)) {
            return NO_GOAL;
        }
        BitSet ties = rule.variables(rule.goals[atom]);
        ties.andNot(bound);
        BitSet others = (BitSet) open.clone();
        others.clear(atom);
        others.clear(rule.atomCount, rule.goals.length);
        int rival = NO_GOAL;
        for (int other = others.nextSetBit(0); other >= 0; other = others.nextSetBit(other + 1)) {
            BitSet free = rule.variables(rule.goals[other]);
            free.andNot(bound);
            if (free.intersects(ties)) {
                if (isNarrowed(other) && (rival == NO_GOAL || costs[other] < costs[rival])) {
                    rival = other;
                }
                ties.or(free);
                others.clear(other);
                other = -1;
            }
        }
        return rival;
    }

    /** Whether an atom's table is known, and it or the key to it changes from one binding to the next. */
    private boolean isNarrowed(int atom) {
        int predicate = rule.goals[atom][0];
        return bound.get(predicate) && (!rule.isConstant(predicate) || hasBoundVariable(atom));
    }

    /** Plans from each of two atoms, until both orders have taken the same goals. */
    private void fork(int atom, int rival) {
        Planner left = new Planner(this);
        Planner right = new Planner(this);
        left.take(atom);
        right.take(rival);
        while (!left.open.equals(right.open)) {
            (left.open.cardinality() >= right.open.cardinality() ? left : right).advance();
        }
        stages.add(new Stage(Kind.FORK, atom, List.of(left.stages, right.stages)));
        open.and(left.open);
        left.bound.stream().forEach(this::bind);
    }

    /**
     * A plan over all rows. The greedy order starts with the smallest table. If that meets much of a far larger one, it
     * is better to read the larger in order and look the smaller up, which stays in the cache and has a small index.
     */
    List<Stage> forAll() {
        List<Stage> greedy = finish();
        if (!scansAndProbes(greedy)) {
            return greedy;
        }
        int small = greedy.get(0).goal();
        int large = greedy.get(1).goal();
        if (!bindsHead(large, small) || !estimates.meetsMuchOf(rule, small, large)) {
            return greedy;
        }
        return startingWith(large, small);
    }

    /** As {@link #forDelta}, but if the new rows are many and a small table meets few of them, that looks them up. */
    List<Stage> forNew(int atom, long rows) {
        List<Stage> greedy = forDelta(atom, rows);
        return scansAndProbes(greedy)
                        && greedy.get(0).goal() == delta
                        && estimates.picksFewOf(rule, greedy.get(1).goal(), atom, rows)
                ? startingWith(greedy.get(1).goal(), atom)
                : greedy;
    }

    private static boolean scansAndProbes(List<Stage> plan) {
        return plan.size() >= 2
                && plan.get(0).kind() == Kind.SCAN
                && plan.get(1).kind() == Kind.PROBE;
    }

    private List<Stage> startingWith(int first, int second) {
        Planner turned = new Planner(rule, store, estimates);
        turned.take(first);
        turned.take(second);
        return turned.finish();
    }

    /**
     * Whether an atom binds a variable of the head that an earlier one lacks. Only then are all its matches gone through in
     * either order: otherwise the greedy plan may stop at the first.
     */
    private boolean bindsHead(int atom, int earlier) {
        BitSet own = new BitSet();
        IntStream.of(rule.goals[atom]).filter(it -> !rule.isConstant(it)).forEach(own::set);
        IntStream.of(rule.goals[earlier]).forEach(own::clear);
        return IntStream.of(rule.head).anyMatch(own::get);
    }

    private void bindPredicate(int atom) {
        stages.add(new Stage(Kind.PREDICATES, atom));
        bind(rule.goals[atom][0]);
    }

    /** What only tests a predicate is decided once for its table, and not for each row. */
    private void takeTestsBefore(int atom) {
        for (int goal = open.nextSetBit(0); goal >= 0; goal = open.nextSetBit(goal + 1)) {
            if (goal != atom && IntStream.of(rule.goals[goal]).allMatch(bound::get)) {
                take(goal);
            }
        }
    }

    private void take(int goal) {
        open.clear(goal);
        Kind kind = goal >= rule.atomCount
                ? rule.isNegated(goal) ? Kind.ABSENT : Kind.CALL
                : scans(goal) ? Kind.SCAN : Kind.PROBE;
        stages.add(new Stage(kind, goal));
        for (int register : rule.goals[goal]) {
            bind(register);
        }
    }

    private void bind(int register) {
        if (bound.get(register)) {
            return;
        }
        bound.set(register);
        for (int goal = open.nextSetBit(0); goal >= 0; goal = open.nextSetBit(goal + 1)) {
            for (int used : rule.goals[goal]) {
                if (used == register) {
                    costs[goal] = Double.NaN;
                }
            }
        }
    }

    private boolean scans(int atom) {
        int keys = keyColumns(atom).size();
        if (keys == rule.goals[atom].length - 1) {
            return false;
        }
        if (keys == 0) {
            return true;
        }
        Table table = isFirst() && !hasBoundVariable(atom) ? store.find(rule.predicate(atom)) : null;
        return table != null && estimates.matches(table, rule.pattern(atom)) * DENSE > table.size();
    }

    private double absenceCost(int goal) {
        boolean canRun = IntStream.of(rule.goals[goal]).allMatch(it -> bound.get(it) || rule.wildcards.get(it));
        return canRun ? TEST_ATOM : Double.POSITIVE_INFINITY;
    }

    private double callCost(int goal) {
        int[] registers = rule.goals[goal];
        BitSet given = new BitSet();
        for (int i = 0; i < registers.length; i++) {
            given.set(i, bound.get(registers[i]));
        }
        if (!rule.procedure(goal).canRun(given, registers.length)) {
            return Double.POSITIVE_INFINITY;
        }
        return given.cardinality() == registers.length ? TEST_CALL : BINDING_CALL;
    }

    private double atomCost(int atom) {
        int[] registers = rule.goals[atom];
        List<Integer> keys = keyColumns(atom);
        boolean whole = keys.size() == registers.length - 1;
        if (whole && bound.get(registers[0])) {
            return TEST_ATOM;
        }
        if (atom == delta) {
            return keys.isEmpty() ? Math.min((double) deltaRows, SCHEMA_FAN_OUT) : 1;
        }
        if (!rule.isConstant(registers[0])) {
            double tables = store.tables().size();
            double rows = keys.isEmpty()
                    ? UNKNOWN_FAN_OUT + (double) store.liveRows() / Math.max(tables, 1)
                    : UNKNOWN_FAN_OUT;
            boolean findsTables = store.hasManyTables() && hasBoundVariable(atom);
            return bound.get(registers[0]) ? rows : rows * (findsTables ? TABLES_A_TERM : tables + 1);
        }
        int[] pattern = rule.pattern(atom);
        Table table = store.find(pattern[0]);
        if (table == null) {
            return 1;
        }
        double matches = estimates.matches(table, pattern);
        if (hasBoundVariable(atom)) {
            return Math.max(1, Math.min(matches, estimates.fanOut(table, keys)));
        }
        // Joined to nothing, it repeats all later work for each of its rows.
        return isFirst() ? matches : Math.max(1, matches) * Math.max(1, Math.min(matches, DENSE));
    }

    private boolean isFirst() {
        return stages.isEmpty() && forksAround == 0;
    }

    private List<Integer> keyColumns(int atom) {
        return Match.keyColumns(rule.goals[atom], bound);
    }

    private boolean hasBoundVariable(int atom) {
        int[] registers = rule.goals[atom];
        for (int i = 1; i < registers.length; i++) {
            if (bound.get(registers[i]) && !rule.isConstant(registers[i])) {
                return true;
            }
        }
        return false;
    }
}
