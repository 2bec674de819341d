package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.engine.indexed.store.Congruence;
import org.rifjena.engine.indexed.store.FrozenStore;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.value.Numbers;

/** One store, and the work of keeping it closed under a program's rules. */
final class Fixpoint {
    /** How a search for the fixpoint ended. */
    enum Outcome {
        COMPLETE,
        /** It reached a goal. */
        STOPPED,
        /** Only the assertions are right, and the rest has to be derived in a new store. */
        AFRESH
    }

    /** An equality that a clause has concluded. */
    private record Merge(int left, int right, int clause) {}

    /** A rule polls the budget itself if it works long or adds a fact. To ask about the heap costs more than an idle turn. */
    private static final int TURNS_A_POLL = 16;

    private final Strata strata;
    private final RulePlan plan;
    private final Store store;
    private final Assertions assertions;
    private final Rewriting rewriting;
    private final CompiledRules rules;
    private final Distinctions distinctions;
    private final Table equalities;
    private final Table clashes;
    private final Table edges;
    private final Table cycleReached;
    private final Revision revision;
    private final UndefinedFacts undefined;
    private final boolean isMonotone;
    private final List<Merge> merges = new ArrayList<>();
    /** The clauses of this level that feed an equality are all decided before any of them has changed a name. */
    private long mergesWaitFor = Long.MIN_VALUE;
    /** The rows and the live rows of {@link #edges} when the strata last followed them. */
    private List<Integer> edgesSeen = List.of();
    /** Whether nothing was derived before the last change. Otherwise facts may hold for a while that are not true. */
    private boolean isFresh = true;

    private boolean isResumed;
    private boolean hasNewStrata;
    private boolean isEager;
    private @Nullable Origin running;
    private boolean mergedSinceRevision;

    private Fixpoint(Strata strata, int threads, Store store, Distinctions distinctions) {
        this.store = store;
        this.rewriting = new Rewriting(store);
        this.distinctions = distinctions;
        this.strata = strata;
        this.plan = strata.plan();
        this.isMonotone = plan.program().isMonotone();
        this.assertions = new Assertions(store, threads);
        this.rules = new CompiledRules(plan, strata.tallies(), store, distinctions, threads);
        this.revision = new Revision(store, rules, strata);
        this.undefined = new UndefinedFacts(plan, store);
        this.edges = store.table(store.dictionary().intern(SchemaEdges.DEPENDS));
        this.cycleReached = store.table(store.dictionary().intern(RulePlan.CYCLE_REACHED));
        arrange();
        this.equalities = store.table(store.dictionary().intern(Relation.EQUALITY));
        this.clashes = store.table(store.dictionary().intern(Relation.CLASH));
    }

    /** Goes on with the store of a closure that was {@link #isResumable}. */
    Fixpoint(Strata strata, int threads, Store closed) {
        this(strata, threads, closed, new Distinctions());
        isResumed = true;
        isFresh = false;
        rules.resume();
    }

    /** Starts with the program's own facts, and the assertions of another store. */
    Fixpoint(Strata strata, int threads, FrozenStore from, Distinctions distinctions) {
        this(strata, threads, new Store(), distinctions);
        if (from.terms().arePacked()) {
            store.dictionary().pack();
        }
        rules.start();
        for (RulePlan.Rule given : plan.facts()) {
            int[] fact = FactCodec.of(given.clause().head(), store.congruence()::intern);
            if (fact[0] == equalities.predicate()) {
                merge(new Merge(fact[1], fact[2], given.position()));
            } else {
                assertions.addGiven(fact);
            }
        }
        Congruence congruence = store.congruence();
        // These were merged without a clash before.
        distinctions.forEachKnown((a, b) -> congruence.merge(congruence.intern(a), congruence.intern(b), (x, y) -> {}));
        rewrite();
        from.forEachAssertion((fact, count) -> {
            for (int i = 0; i < count; i++) {
                assertions.add(FactCodec.atom(fact, from.terms()));
            }
        });
        assertions.flush();
    }

    Store store() {
        return store;
    }

    Assertions assertions() {
        return assertions;
    }

    /** The rule that ran last, if any has. */
    @Nullable
    Origin running() {
        return running;
    }

    IndexedSnapshot freeze() {
        FrozenStore frozen = store.freeze();
        List<Diagnostic> warnings = new ArrayList<>(rules.warnings());
        undefined.warning(new IndexedSnapshot(frozen)).ifPresent(warnings::add);
        return new IndexedSnapshot(frozen, warnings, isResumable());
    }

    /** Whether the store alone is enough to follow later changes. */
    private boolean isResumable() {
        return !strata.isFragile()
                && plan.cyclic().isEmpty()
                && !revision.isCommittedToStrata()
                && (distinctions.isEmpty() || !plan.program().concludesEquality());
    }

    /**
     * Carries out the removals that are waiting. The additions must have been flushed.
     *
     * @return false if that left only the assertions right, and the rest has to be derived afresh
     */
    boolean delete(Budget budget) {
        isFresh = running == null && !isResumed;
        rewrite();
        if (assertions.hasRemovals()) {
            Deletion deletion = deletion(budget, Deletion.Reach.ASSERTIONS);
            assertions.applyRemovals(deletion);
            if (!deletion.run()) {
                return false;
            }
        }
        return isFresh || !(strata.isFragile() || revision.isFragile());
    }

    private Deletion deletion(Budget budget, Deletion.Reach reach) {
        return new Deletion(store, rules, revision, equalities.predicate(), budget, reach);
    }

