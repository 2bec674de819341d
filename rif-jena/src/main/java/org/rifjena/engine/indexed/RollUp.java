package org.rifjena.engine.indexed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Budget;
import org.rifjena.engine.CycleWording;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.Dispatch.Site;
import org.rifjena.engine.indexed.GroupBy.Group;
import org.rifjena.engine.indexed.join.CompiledRule;
import org.rifjena.engine.indexed.join.Run;
import org.rifjena.engine.indexed.join.Seeded;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.program.Atom;
import org.rifjena.program.Components;
import org.rifjena.program.Relation;

/**
 * Decides each group after all that it reads. Which those are shows only once they have results, so a new group first
 * gets one from the members that it has. When groups have to be revised, the facts that follow from their results are
 * traced to other groups, and all are revised in that order. A cycle among them is an error.
 */
final class RollUp extends RecursiveAggregates {
    private static final int ON_CYCLE = Integer.MAX_VALUE;
    private static final int SHOWN_FACTS = 20;

    /** A group of one aggregation. */
    private record Key(int rule, Group group) {}

    private final Map<Table, Integer> resultTables = new HashMap<>();
    /** For each traced group, the most groups on any way to it. */
    private final Map<Key, Integer> heights = new HashMap<>();

    private final NavigableMap<Integer, Set<Key>> waiting = new TreeMap<>();
    private final Map<Key, Integer> revisions = new HashMap<>();
    private int height = -1;

    RollUp(Setting setting) {
        super(setting);
        aggregations.forEach(rule -> resultTables.put(groups(rule).table(), rule));
    }

    @Override
    boolean step(int any, Supplier<Deletion> deletions, Budget budget) {
        Set<Key> due = new LinkedHashSet<>();
        Set<Key> untraced = new LinkedHashSet<>();
        for (int rule : aggregations) {
            rules.takeNews(rule, groups(rule)::touch);
            for (Group group : groups(rule).takeDirty()) {
                Key key = new Key(rule, group);
                int its = heights.getOrDefault(key, -1);
                if (results(key).isEmpty()) {
                    due.add(key);
                } else {
                    (its > height ? waitingAt(its) : untraced).add(key);
                }
            }
        }
        // A cycle may have been made of results that have been revised since.
        if (!untraced.isEmpty() || (due.isEmpty() && !waiting.isEmpty() && waiting.firstKey() == ON_CYCLE)) {
            waiting.values().forEach(untraced::addAll);
            Trace trace = new Trace(untraced, budget);
            if (due.isEmpty() && waiting.firstKey() == ON_CYCLE) {
                // After a change, it may be made of results that are out of date.
                if (deletions.get().isInFreshStore()) {
                    throw trace.refusal();
                }
                return false;
            }
        }
        if (due.isEmpty() && !waiting.isEmpty()) {
            height = waiting.firstKey();
            due = requireNonNull(waiting.remove(height));
        }
        if (!waiting.isEmpty()) {
            rules.schedule(any, true);
        }
        return revise(due, deletions.get(), budget);
    }

    private Set<Key> waitingAt(int level) {
        return waiting.computeIfAbsent(level, absent -> new LinkedHashSet<>());
    }

    private List<Place> results(Key key) {
        return groups(key.rule()).results(key.group());
    }

    private boolean revise(Set<Key> due, Deletion deletion, Budget budget) {
        Map<Key, Integer> values = new LinkedHashMap<>();
        for (Key key : due) {
            budget.poll(origin(key.rule()));
            int value = groups(key.rule()).evaluate(key.group());
            values.put(key, value);
            for (Place old : results(key)) {
                if (GroupBy.value(old) != value) {
                    deletion.doom(old);
                    if (revisions.merge(key, 1, Integer::sum) > 2 * revisions.size() + 2) {
                        throw refusal(key.rule(), "a result keeps changing");
                    }
                }
            }
        }
        boolean finished = deletion.run();
        store.nextTick();
        values.forEach((key, value) -> groups(key.rule()).add(key.group(), value));
        return finished;
    }

    private RifException refusal(int rule, String finding) {
        return strata.order().recursiveAggregate(rules.source(rule).position(), cycle.obstacle() + ", and " + finding);
    }

    /** A change may close a cycle through an instance that fails its test, which only first results would show. */
    @Override
    boolean isFragile() {
        return cycle.testsResults();
    }

    @Override
    void forget() {
        heights.clear();
        waiting.clear();
        revisions.clear();
        height = -1;
    }

