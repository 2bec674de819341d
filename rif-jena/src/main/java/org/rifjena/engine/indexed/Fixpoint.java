package org.rifjena.engine.indexed;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.indexed.store.Congruence;
import org.rifjena.engine.indexed.store.FrozenStore;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;
import org.rifjena.value.Numbers;

/** One store, and the work of keeping it closed under a program's rules. */
final class Fixpoint {
    private final RulePlan schedule;
    private final Store store = new Store();
    private final Assertions assertions;
    private final Rewriting rewriting = new Rewriting(store);
    private final CompiledRules rules;
    private final Distinctions distinctions;
    private final Table equalities;
    private final Table clashes;
    private @Nullable Origin running;
    private boolean mergedSinceRevision;

    /** Starts with the program's own facts, and the assertions of another store. */
    Fixpoint(RulePlan schedule, int threads, FrozenStore from, Distinctions distinctions) {
        this.distinctions = distinctions;
        this.schedule = schedule;
        this.assertions = new Assertions(store, threads);
        this.rules = new CompiledRules(schedule, store, distinctions, threads);
        this.equalities = store.table(store.dictionary().intern(Relation.EQUALITY));
        this.clashes = store.table(store.dictionary().intern(Relation.CLASH));
        for (Clause clause : schedule.facts()) {
            int[] fact = FactCodec.of(clause.head(), store.congruence()::intern);
            if (fact[0] == equalities.predicate()) {
                merge(fact[1], fact[2], clause);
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

    List<Diagnostic> warnings() {
        return rules.warnings();
    }

    /**
     * Carries out the removals that are waiting. The additions must have been flushed.
     *
     * @return false if that left only the assertions right, and the rest has to be derived afresh
     */
    boolean delete(Budget budget) {
        rewrite();
        if (!assertions.hasRemovals()) {
            return true;
        }
        Deletion deletion = new Deletion(store, rules, equalities.predicate(), budget);
        assertions.applyRemovals(deletion);
        return deletion.run();
    }

    /** Runs rules until none has anything to do, which gives true, or one of some relations has a fact. */
    boolean derive(Budget budget, Set<Relation> stopAt) {
        List<Table> goals = stopAt.stream()
                .map(relation -> store.table(store.dictionary().intern(relation)))
                .toList();
        rewrite();
        rules.wake();
        while (rules.haveWork()) {
            for (Table goal : goals) {
                if (goal.liveCount() > 0) {
                    // A restart also forgets the calls that failed only for want of an equality.
                    rules.restartOwed();
                    return false;
                }
            }
            run(rules.agenda().next(), budget);
        }
        store.noteClosed();
        return true;
    }

    private void run(int rule, Budget budget) {
        Clause clause = rules.clause(rule);
        Origin culprit = rules.culprit(rule);
        running = culprit;
        int knownEqualities = equalities.size();
        rules.run(rule, budget);
        budget.poll(culprit);
        Rows concluded = equalities.rows();
        for (int row = knownEqualities; row < concluded.size(); row++) {
            merge(concluded.cell(row, 0), concluded.cell(row, 1), clause);
        }
        rewrite();
        rules.wake();
    }

    private void merge(int left, int right, Clause clause) {
        store.congruence().merge(left, right, (a, b) -> {
            int position = store.congruence().intern(Numbers.of(schedule.position(clause)));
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
        store.commit();
        rules.endTransaction();
    }

    /** Restores the last commit, or says false if this closure has to be given up. */
    boolean rollBack() {
        assertions.forget();
        rules.endTransaction();
        return store.rollBack();
    }
}
