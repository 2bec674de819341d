package org.rifjena.engine.indexed.join;

import static org.rifjena.engine.indexed.join.CompiledRule.NO_GOAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Budget;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.program.Origin;

/** Runs one rule semi-naively: each run finds the instances that use a row added since the run before. */
public final class Forward {
    private static final int BATCH_FACTS = 1024;

    private final CompiledRule rule;
    private final Store store;
    private final Estimates estimates;
    private final Tally tally;
    private final int threads;
    private final HeadWriter output;
    private final Batch batch;
    private final @Nullable GraphRule graphRule;
    /** The plan for each atom as the new one, and the sizes that it was made for. */
    private final @Nullable Join[] joins;

    private final long[] plannedSizes;
    /** Facts to start from in the next run, by the goal that they match. */
    private final Map<Integer, List<int[]>> seeds = new TreeMap<>();

    private long lastRun = Run.NEVER;

    public Forward(CompiledRule rule, Store store, Estimates estimates, Tally tally, int threads) {
        this.rule = rule;
        this.store = store;
        this.estimates = estimates;
        this.tally = tally;
        this.threads = threads;
        this.output = new HeadWriter(rule, store, tally);
        this.batch = new Batch(rule.head.length, BATCH_FACTS, this::drain);
        this.graphRule = GraphRule.of(rule);
        this.joins = new Join[rule.atomCount];
        this.plannedSizes = new long[rule.atomCount];
    }

    public CompiledRule rule() {
        return rule;
    }

    public Faults faults() {
        return output.faults;
    }

    /** Makes the next run look at all rows again. */
    public void restart() {
        lastRun = Run.NEVER;
        output.faults.clear();
    }

    /**
     * Makes the next run also find the instances in which a goal, or the head, matches a fact. The fact may be one that
     * was negated, and has gone.
     */
    public void seed(int goal, int[] fact) {
        if (lastRun != Run.NEVER) {
            seeds.computeIfAbsent(goal, absent -> new ArrayList<>()).add(fact);
        }
    }

    /** Drops what a transaction has left. */
    public void forget() {
        seeds.clear();
        output.faults.clear();
    }

    /** Runs the rule once. At a limit, the message names the culprit. */
    public void run(Budget budget, Origin culprit) {
        long start = System.nanoTime();
        Run run = new Run(lastRun, store.nextTick(), budget, culprit);
        lastRun = run.until;
        output.open(run);
        try {
            if (isHopeless()) {
                return;
            }
            if (graphRule != null && graphRule.close(store, run, output, threads)) {
                // What the rule has just added gives it nothing more.
                lastRun = store.nextTick();
            } else {
                runDeltas(run);
                seeds.forEach((goal, facts) -> runSeeds(goal, facts, run));
            }
        } finally {
            seeds.clear();
            batch.clear();
            tally.time(System.nanoTime() - start);
        }
    }

    private boolean isHopeless() {
        for (int atom = 0; atom < rule.atomCount; atom++) {
            if (estimates.isHopeless(rule.pattern(atom))) {
                return true;
            }
        }
        return false;
    }

    private void runDeltas(Run run) {
        if (run.isFirst()) {
            execute(plan(NO_GOAL, 0, run), run);
            return;
        }
        long sizes = sizeClasses();
        for (int atom = 0; atom < rule.atomCount; atom++) {
            long fresh = newRows(atom, run);
            if (fresh > 0) {
                Join join = joins[atom];
                long key = sizes * 31 + sizeClass(fresh);
                if (join == null || plannedSizes[atom] != key) {
                    join = plan(atom, fresh, run);
                    joins[atom] = join;
                    plannedSizes[atom] = key;
                }
                execute(join, run);
            }
        }
    }

    private void runSeeds(int goal, List<int[]> facts, Run run) {
        Seeded join = new Seeded(rule, goal, store, estimates, run, batch);
        facts.forEach(fact -> join.run(store.congruence().partition().roots(fact)));
        drain();
        output.faults.take(join.faults());
    }

    private Join plan(int delta, long fresh, Run run) {
        Planner planner = new Planner(rule, store, estimates);
        List<Stage> stages = delta == NO_GOAL ? planner.forAll() : planner.forDelta(delta, fresh);
        Join join = new Join(new Registers(rule, store, run), stages, delta, new int[0]);
        join.shareScansWith(threads > 1 ? new ParallelScan(join, batch, output, threads) : null);
        return join;
    }

    private void execute(Join join, Run run) {
        join.frame.open(run, batch);
        try {
            join.run();
            drain();
        } finally {
            output.faults.take(join.frame.faults);
            join.close();
        }
    }

    private void drain() {
        batch.drainTo(output);
    }

    private long newRows(int atom, Run run) {
        int predicate = rule.pattern(atom)[0];
        if (predicate != TermArrays.NONE) {
            Table table = store.find(predicate);
            return table == null ? 0 : Age.NEW.count(table, run);
        }
        long rows = 0;
        for (Table table : store.tablesGrownSince(run.since)) {
            rows += table.kind() == Table.Kind.TRIPLES ? Age.NEW.count(table, run) : 0;
        }
        return rows;
    }

    /** Changes when a table that the rule reads has grown about fourfold, which is when to plan again. */
    private long sizeClasses() {
        long classes = 0;
        for (int atom = 0; atom < rule.atomCount; atom++) {
            Table table = store.find(rule.pattern(atom)[0]);
            classes = classes * 31 + sizeClass(table == null ? store.liveRows() : table.liveCount());
        }
        return classes;
    }

    private static int sizeClass(long size) {
        return Long.numberOfLeadingZeros(size) / 2;
    }
}
