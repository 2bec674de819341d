package org.rifjena.engine.indexed;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Cycle;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.PredicateKey;
import org.rifjena.program.Relation;

/** Settles the aggregations of one cycle. It has its turn when the cycle's other rules have come to rest. */
abstract sealed class RecursiveAggregates permits RollUp, BestFirst, Growth {
    /** What every kind works with. */
    record Setting(Store store, CompiledRules rules, Strata strata, Cycle cycle, List<Integer> aggregations) {}

    final Store store;
    final CompiledRules rules;
    final Strata strata;
    final Cycle cycle;
    /** The rules of the aggregations. */
    final List<Integer> aggregations;

    private final Map<PredicateKey, Boolean> keys = new HashMap<>();
    private final Map<Integer, Boolean> writers = new HashMap<>();

    RecursiveAggregates(Setting setting) {
        this.store = setting.store();
        this.rules = setting.rules();
        this.strata = setting.strata();
        this.cycle = setting.cycle();
        this.aggregations = setting.aggregations();
    }

    static RecursiveAggregates of(Setting setting) {
        return switch (setting.cycle().kind()) {
            case BEST, BEST_SUM -> new BestFirst(setting);
            case GROWTH -> new Growth(setting);
            case ROLL_UP, NEGATION -> new RollUp(setting);
        };
    }

    /**
     * Takes a step for one aggregation, and asks for another turn if there is more to do.
     *
     * @return false if the rest has to be derived afresh
     */
    abstract boolean step(int rule, Supplier<Deletion> deletions, Budget budget);

    /** Hears that a member is going. */
    void lose(int rule, int[] member, Deletion deletion) {
        groups(rule).touch(member, groups(rule).memberGoal());
        rules.schedule(rule, true);
    }

    /** Whether a result that a deletion suspects still has grounds that are older than itself. */
    boolean spares(int rule, Place result) {
        return false;
    }

    /** Whether some result rests on itself, or might unnoticed, so that no change can be followed. */
    boolean isFragile() {
        return false;
    }

    /** Checks the results when all rules are at rest, and says false if they have to be derived afresh. */
    boolean confirm() {
        return true;
    }

    /** Drops what an inference has left. */
    abstract void forget();

    final GroupBy groups(int rule) {
        return requireNonNull(rules.groupBy(rule));
    }

    final Origin origin(int rule) {
        return rules.source(rule).clause().origin();
    }

    /** Gives up, to start again as a roll-up. */
    final boolean demote(String obstacle) {
        strata.demote(cycle, obstacle);
        return false;
    }

    /** Whether a fact that a rule concludes may lie on the cycle. */
    final boolean isOnCycle(int rule, int[] fact) {
        int position = rules.source(rule).position();
        if (position == RulePlan.ADDED) {
            return false;
        }
        if (!PredicateKey.of(rules.source(rule).clause().head()).isOpen()) {
            return writers.computeIfAbsent(
                    rule,
                    key -> !rules.source(rule).clause().head().is(Relation.Role.DEMAND)
                            && strata.order()
                                    .isOnCycle(
                                            strata.plan()
                                                    .program()
                                                    .clauses()
                                                    .get(position)
                                                    .head(),
                                            cycle.component()));
        }
        return isOnCycle(FactCodec.atom(fact, store.dictionary().terms()));
    }

    final boolean isOnCycle(Atom fact) {
        return keys.computeIfAbsent(PredicateKey.of(fact), key -> strata.order().isOnCycle(fact, cycle.component()));
    }
}
