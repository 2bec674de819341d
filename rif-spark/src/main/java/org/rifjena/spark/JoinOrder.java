package org.rifjena.spark;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Goal;
import org.rifjena.program.GoalOrder;
import org.rifjena.program.Identity;
import org.rifjena.program.Not;

/** Orders the goals of a clause so that few matches are shuffled: what a task can do by itself comes first. */
final class JoinOrder {
    /** The kinds of goal, in order of preference. */
    private enum Rank {
        FREE,
        /** A test of a literal's type, which spares later calls a complaint. */
        GUARD,
        TEST,
        LOOK_UP,
        /** A call whose result an atom needs. */
        FEEDING_CALL,
        ANTI_JOIN,
        JOIN,
        CALL,
        SMALL_PRODUCT,
        PRODUCT
    }

    private static final int DEGREES = Long.SIZE + 1;

    private final FactStore store;

    JoinOrder(FactStore store) {
        this.store = store;
    }

    /**
     * The atom to read first. It is a large one if there is any, since that saves its shuffle.
     *
     * @param fresh the atom that is confined to new facts, if one is
     */
    Atom start(List<Atom> atoms, @Nullable Atom fresh) {
        if (fresh != null && (!store.isSmall(fresh) || atoms.stream().allMatch(store::isSmall))) {
            return fresh;
        }
        return Collections.min(
                atoms,
                Comparator.comparing(store::isSmall)
                        .thenComparing(
                                atom -> fresh != null && Collections.disjoint(atom.variables(), fresh.variables()))
                        .thenComparingLong(store::count));
    }

    /** The goals that follow the first atom. */
    List<Goal> after(Atom start, List<Goal> others) {
        Set<Node> bound = new HashSet<>(start.variables());
        List<Goal> ordered = GoalOrder.of(others, bound, goal -> cost(goal, others, bound));
        if (ordered.size() < others.size()) {
            throw new IllegalArgumentException("the goals cannot all run: " + others);
        }
        return ordered;
    }

    private int cost(Goal goal, List<Goal> others, Set<Node> bound) {
        List<Node> free = goal.variables().stream()
                .filter(variable -> !bound.contains(variable))
                .toList();
        if (goal instanceof Call call) {
            return cost(rank(call, free, others), 0);
        } else if (goal instanceof Not not) {
            return cost(store.isSmall(not.atom()) ? Rank.FREE : Rank.ANTI_JOIN, 0);
        }
        Atom atom = (Atom) goal;
        boolean isConnected = free.size() < atom.variables().size();
        if (!store.isSmall(atom)) {
            return isConnected ? cost(Rank.JOIN, free.size()) : cost(Rank.PRODUCT, store.count(atom));
        } else if (free.isEmpty()) {
            return cost(Rank.FREE, 0);
        }
        List<Node> terms = Patterns.terms(atom);
        List<Integer> key = IntStream.range(0, terms.size())
                .filter(i -> bound.contains(terms.get(i)))
                .boxed()
                .toList();
        return cost(
                isConnected ? Rank.LOOK_UP : Rank.SMALL_PRODUCT,
                store.table(atom).value().index(key).fanOut());
    }

    private static Rank rank(Call call, List<Node> free, List<Goal> others) {
        if (call.procedure() instanceof Identity) {
            return Rank.FREE;
        } else if (free.isEmpty()) {
            return call.procedure().name().startsWith("is-") ? Rank.GUARD : Rank.TEST;
        }
        boolean feeds = others.stream()
                .anyMatch(other -> other instanceof Atom && !Collections.disjoint(other.variables(), free));
        return feeds ? Rank.FEEDING_CALL : Rank.CALL;
    }

    @SuppressWarnings("EnumOrdinal") // The ranks are declared in order.
    private static int cost(Rank rank, long size) {
        return rank.ordinal() * DEGREES + Long.SIZE - Long.numberOfLeadingZeros(size);
    }
}
