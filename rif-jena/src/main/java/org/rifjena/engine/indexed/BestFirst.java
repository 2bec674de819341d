package org.rifjena.engine.indexed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Aggregates;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Cycle;
import org.rifjena.engine.CycleWording;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.GroupBy.Group;
import org.rifjena.engine.indexed.store.Partition;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.program.Aggregation;
import org.rifjena.value.Numbers;

/**
 * The least fixpoint of {@code Min} or {@code Max}. Members wait in a queue, and the best becomes its group's result, as in
 * Dijkstra's method. If members turn out better than the results that they come from, all that wait are taken in each
 * round, as in Bellman and Ford's. A result is deleted, with all that follows from it, when it is bettered or loses its member.
 */
final class BestFirst extends RecursiveAggregates {
    /** How often a result may better itself round a cycle. */
    static final int MAX_LAPS = 10_000;

    private static final String WORSENS = "a better result leads to a worse one";

    /** @param rank lower for a better number; it decides nearly all comparisons */
    @SuppressWarnings("ArrayRecordComponent") // Candidates are ordered, and never tested for equality.
    private record Candidate(int rule, int[] member, int value, double rank) {}

    /** A group of one aggregation, and perhaps a value. */
    private record Entry(int rule, Group group, int value) {}

    private final Map<Integer, PriorityQueue<Candidate>> queues = new HashMap<>();
    /** For each aggregation, the last candidate to become a result. */
    private final Map<Integer, Candidate> taken = new HashMap<>();
    /** The members that went with some results that they were to replace. */
    private final Set<Entry> vanished = new HashSet<>();

    private final Map<Entry, Integer> laps = new HashMap<>();
    private final Map<Entry, Integer> replacements = new HashMap<>();
    private boolean takesAll;
    private boolean isUnordered;
    private boolean isFragile;

    BestFirst(Setting setting) {
        super(setting);
    }

    @Override
    boolean step(int rule, Supplier<Deletion> deletions, Budget budget) {
        GroupBy groups = groups(rule);
        PriorityQueue<Candidate> queue = queues.computeIfAbsent(rule, key -> new PriorityQueue<>(this::compare));
        List<Place> outdated = new ArrayList<>();
        rules.takeNews(rule, (fact, goal) -> {
            if (goal == groups.memberGoal()) {
                offer(rule, fact, queue);
            } else {
                groups.touch(fact, goal);
            }
        });
        for (Group group : groups.takeDirty()) {
            if (groups.isAsked(group)) {
                groups.forMembers(group, member -> offer(rule, member.fact(), queue));
            } else {
                outdated.addAll(groups.results(group));
            }
        }
        Map<Group, Candidate> batch = outdated.isEmpty() ? take(rule, queue, outdated, budget) : Map.of();
        if (isUnordered) {
            return demote("its members are not all of one ordered kind");
        }
        if (!queue.isEmpty()) {
            rules.schedule(rule, true);
        }
        if (!outdated.isEmpty()) {
            Deletion deletion = deletions.get();
            outdated.forEach(deletion::doom);
            if (!deletion.run()) {
                return false;
            }
        }
        store.nextTick();
        Group alone = outdated.size() == 1 ? GroupBy.groupOf(outdated.get(0)) : null;
        batch.forEach((group, candidate) -> {
            if (outdated.isEmpty() || isThere(candidate) || (group.equals(alone) && lap(rule, group))) {
                groups.add(group, candidate.value());
            } else {
                vanished.add(new Entry(rule, group, candidate.value()));
                groups.touch(group);
                rules.schedule(rule, true);
            }
        });
        // Where better results give better members, no value comes and goes again and again.
        for (Place old : outdated) {
            Entry replaced = new Entry(rule, GroupBy.groupOf(old), GroupBy.value(old));
            if (batch.containsKey(replaced.group()) && replacements.merge(replaced, 1, Integer::sum) > MAX_LAPS) {
                return demote(WORSENS);
            }
        }
        return true;
    }

    private void offer(int rule, int[] member, Queue<Candidate> queue) {
        Candidate candidate =
                candidate(rule, member, member[1 + groups(rule).aggregation().value()]);
        if (isBetter(candidate, groups(rule).results(group(candidate)))) {
            queue.add(candidate);
        }
    }

    private Candidate candidate(int rule, int[] member, int value) {
        int small = store.dictionary().terms().small(value);
        Number number = small != Numbers.NOT_SMALL
                ? (Number) small
                : Numbers.value(store.dictionary().node(value));
        double rank = number == null ? Double.NaN : sign(rule) * number.doubleValue();
        if (Double.isNaN(rank)) {
            compare(rule, value, value);
        }
        return new Candidate(rule, member, value, rank);
    }

    private int sign(int rule) {
        return groups(rule).aggregation().operator() == Aggregation.Operator.MIN ? 1 : -1;
    }

