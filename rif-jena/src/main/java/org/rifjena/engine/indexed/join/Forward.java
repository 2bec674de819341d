package org.rifjena.engine.indexed.join;

import static org.rifjena.engine.indexed.join.CompiledRule.NO_GOAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Budget;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.program.Origin;

/** Runs one rule semi-naively: each run finds the instances that use a row added since the run before. */
public final class Forward {
    /** Fewer new rows than this do not repay the setting up of a product. */
    private static final int MIN_PRODUCT_ROWS = 256;

    /** A product to the fixpoint may read whole tables, so the new rows have to be as many as a share of those. */
    private static final int ROWS_A_NEW_ROW = 4;

    private final CompiledRule rule;
    private final Store store;
    private final Estimates estimates;
    private final Tally tally;
    private final int threads;
    private final HeadWriter output;
    private final @Nullable SameGeneration sameGeneration;
    /** The plan for each atom as the new one, and the sizes that it was made for. */
    private final @Nullable Plan[] plans;

    private final long[] plannedSizes;
    /** Facts to start from in the next run, by the goal that they match. */
    private final Map<Integer, List<int[]>> seeds = new TreeMap<>();
    /** The joins that are not lent, by the goal that they start from, and the sizes that they were made for. */
    private final Map<Integer, Seeded> seeded = new HashMap<>();

    private long seededSizes;
    /** The one recursive atom, unless its product cannot be taken to the fixpoint. */
    private int recursive;

    /** So many of the first atoms have had a row that matches their constants. */
    private int hopeful;

    private long lastRun = Run.NEVER;

    public Forward(CompiledRule rule, Store store, Estimates estimates, Tally tally, int threads) {
        this.rule = rule;
        this.store = store;
        this.estimates = estimates;
        this.tally = tally;
        this.threads = threads;
        this.output = new HeadWriter(rule, store, tally);
        this.sameGeneration = SameGeneration.of(rule);
        this.recursive = IntStream.range(0, rule.atomCount)
                .filter(atom -> rule.goals[atom][0] == rule.head[0] && !rule.isLink(atom))
                .findFirst()
                .orElse(NO_GOAL);
        this.plans = new Plan[rule.atomCount];
        this.plannedSizes = new long[rule.atomCount];
    }

    public CompiledRule rule() {
        return rule;
    }

    public Faults faults() {
        return output.faults();
    }

