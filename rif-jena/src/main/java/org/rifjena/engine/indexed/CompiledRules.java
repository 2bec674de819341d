package org.rifjena.engine.indexed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.indexed.Dispatch.Site;
import org.rifjena.engine.indexed.join.CompiledRule;
import org.rifjena.engine.indexed.join.Estimates;
import org.rifjena.engine.indexed.join.Faults;
import org.rifjena.engine.indexed.join.Forward;
import org.rifjena.engine.indexed.join.Tally;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.program.Origin;
import org.rifjena.program.SpellingRows;

/**
 * A program's rules, compiled for one store, and which of them have work to do. Each has two tasks on the agenda: to
 * derive, and to revise what it has derived from a negation or an aggregate.
 */
final class CompiledRules {
    private final Store store;
    private final Estimates estimates;
    private final List<RulePlan.Rule> sources = new ArrayList<>();
    private final List<Tally> tallies = new ArrayList<>();
    private final Map<Integer, Watch> watches = new LinkedHashMap<>();
    private final Map<Integer, GroupBy> aggregations = new HashMap<>();
    /** The rules with a negation that have run. */
    private final BitSet started = new BitSet();
    /** The rules that may have something left from this transaction. */
    private final BitSet touched = new BitSet();

    private final List<Forward> rules = new ArrayList<>();
    private final Agenda agenda;
    private final Consumer<Site> waker = this::wake;
    private final BitSet faulty = new BitSet();

    /** The rules that have yet to be restarted after a merge. */
    private final BitSet owed = new BitSet();

    private long runs;
    private long runsAtRestart;
    /** The rules that create terms and have added facts in this transaction. */
    private final BitSet generated = new BitSet();
    /** The last of them to do so again. */
    private int generator = Agenda.NONE;

    private Dispatch bodies = new Dispatch();
    private Dispatch heads = new Dispatch();
    /** Rows from this tick on have not yet woken the rules that read them. */
    private long dispatched;

    CompiledRules(RulePlan plan, RuleTallies totals, Store store, Distinctions distinctions, int threads) {
        this.store = store;
        this.estimates = new Estimates(store);
        IntList components = new IntList();
        BitSet endless = new BitSet();
        for (int component = 0; component < plan.components().size(); component++) {
            for (RulePlan.Rule source : plan.components().get(component)) {
                endless.set(
                        component,
                        compile(source, totals.of(source), distinctions, threads)
                                        .createsTerms()
                                || endless.get(component));
                components.add(component);
                components.add(component);
            }
        }
        this.agenda = new Agenda(components.toArray(), endless);
        indexAtoms();
    }

    private CompiledRule compile(RulePlan.Rule source, Tally tally, Distinctions distinctions, int threads) {
        CompiledRule rule = new CompiledRule(source.clause(), store.congruence()::intern, distinctions);
        if (source.side() == RulePlan.Side.PROVISIONAL) {
            rule.ignoreNegations();
        } else if (!rule.isMonotone()) {
            watches.put(rules.size(), new Watch(rule, store));
        }
        if (source.clause().aggregation().isPresent()) {
            aggregations.put(rules.size(), new GroupBy(source.clause(), rule, store));
        }
        sources.add(source);
        tallies.add(tally);
        rules.add(new Forward(rule, store, estimates, tally, threads));
        return rule;
    }

    static int rule(int task) {
        return task / 2;
    }

    static boolean revises(int task) {
        return task % 2 == 1;
    }

    void schedule(int rule, boolean revises) {
        agenda.add(2 * rule + (revises ? 1 : 0));
        touched.set(rule);
    }

    /** Puts every rule on the agenda, which has been arranged. */
    void start() {
        for (int rule = 0; rule < rules.size(); rule++) {
            schedule(rule, aggregations.containsKey(rule));
        }
    }

    /** In place of {@link #start}, for a store that is closed under the rules. */
    void resume() {
        for (int number = 0; number < rules.size(); number++) {
            get(number).rule().rewrite(store.congruence().partition());
            get(number).skip();
            started.set(number, watches.containsKey(number) && !aggregations.containsKey(number));
        }
        indexAtoms();
        dispatched = store.nextTick();
    }

