package org.rifjena.engine.indexed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Cycle;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.GroupBy.Group;
import org.rifjena.engine.indexed.join.CompiledRule;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/**
 * Keeps negations and aggregates in step with what they read: it takes back what a rule has concluded from one that no
 * longer holds, and hears from a {@link Deletion} of the facts that go.
 */
final class Revision {
    private final Store store;
    private final CompiledRules rules;
    private final Strata strata;
    /** How often each rule has had to take anything back in this inference, and after the first time, each answer. */
    private final Map<Object, Integer> corrections = new HashMap<>();

    private final Retreat retreat;
    /** The cycles through aggregates that have had a turn, by the rules of their aggregations. */
    private final Map<Integer, RecursiveAggregates> cycles = new HashMap<>();

    private final Map<Table, Integer> recursiveResults = new HashMap<>();
    private final List<RecursiveAggregates> growths = new ArrayList<>();
    /** Those that have had a turn in this inference. */
    private final Set<RecursiveAggregates> active = new LinkedHashSet<>();

    private boolean isFragile;
    private boolean hadInterimResults;

    Revision(Store store, CompiledRules rules, Strata strata) {
        this.store = store;
        this.rules = rules;
        this.strata = strata;
        this.retreat = new Retreat(store, rules);
    }

    /** Drops what an inference has left. */
    void forget() {
        corrections.clear();
        retreat.forget();
        active.forEach(RecursiveAggregates::forget);
        active.clear();
    }

    /** See {@link RecursiveAggregates#confirm}. */
    boolean confirm() {
        return active.isEmpty() || active.stream().allMatch(RecursiveAggregates::confirm);
    }

    /** Whether the results of a cycle cannot follow a change. */
    boolean isFragile() {
        return isFragile;
    }

    /** Whether anything has been decided that holds only under the present strata. */
    boolean isCommittedToStrata() {
        return !cycles.isEmpty();
    }

    /** Whether a result of a cycle has been taken back since the last call. */
    boolean takeHadInterimResults() {
        boolean had = hadInterimResults;
        hadInterimResults = false;
        return had;
    }

    void derive(int rule, boolean isFresh, Budget budget) {
        retreat.run(rule, isFresh, budget);
    }

    /** Tells a negation or an aggregation that a fact is going. It says false if a join has to find what that affects. */
    boolean noteRemoval(Dispatch.Site site, int[] fact, Deletion deletion) {
        int rule = site.rule();
        GroupBy groups = rules.groupBy(rule);
        RecursiveAggregates cycle = cycles.get(rule);
        if (groups == null) {
            if (!rules.get(rule).rule().isNegated(site.atom())) {
                return rules.source(rule).side() == RulePlan.Side.PROVISIONAL;
            }
            rules.seed(site, fact);
        } else if (cycle != null && site.atom() == groups.memberGoal()) {
            cycle.lose(rule, fact, deletion);
        } else {
            groups.touch(fact, site.atom());
            rules.schedule(rule, true);
        }
        return true;
    }

    /**
     * Has the rules that wait for their strata try to derive again a fact that has been removed.
     *
     * @param mayHold false if only an aggregation can
     */
    void retry(Place place, boolean mayHold) {
        Integer rule = recursiveResults.get(place.table());
        if (rule != null) {
            hadInterimResults = true;
            requireNonNull(rules.groupBy(rule)).touch(GroupBy.groupOf(place));
            rules.schedule(rule, true);
        }
        for (Dispatch.Site site : !mayHold || rules.nonMonotone().isEmpty()
                ? List.<Dispatch.Site>of()
                : rules.heads().forRow(place.table(), place.row())) {
            if (!rules.get(site.rule()).rule().isMonotone()) {
                rules.seed(site, place.fact());
            }
        }
    }

    /** Whether a row is the result of a cycle's aggregation, and still has grounds. */
    boolean spares(Place place) {
        Integer rule = recursiveResults.get(place.table());
        return rule != null && requireNonNull(cycles.get(rule)).spares(rule, place);
    }

    /** See {@link Retreat#absentSince}. Nor does any rule spare a fact on a cycle of growing totals. */
    OptionalInt absentSince(int rule, int[] fact, long age) {
        for (RecursiveAggregates growth : growths) {
            if (growth.isOnCycle(rule, fact)) {
                return OptionalInt.empty();
            }
        }
        return retreat.absentSince(rule, age);
    }

    private RecursiveAggregates recursion(int rule, Cycle cycle) {
        if (!cycles.containsKey(rule)) {
            List<Integer> members = rules.nonMonotone().stream()
                    .filter(other -> rules.groupBy(other) != null
                            && cycle.equals(strata.cycle(rules.source(other).position())))
                    .toList();
            RecursiveAggregates all =
                    RecursiveAggregates.of(new RecursiveAggregates.Setting(store, rules, strata, cycle, members));
            for (int member : members) {
                cycles.put(member, all);
                recursiveResults.put(all.groups(member).table(), member);
            }
            if (all instanceof Growth) {
                growths.add(all);
            }
            isFragile |= strata.isDemoted();
        }
        return requireNonNull(cycles.get(rule));
    }

