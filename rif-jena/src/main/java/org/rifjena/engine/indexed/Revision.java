package org.rifjena.engine.indexed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rifjena.engine.Budget;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.GroupBy.Group;
import org.rifjena.engine.indexed.join.CompiledRule;
import org.rifjena.engine.indexed.store.Store;

/** Takes back what a rule has concluded from a negation or an aggregate that no longer holds. */
final class Revision {
    private final Store store;
    private final CompiledRules rules;
    private final Strata strata;
    /** How often each rule has had to take anything back in this inference, and after the first time, each answer. */
    private final Map<Object, Integer> corrections = new HashMap<>();

    Revision(Store store, CompiledRules rules, Strata strata) {
        this.store = store;
        this.rules = rules;
        this.strata = strata;
    }

    void beginInference() {
        corrections.clear();
    }

    /** Brings a rule up to date, and says false if the rest has to be derived afresh. */
    boolean run(int rule, Supplier<Deletion> deletions, Budget budget) {
        Deletion deletion = deletions.get();
        GroupBy groups = rules.groupBy(rule);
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
            rules.watch(rule).forEach(goal, fact -> deletion.suspectInstances(site, fact));
        }
        rules.watch(rule).clear();
        return deletion.suspects();
    }

    /** Finds the values of the groups that have changed, and dooms their old results. Gives those that are wrong. */
    private Set<Place> evaluate(
            int rule, GroupBy groups, Map<Group, Integer> values, Deletion deletion, Budget budget) {
        rules.touchGroups(rule);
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