    /** The facts on the cycle that follow from some groups' results. It gives each group among them its height. */
    private final class Trace {
        private final Map<Place, List<Place>> consequences = new LinkedHashMap<>();
        private final Components<Place> components =
                new Components<>(place -> consequences.computeIfAbsent(place, this::follow));
        private final Map<Site, Seeded> joins = new HashMap<>();
        private final Run run;
        /** Is told of each instance that a join finds. */
        private BiConsumer<Place, List<int[]>> listener = (head, premises) -> {};

        private boolean wantsPremises;
        private @Nullable Place looping;

        Trace(Set<Key> starts, Budget budget) {
            run = new Run(0, Long.MAX_VALUE, budget, null);
            starts.forEach(key -> results(key).forEach(components::of));
            List<Place> facts = new ArrayList<>(consequences.keySet());
            facts.sort(Comparator.comparingInt(components::of).reversed());
            Map<Integer, Integer> levels = new HashMap<>();
            for (Place fact : facts) {
                for (Place next : requireNonNull(consequences.get(fact))) {
                    if (resultTables.containsKey(next.table()) && components.of(next) == components.of(fact)) {
                        levels.put(components.of(next), ON_CYCLE);
                        looping = looping == null ? next : looping;
                    }
                }
            }
            rank(facts, levels);
            starts.forEach(key -> waitingAt(heights.getOrDefault(key, 0)).add(key));
        }

        private void rank(List<Place> facts, Map<Integer, Integer> levels) {
            heights.clear();
            waiting.clear();
            height = -1;
            for (Place fact : facts) {
                int level = levels.getOrDefault(components.of(fact), 0);
                Integer rule = resultTables.get(fact.table());
                if (rule != null) {
                    heights.put(new Key(rule, GroupBy.groupOf(fact)), level);
                }
                int above = rule == null || level == ON_CYCLE ? level : level + 1;
                requireNonNull(consequences.get(fact))
                        .forEach(next -> levels.merge(components.of(next), above, Math::max));
            }
        }

        /** What a fact gives in one step. A member gives its group's result. */
        private List<Place> follow(Place place) {
            List<Place> found = new ArrayList<>();
            listener = (head, premises) -> found.add(head);
            join(place, found::add);
            return found;
        }

        private void join(Place place, Consumer<Place> results) {
            int[] fact = place.fact();
            for (Site site : rules.bodies().forRow(place.table(), place.row())) {
                GroupBy groups = rules.groupBy(site.rule());
                if (groups != null && resultTables.containsKey(groups.table()) && site.atom() == groups.memberGoal()) {
                    groups.results(groups.group(site.atom(), fact)).forEach(results);
                } else if (groups == null && !rules.get(site.rule()).rule().isNegated(site.atom())) {
                    joins.computeIfAbsent(site, this::open).run(fact);
                }
            }
        }

        private Seeded open(Site site) {
            CompiledRule rule = rules.get(site.rule()).rule();
            return new Seeded(rule, site.atom(), store, rules.estimates(), run, (registers, head) -> {
                int[] fact = FactCodec.of(registers, head);
                Place place = isOnCycle(site.rule(), fact) ? Place.of(store, fact) : null;
                if (place != null) {
                    listener.accept(place, wantsPremises ? rule.premises(registers) : List.of());
                }
            });
        }

        /** The error, with the facts that lead round a shortest cycle. */
        RifException refusal() {
            Place start = requireNonNull(looping);
            Map<Place, Place> parents = new HashMap<>();
            for (Deque<Place> pending = new ArrayDeque<>(List.of(start)); !parents.containsKey(start); ) {
                Place fact = pending.remove();
                requireNonNull(consequences.get(fact)).stream()
                        .filter(next -> parents.putIfAbsent(next, fact) == null)
                        .forEach(pending::add);
            }
            Set<Atom> premises = new LinkedHashSet<>();
            wantsPremises = true;
            Place fact = start;
            do {
                Place concluded = fact;
                listener = (head, used) -> used.stream()
                        .filter(any -> head.equals(concluded))
                        .forEach(it -> premises.add(
                                FactCodec.atom(it, store.dictionary().terms())));
                fact = requireNonNull(parents.get(fact));
                join(fact, result -> {});
            } while (!fact.equals(start));
            premises.removeIf(atom -> atom.predicate() instanceof Relation relation && relation.isHelper());
            // Those on the cycle hold results that were never final.
            List<Atom> given =
                    premises.stream().filter(atom -> !isOnCycle(atom)).toList();
            List<Atom> shown = given.isEmpty() ? List.copyOf(premises) : given;
            String facts =
                    shown.stream().limit(SHOWN_FACTS).map(CycleWording::of).collect(Collectors.joining(", "));
            return RollUp.this.refusal(
                    requireNonNull(resultTables.get(start.table())),
                    "the data has a cycle: " + facts + (shown.size() > SHOWN_FACTS ? ", ..." : ""));
        }
    }
}
