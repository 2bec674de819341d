package org.rifjena.program;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.apache.jena.graph.Node;

/** Orders goals greedily, by a ranking: next comes the first of those that can run and rank lowest. */
public final class GoalOrder {
    private GoalOrder() {}

    /**
     * The goals in order, without any that can never run.
     *
     * @param bound the variables that have values. It grows with each goal taken, so the ranking may read it
     */
    public static <G extends Goal> List<G> of(List<G> goals, Set<Node> bound, ToIntFunction<G> rank) {
        List<G> waiting = new ArrayList<>(goals);
        List<G> ordered = new ArrayList<>();
        while (true) {
            G goal = next(waiting, bound::contains, rank).orElse(null);
            if (goal == null) {
                return ordered;
            }
            waiting.remove(goal);
            ordered.add(goal);
            bound.addAll(goal.variables());
        }
    }

    /** The goal to run next, if any can run. */
    public static <G extends Goal> Optional<G> next(List<G> goals, Predicate<Node> isBound, ToIntFunction<G> rank) {
        G best = null;
        int lowest = 0;
        for (G goal : goals) {
            if (goal.canRun(isBound)) {
                int its = rank.applyAsInt(goal);
                if (best == null || its < lowest) {
                    best = goal;
                    lowest = its;
                }
            }
        }
        return Optional.ofNullable(best);
    }
}