    /** Brings a rule up to date, and says false if the rest has to be derived afresh. */
    boolean run(int rule, Supplier<Deletion> deletions, Budget budget) {
        if (rules.source(rule).side() == RulePlan.Side.PROVISIONAL) {
            retreat.close();
            return true;
        }
        // The rule that finds a clause's undefined facts has its position, but is on none of its cycles.
        Cycle cycle = rules.groupBy(rule) == null
                ? null
                : strata.cycle(rules.source(rule).position());
        if (cycle == null) {
            return revise(rule, deletions, budget);
        }
        RecursiveAggregates recursion = recursion(rule, cycle);
        active.add(recursion);
        boolean finished = recursion.step(rule, deletions, budget);
        isFragile |= recursion.isFragile();
        return finished;
    }

    private boolean revise(int rule, Supplier<Deletion> deletions, Budget budget) {
        GroupBy groups = rules.groupBy(rule);
        if (groups != null && groups.evaluateAll(budget)) {
            rules.watch(rule).clear();
            return true;
        }
        Deletion deletion = deletions.get();
        Map<Group, Integer> values = new LinkedHashMap<>();
        Set<Place> outdated = outdated(rule, values, deletion, budget);
        if (!outdated.isEmpty() && feedsEquality(rule)) {
            // The equalities cannot be taken back.
            Set<Integer> wrong = new TreeSet<>(Set.of(rules.source(rule).position()));
            rules.nonMonotone().stream()
                    .filter(other -> other != rule
                            && feedsEquality(other)
                            && !outdated(other, new HashMap<>(), deletions.get(), budget)
                                    .isEmpty())
                    .forEach(other -> wrong.add(rules.source(other).position()));
            strata.defer(wrong);
            return false;
        }
        boolean finished = deletion.run();
        if (groups != null) {
            store.nextTick();
            values.forEach(groups::add);
        }
        // A result is the same answer whatever its value.
        int width = rules.get(rule).rule().headPattern().length - (groups == null ? 0 : 1);
        count(
                rule,
                outdated.stream()
                        .filter(place -> !place.isLive())
                        .map(place -> new Group(Arrays.copyOf(place.fact(), width))));
        return finished;
    }

    private boolean feedsEquality(int rule) {
        return rules.source(rule).side() == RulePlan.Side.TRUE
                && strata.order().feedsEquality(rules.source(rule).position());
    }

    private Set<Place> outdated(int rule, Map<Group, Integer> values, Deletion deletion, Budget budget) {
        GroupBy groups = rules.groupBy(rule);
        return groups == null ? blocked(rule, deletion) : evaluate(rule, groups, values, deletion, budget);
    }

    /** Starts a deletion from the conclusions of the instances that a new row blocks. */
    private Set<Place> blocked(int rule, Deletion deletion) {
        CompiledRule compiled = rules.get(rule).rule();
        for (int goal = compiled.atomCount(); goal < compiled.patternCount(); goal++) {
            Dispatch.Site site = new Dispatch.Site(rule, goal);
            deletion.suspectInstances(site, action -> rules.watch(rule).forEach(site.atom(), action));
        }
        rules.watch(rule).clear();
        return deletion.suspects();
    }

    /** Finds the values of the groups that have changed, and dooms their old results. Gives those that are wrong. */
    private Set<Place> evaluate(
            int rule, GroupBy groups, Map<Group, Integer> values, Deletion deletion, Budget budget) {
        rules.takeNews(rule, groups::touch);
        Set<Place> corrected = new LinkedHashSet<>();
        for (Group group : groups.takeDirty()) {
            budget.poll(rules.source(rule).clause().origin());
            int value = groups.evaluate(group);
            values.put(group, value);
            for (Place old : groups.results(group)) {
                if (GroupBy.value(old) != value) {
                    deletion.doom(old);
                    if (groups.isAsked(group)) {
                        corrected.add(old);
                    }
                }
            }
        }
        return corrected;
    }

    private void count(int rule, Stream<Group> corrected) {
        RulePlan.Rule source = rules.source(rule);
        if (source.side() == RulePlan.Side.TRUE
                && !strata.plan().cyclic().contains(source.position())
                && corrections.merge(rule, 1, Integer::sum) > 1) {
            corrected.forEach(answer -> strata.order()
                    .requireSettling(source.position(), corrections.merge(List.of(rule, answer), 1, Integer::sum)));
        }
    }
}