    private void indexAtoms() {
        bodies = new Dispatch();
        heads = new Dispatch();
        for (int number = 0; number < rules.size(); number++) {
            CompiledRule rule = rules.get(number).rule();
            if (!aggregations.containsKey(number) && source(number).side() != RulePlan.Side.PROVISIONAL) {
                heads.add(rule.headPattern(), new Site(number, CompiledRule.NO_GOAL));
            }
            for (int atom = 0; atom < rule.patternCount(); atom++) {
                bodies.add(rule.pattern(atom), new Site(number, atom));
            }
        }
    }

    Forward get(int rule) {
        return rules.get(rule);
    }

    RulePlan.Rule source(int rule) {
        return sources.get(rule);
    }

    Tally tally(int rule) {
        return tallies.get(rule);
    }

    /** The rules with a negation or an aggregation. */
    Set<Integer> nonMonotone() {
        return watches.keySet();
    }

    Watch watch(int rule) {
        return requireNonNull(watches.get(rule));
    }

    @Nullable
    GroupBy groupBy(int rule) {
        return aggregations.isEmpty() ? null : aggregations.get(rule);
    }

    /** Gives each new row that an aggregation reads, with the goal that it may match. */
    void takeNews(int rule, ObjIntConsumer<int[]> action) {
        for (int goal = 0; goal < get(rule).rule().patternCount(); goal++) {
            int matching = goal;
            watch(rule).forEach(goal, fact -> action.accept(fact, matching));
        }
        watch(rule).clear();
    }

    /** The tick before which a rule has taken back all that a row blocks. */
    long blockersKnownBefore(int rule) {
        return watches.containsKey(rule) ? Math.min(dispatched, watch(rule).seenBefore()) : dispatched;
    }

    Estimates estimates() {
        return estimates;
    }

    Dispatch bodies() {
        return bodies;
    }

    Dispatch heads() {
        return heads;
    }

    Agenda agenda() {
        return agenda;
    }

    /** Puts on the agenda the rules that may match a row added since the last call. */
    void wake() {
        if (store.hasGrownSince(dispatched)) {
            for (Table table : store.tablesGrownSince(dispatched)) {
                bodies.forRows(table, table.rowsBefore(dispatched), table.size(), waker);
            }
        }
        dispatched = store.nextTick();
    }

    private void wake(Site site) {
        int rule = site.rule();
        CompiledRule compiled = get(rule).rule();
        boolean aggregates = !compiled.isMonotone() && aggregations.containsKey(rule);
        if (!aggregates && !compiled.isNegated(site.atom())) {
            schedule(rule, false);
        } else if (aggregates || started.get(rule)) {
            watch(rule).noteRows(dispatched);
            schedule(rule, true);
        }
    }

    /** Has a rule find, when its stratum is due, the instances in which a goal or the head matches a fact. */
    void seed(Site site, int[] fact) {
        get(site.rule()).seed(site.atom(), fact);
        schedule(site.rule(), false);
    }

    /** Restarts the rules that can gain from a merge without any of their facts being rewritten. */
    void afterMerge(IntList deposed) {
        // A literal of an unknown datatype can be deposed, and any call may have given one.
        boolean literal = Arrays.stream(deposed.toArray())
                .anyMatch(term -> store.dictionary().node(term).isLiteral());
        boolean constantsChanged = false;
        for (int number = 0; number < rules.size(); number++) {
            Forward rule = rules.get(number);
            boolean mentions = rule.rule().rewrite(store.congruence().partition());
            constantsChanged |= mentions;
            if (started.get(number) || aggregations.containsKey(number)) {
                watch(number).noteMerge();
                schedule(number, true);
            }
            if (mentions) {
                restart(number);
            } else if (rule.rule().seesEquality()
                    || faulty.get(number)
                    || (literal && rule.rule().hasCalls())) {
                owed.set(number);
            }
        }
        if (constantsChanged) {
            indexAtoms();
        }
    }