    private int compare(Candidate one, Candidate other) {
        if (one.value() == other.value() || one.rank() < other.rank() || one.rank() > other.rank()) {
            return one.value() == other.value() ? 0 : Double.compare(one.rank(), other.rank());
        }
        return compare(one.rule(), one.value(), other.value());
    }

    /** Negative if the first term is the better. It notes if they have no order. */
    private int compare(int rule, int one, int other) {
        OptionalInt order = Aggregates.compare(
                groups(rule).aggregation().operator(),
                store.dictionary().node(one),
                store.dictionary().node(other),
                store.congruence().partition()::names);
        isUnordered |= order.isEmpty();
        return order.orElse(0);
    }

    private boolean isBetter(Candidate candidate, List<Place> results) {
        return results.isEmpty()
                || compare(candidate, candidate(candidate.rule(), candidate.member(), GroupBy.value(results.get(0))))
                        < 0;
    }

    private Group group(Candidate candidate) {
        GroupBy groups = groups(candidate.rule());
        return groups.group(groups.memberGoal(), store.congruence().partition().roots(candidate.member()));
    }

    private boolean isThere(Candidate candidate) {
        int[] member = store.congruence().partition().roots(candidate.member());
        return store.table(member[0]).rows().find(member, 1) != Rows.NONE;
    }

    /** The next results. One that may rest on the result which it replaces is the only one to replace any. */
    private Map<Group, Candidate> take(int rule, Queue<Candidate> queue, List<Place> replaced, Budget budget) {
        Map<Group, Candidate> batch = new LinkedHashMap<>();
        Candidate last = taken.get(rule);
        while (!queue.isEmpty()
                && (takesAll || batch.isEmpty() || compare(queue.element(), requireNonNull(last)) == 0)) {
            Candidate next = queue.element();
            Group group = group(next);
            List<Place> results = groups(rule).results(group);
            if (!batch.containsKey(group)
                    && isBetter(next, results)
                    && groups(rule).isAsked(group)
                    && isThere(next)) {
                boolean goesAlone = !results.isEmpty()
                        && (vanished.contains(new Entry(rule, group, next.value()))
                                || laps.containsKey(new Entry(rule, group, 0)));
                if (goesAlone && !replaced.isEmpty()) {
                    break;
                }
                takesAll |= last != null && compare(next, last) < 0;
                last = next;
                taken.put(rule, next);
                batch.put(group, next);
                replaced.addAll(results);
                if (goesAlone) {
                    break;
                }
            }
            queue.remove();
        }
        budget.poll(origin(rule));
        return batch;
    }

    /** Notes that a result has bettered itself, and throws if there is no end to that. */
    private boolean lap(int rule, Group group) {
        isFragile = true;
        if (laps.merge(new Entry(rule, group, 0), 1, Integer::sum)
                > (cycle.kind() == Cycle.Kind.BEST_SUM ? 0 : MAX_LAPS)) {
            String terms = IntStream.of(group.terms)
                    .mapToObj(term -> CycleWording.term(store.dictionary().node(term)))
                    .collect(Collectors.joining(" ", "[", "]"));
            Diagnostic limit = NegationCode.ENDLESS_IMPROVEMENT.at(
                    origin(rule).span(), origin(rule).describe(), terms);
            throw new RifException(RifException.Kind.LIMIT, List.of(limit));
        }
        return true;
    }

    @Override
    void lose(int rule, int[] member, Deletion deletion) {
        GroupBy groups = groups(rule);
        for (Place result : groups.results(groups.group(groups.memberGoal(), member))) {
            if (GroupBy.value(result) == member[1 + groups.aggregation().value()]) {
                deletion.suspect(result);
            }
        }
    }

    @Override
    boolean spares(int rule, Place result) {
        GroupBy groups = groups(rule);
        Partition partition = store.congruence().partition();
        long age = result.table().tickOf(result.row());
        List<Place> grounds = new ArrayList<>();
        groups.forMembers(GroupBy.groupOf(result), member -> {
            if (groups.memberValue(member) == GroupBy.value(result)
                    && member.table().tickOf(member.row()) < age
                    && !partition.mentionsMerged(member.fact())) {
                grounds.add(member);
            }
        });
        return !grounds.isEmpty();
    }

    /** A result that has bettered itself was added without its member, which only monotone rules bring back. */
    @Override
    boolean confirm() {
        for (Entry lapped : laps.keySet()) {
            GroupBy groups = groups(lapped.rule());
            int value = groups.evaluate(lapped.group());
            if (groups.results(lapped.group()).stream().anyMatch(result -> GroupBy.value(result) != value)) {
                return demote(WORSENS);
            }
        }
        return true;
    }

    @Override
    boolean isFragile() {
        return isFragile;
    }

    @Override
    void forget() {
        queues.clear();
        taken.clear();
        vanished.clear();
        laps.clear();
        replacements.clear();
        takesAll = false;
        isUnordered = false;
    }
}
