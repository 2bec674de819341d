package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.rifjena.builtin.ValueOrder;
import org.rifjena.engine.Budget;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.GroupBy.Group;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.program.Aggregation;
import org.rifjena.value.Numbers;

/**
 * The least fixpoint of totals that only grow. A total stays beside the larger ones that follow it, since they may rest
 * on it. When all have stopped growing, those are swept away, and what followed from them follows from the last ones.
 * Ages then no longer tell what rests on what, so a lost member takes its group's total with it, and nothing on the
 * cycle is spared.
 */
final class Growth extends RecursiveAggregates {
    private final Set<Place> interim = new LinkedHashSet<>();
    private boolean isSweeping;

    Growth(Setting setting) {
        super(setting);
    }

    @Override
    boolean step(int any, Supplier<Deletion> deletions, Budget budget) {
        long before = store.derivedRows();
        Deletion deletion = deletions.get();
        store.nextTick();
        for (int rule : aggregations) {
            rules.takeNews(rule, groups(rule)::touch);
            for (Group group : groups(rule).takeDirty()) {
                budget.poll(origin(rule));
                if (!groups(rule).isAsked(group)) {
                    groups(rule).results(group).forEach(deletion::doom);
                } else if (!grow(groups(rule), group)) {
                    return demote("a total has a negative part, or does not grow");
                }
            }
        }
        isSweeping = store.derivedRows() == before && !deletion.hasWork();
        if (isSweeping) {
            interim.stream().filter(Place::isLive).forEach(deletion::doom);
            interim.clear();
        } else {
            rules.schedule(any, true);
        }
        boolean finished = deletion.run();
        isSweeping = false;
        return finished;
    }

    /** Adds a group's present total, and says false if that is not the largest so far, or might not stay so. */
    private boolean grow(GroupBy groups, Group group) {
        int value = groups.evaluate(group);
        Place last = groups.results(group).stream().findFirst().orElse(null);
        if (last != null && GroupBy.value(last) != value) {
            int sign = groups.aggregation().operator() == Aggregation.Operator.MIN ? -1 : 1;
            if (value == TermArrays.NONE
                    || sign
                                    * ValueOrder.compare(node(value), node(GroupBy.value(last)))
                                            .orElse(-sign)
                            < 0) {
                return false;
            }
            interim.add(last);
        }
        groups.add(group, value);
        List<Place> negative = new ArrayList<>();
        if (groups.aggregation().operator() == Aggregation.Operator.SUM) {
            groups.forMembers(group, member -> {
                Number part = Numbers.value(node(groups.memberValue(member)));
                if (part != null && part.doubleValue() < 0) {
                    negative.add(member);
                }
            });
        }
        return negative.isEmpty();
    }

    private Node node(int term) {
        return store.dictionary().node(term);
    }

    @Override
    void lose(int rule, int[] member, Deletion deletion) {
        super.lose(rule, member, deletion);
        if (!isSweeping) {
            groups(rule)
                    .results(groups(rule).group(groups(rule).memberGoal(), member))
                    .forEach(deletion::suspect);
        }
    }

    @Override
    void forget() {
        interim.clear();
        isSweeping = false;
    }
}