    /** Runs rules until none has anything to do, or one of some relations has a fact. */
    Outcome derive(Budget budget, Set<Relation> stopAt) {
        boolean mayStop = !stopAt.isEmpty()
                && (isMonotone || (isFresh && !plan.program().isFinite() && !undefined.mayBeCounted()));
        List<Table> goals = mayStop ? tables(stopAt) : List.of();
        if (mayStop != isEager && !isMonotone) {
            isEager = mayStop;
            arrange();
        }
        rewrite();
        rules.wake();
        for (long turn = 0; ; turn++) {
            if (cycleReached.liveCount() > 0) {
                hasNewStrata = true;
                strata.wake();
                return Outcome.AFRESH;
            }
            boolean hasWork = rules.haveWork();
            if (rules.agenda().level() > Strata.EAGER && !followSchema()) {
                return Outcome.AFRESH;
            }
            if (!hasWork && !(revision.takeHadInterimResults() && rules.recountFaults())) {
                break;
            }
            for (Table goal : goals) {
                if (goal.liveCount() > 0 && strata.isFinal()) {
                    // A restart also forgets the calls that failed only for want of an equality.
                    rules.restartOwed();
                    return Outcome.STOPPED;
                }
            }
            if (!runNext(budget, turn % TURNS_A_POLL == 0)) {
                return Outcome.AFRESH;
            }
        }
        if (!revision.confirm()) {
            return Outcome.AFRESH;
        }
        undefined.requireUncounted();
        store.noteClosed();
        revision.forget();
        return Outcome.COMPLETE;
    }

    private List<Table> tables(Set<Relation> relations) {
        return relations.stream()
                .map(relation -> store.table(store.dictionary().intern(relation)))
                .toList();
    }

    private void arrange() {
        rules.agenda()
                .arrange(task ->
                        strata.level(rules.source(CompiledRules.rule(task)), CompiledRules.revises(task), isEager));
    }

    /** Says false if the strata have changed so that this store cannot go on. */
    private boolean followSchema() {
        if (isMonotone) {
            return true;
        }
        List<Integer> now = List.of(edges.size(), edges.liveCount());
        if (now.equals(edgesSeen)) {
            return true;
        }
        edgesSeen = now;
        Rows rows = edges.rows();
        Set<Atom> present = IntStream.range(0, rows.size())
                .filter(rows::isLive)
                .mapToObj(
                        row -> FactCodec.atom(rows.fact(row), store.dictionary().terms()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (!strata.follow(present, store.congruence().partition()::representative)) {
            return true;
        }
        hasNewStrata = true;
        arrange();
        return strata.plan().equals(plan) && !revision.isCommittedToStrata() && (isFresh || !strata.isFragile());
    }

    private boolean runNext(Budget budget, boolean polls) {
        long level = rules.agenda().level();
        int task = rules.agenda().next(!budget.limitsGrowth());
        int rule = CompiledRules.rule(task);
        Origin culprit = rules.culprit(rule);
        running = culprit;
        int knownEqualities = equalities.size();
        if (!CompiledRules.revises(task)) {
            revision.derive(rule, isFresh, budget);
        } else if (!revise(rule, budget)) {
            return false;
        }
        if (polls) {
            budget.poll(culprit);
        }
        for (int row = knownEqualities; row < equalities.size(); row++) {
            merges.add(new Merge(
                    equalities.rows().cell(row, 0),
                    equalities.rows().cell(row, 1),
                    rules.source(rule).position()));
        }
        rules.wake();
        mergesWaitFor = level > Strata.EAGER && strata.feedsEquality() ? Math.max(level, mergesWaitFor) : mergesWaitFor;
        if (rules.agenda().level() > mergesWaitFor) {
            mergesWaitFor = Long.MIN_VALUE;
            if (!merges.isEmpty() || store.congruence().hasDeposed()) {
                merges.forEach(this::merge);
                merges.clear();
                rewrite();
                rules.wake();
            }
        }
        return true;
    }

    private boolean revise(int rule, Budget budget) {
        long start = System.nanoTime();
        boolean finished = revision.run(
                rule, () -> deletion(budget, isFresh ? Deletion.Reach.WHOLE : Deletion.Reach.ANSWERS), budget);
        rules.tally(rule).time(System.nanoTime() - start);
        budget.check(store.derivedRows(), rules.culprit(rule));
        return finished;
    }

    private void merge(Merge merge) {
        store.congruence().merge(merge.left(), merge.right(), (a, b) -> {
            int position = store.congruence().intern(Numbers.of(merge.clause()));
            assertions.addGiven(new int[] {clashes.predicate(), a, b, position});
        });
    }

    private void rewrite() {
        if (!store.congruence().hasDeposed()) {
            return;
        }
        IntList deposed = store.congruence().takeDeposed();
        rewriting.apply(deposed);
        rules.afterMerge(deposed);
        mergedSinceRevision = true;
    }

    /** See {@link Distinctions#revised}. */
    @Nullable
    Distinctions revised() {
        boolean merged = mergedSinceRevision;
        mergedSinceRevision = false;
        return merged ? distinctions.revised(store.congruence().partition()::representative) : null;
    }

    /** Keeps the state that was last frozen. */
    void commit() {
        hasNewStrata = false;
        store.commit();
        rules.endTransaction();
    }

    /** Restores the last commit, or says false if this closure has to be given up. */
    boolean rollBack() {
        assertions.forget();
        revision.forget();
        rules.endTransaction();
        return !hasNewStrata && store.rollBack();
    }
}