    /**
     * Whether any rule has work to do. The restarts that merges call for wait until no eager rule has work, or the runs
     * have doubled, since a recursion through an equation merges at every step.
     */
    boolean haveWork() {
        if (agenda.level() > Strata.EAGER || runs >= 2 * runsAtRestart) {
            restartOwed();
        }
        return !agenda.isEmpty();
    }

    void restartOwed() {
        if (!owed.isEmpty()) {
            runsAtRestart = runs;
            owed.stream().forEach(this::restart);
            owed.clear();
        }
    }

    /** Has the rules count their calls outside their domain again, and says whether there were any. */
    boolean recountFaults() {
        faulty.stream().forEach(this::restart);
        return !faulty.isEmpty();
    }

    private void restart(int number) {
        rules.get(number).restart();
        schedule(number, aggregations.containsKey(number));
    }

    /**
     * The rule to name if a limit is reached while this one runs. When a recursive rule keeps making new terms, those
     * that merely copy them grow as fast, but are not the cause.
     */
    Origin culprit(int running) {
        boolean runaway = generator != Agenda.NONE && agenda.isActive(2 * generator);
        return source(runaway ? generator : running).clause().origin();
    }

    void run(int number, Budget budget) {
        Forward rule = rules.get(number);
        runs++;
        started.set(number, !rule.rule().isMonotone() && watches.containsKey(number));
        if (rule.rule().createsTerms()) {
            generate(number, budget);
        } else {
            runCountingFaults(number, budget);
        }
    }

    /** Runs a rule that can create terms, and keeps track of what may be a runaway. */
    private void generate(int number, Budget budget) {
        long before = store.derivedRows();
        int terms = store.dictionary().size();
        Origin origin = source(number).clause().origin();
        budget.noteStart(origin, get(number));
        runCountingFaults(number, budget);
        budget.noteTerms(origin, get(number), store.dictionary().size() - terms);
        if (store.derivedRows() > before) {
            generator = generated.get(number) ? number : generator;
            generated.set(number);
        } else if (generator == number) {
            generator = Agenda.NONE;
        }
    }

    private void runCountingFaults(int number, Budget budget) {
        Forward rule = rules.get(number);
        try {
            rule.run(budget, culprit(number));
        } finally {
            faulty.set(number, rule.faults().count() > 0);
        }
    }

    /** A warning for each source rule that has had calls outside their domain in this transaction. */
    List<Diagnostic> warnings() {
        Map<Origin, Faults> byOrigin = new LinkedHashMap<>();
        for (int rule = touched.nextSetBit(0); rule >= 0; rule = touched.nextSetBit(rule + 1)) {
            GroupBy groups = groupBy(rule);
            if (groups == null && get(rule).faults().count() == 0) {
                continue;
            }
            Faults faults = new Faults();
            faults.add(get(rule).faults());
            if (groups != null) {
                groups.report(faults);
            }
            if (faults.count() > 0 && source(rule).side() == RulePlan.Side.TRUE) {
                byOrigin.computeIfAbsent(source(rule).clause().origin(), origin -> new Faults())
                        .add(faults);
            }
        }
        List<Diagnostic> warnings = new ArrayList<>();
        byOrigin.forEach((origin, faults) -> {
            if (!origin.equals(SpellingRows.ORIGIN)) {
                warnings.add(origin.about(EngineCode.OUTSIDE_DOMAIN, faults.count(), faults.example()));
            }
        });
        return warnings;
    }

    void endTransaction() {
        agenda.clear();
        for (int rule = touched.nextSetBit(0); rule >= 0; rule = touched.nextSetBit(rule + 1)) {
            get(rule).forget();
            if (watches.containsKey(rule)) {
                watch(rule).clear();
                Optional.ofNullable(groupBy(rule)).ifPresent(GroupBy::forget);
            }
        }
        touched.clear();
        faulty.clear();
        owed.clear();
        runs = 0;
        runsAtRestart = 0;
        generated.clear();
        generator = Agenda.NONE;
        dispatched = store.nextTick();
    }
}