    /** Makes the next run look at all rows again. */
    public void restart() {
        lastRun = Run.NEVER;
        output.faults().clear();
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

    /** Takes all rows so far as seen. */
    public void skip() {
        lastRun = store.nextTick();
        seeds.clear();
    }

    /** Drops what a transaction has left. */
    public void forget() {
        seeds.clear();
        output.faults().clear();
    }

    /** Runs the rule once. At a limit, the message names the culprit. */
    public void run(Budget budget, Origin culprit) {
        long start = System.nanoTime();
        Run run = new Run(lastRun, store.nextTick(), budget, culprit);
        lastRun = run.until;
        output.open(run, run.isFirst() && seeds.isEmpty());
        try {
            if (isHopeless()) {
                return;
            }
            if ((sameGeneration != null && sameGeneration.close(store, run, output)) || reachFixpoint(run)) {
                // What the rule has just added gives it nothing more.
                lastRun = store.nextTick();
            } else {
                runDeltas(run);
                if (!seeds.isEmpty()) {
                    seeds.forEach((goal, facts) -> runSeeds(goal, facts, run));
                }
            }
        } finally {
            seeds.clear();
            tally.time(System.nanoTime() - start);
        }
    }

    private boolean isHopeless() {
        while (hopeful < rule.atomCount && !estimates.isHopeless(rule.pattern(hopeful))) {
            hopeful++;
        }
        return hopeful < rule.atomCount;
    }

    /**
     * Takes a linear recursion to its fixpoint, key by key, if only its recursive atom has new rows, and those are many.
     * Otherwise it writes nothing, and says false.
     */
    private boolean reachFixpoint(Run run) {
        Table table = recursive == NO_GOAL || !seeds.isEmpty() ? null : store.find(rule.headPredicate());
        if (table == null || !repaysFixpoint(table, Age.NEW.count(table, run))) {
            return false;
        }
        for (int goal = 0; goal < rule.patternCount(); goal++) {
            // An equality can make a second atom recursive.
            boolean grows = !rule.isLink(goal) && rule.predicate(goal) == table.predicate();
            boolean hasGrown = goal < rule.atomCount && !run.isFirst() && hasNewRows(goal, table, run);
            if (goal != recursive && (grows || hasGrown)) {
                return false;
            }
        }
        Factors factors = Factors.of(rule, planner().forDelta(recursive, Age.NEW.count(table, run)), 1);
        factors = factors == null ? null : factors.recursive(rule);
        int delta = run.isFirst() ? NO_GOAL : recursive;
        if (factors == null || !new Product(registers(run), factors, delta, true, threads).run(run, output)) {
            recursive = NO_GOAL;
        }
        return recursive != NO_GOAL;
    }

    /** It reads the head's table unless that looks its rows up anyway, and in that case at most the others. */
    private boolean repaysFixpoint(Table head, long fresh) {
        long others = 0;
        for (int atom = 0; atom < rule.atomCount; atom++) {
            Table table = atom == recursive ? null : store.find(rule.predicate(atom));
            others += table == null ? 0 : table.size();
        }
        return fresh * ROWS_A_NEW_ROW >= head.size()
                || (head.hashesRows() && fresh >= MIN_PRODUCT_ROWS && fresh * ROWS_A_NEW_ROW >= others);
    }

    private boolean hasNewRows(int atom, Table head, Run run) {
        return rule.isLink(atom)
                ? IntStream.range(Age.NEW.from(head, run), head.size())
                        .anyMatch(row -> !head.rows().has(row, Rows.CHAINED))
                : newRows(atom, run) > 0;
    }

    private void runDeltas(Run run) {
        if (run.isFirst()) {
            plan(planner().forAll(), NO_GOAL, true, run).run(run, output);
            return;
        }
        long sizes = sizeClasses();
        for (int atom = 0; atom < rule.atomCount; atom++) {
            long fresh = newRows(atom, run);
            if (fresh > 0) {
                Plan plan = plans[atom];
                long key = sizes * 31 + sizeClass(fresh);
                if (plan == null || plannedSizes[atom] != key) {
                    plan = plan(planner().forNew(atom, fresh), atom, fresh >= MIN_PRODUCT_ROWS, run);
                    plans[atom] = plan;
                    plannedSizes[atom] = key;
                }
                plan.run(run, output);
            }
        }
    }

    private void runSeeds(int goal, List<int[]> facts, Run run) {
        Batch batch = new Batch(rule.head.length, Pipeline.BATCH_TUPLES, full -> full.drainTo(output));
        Seeded join = lend(goal, run, batch);
        join.runAll(action -> facts.forEach(
                fact -> action.accept(store.congruence().partition().roots(fact))));
        batch.drainTo(output);
        output.faults().take(join.faults());
        takeBack(goal, join);
    }

    /** A join that starts from a goal, or from the head. To plan one costs more than most small changes do. */
    public Seeded lend(int goal, Run run, Sink sink) {
        long sizes = sizeClasses();
        if (sizes != seededSizes) {
            seededSizes = sizes;
            seeded.clear();
        }
        Seeded idle = seeded.remove(goal);
        if (idle == null) {
            return new Seeded(rule, goal, store, estimates, run, sink);
        }
        idle.open(run, sink);
        return idle;
    }

    public void takeBack(int goal, Seeded join) {
        join.release();
        seeded.put(goal, join);
    }

    private Plan plan(List<Stage> stages, int delta, boolean large, Run run) {
        Factors factors = large && stages.size() > 1 ? Factors.of(rule, stages, 1) : null;
        if (factors != null && !estimates.repeatsLinks(rule, factors)) {
            // The first atom may only pick the rows of the second.
            factors = Factors.of(rule, stages, 2);
            factors = factors != null && estimates.repeatsLinks(rule, factors) ? factors : null;
        }
        Product product = factors == null ? null : new Product(registers(run), factors, delta, false, threads);
        return new Plan(registers(run), stages, delta, product, threads);
    }

    private Planner planner() {
        return new Planner(rule, store, estimates);
    }

    private Registers registers(Run run) {
        return new Registers(rule, store, run);
    }

    private long newRows(int atom, Run run) {
        int predicate = rule.predicate(atom);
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
            Table table = store.find(rule.predicate(atom));
            classes = classes * 31 + sizeClass(table == null ? store.liveRows() : table.liveCount());
        }
        return classes;
    }

    private static int sizeClass(long size) {
        return Long.numberOfLeadingZeros(size) / 2;
    }
}
