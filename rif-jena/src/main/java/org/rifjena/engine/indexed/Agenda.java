package org.rifjena.engine.indexed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Chooses the next task among those that have work: one of the lowest level. Within a level, tasks go by component. A
 * component that cannot create terms has an end, and runs to it before anything that reads it. Any other gets one pass in
 * each sweep over the level, so that a rule without an end starves no other.
 */
final class Agenda {
    static final int NONE = -1;

    private final int[] components;
    private final BitSet endless;
    /** The tasks in order. All that follows is by place in this order, but for {@link #places}. */
    private final int[] tasks;

    private final int[] places;
    private final long[] levels;
    private final int[] starts;
    private final int[] ends;
    /** The first place of the same level. */
    private final int[] floors;
    /** At the first place of a level, the last task to run there. */
    private final int[] cursors;

    private BitSet pending = new BitSet();
    /** The first place that is pending, or {@link #NONE}. It spares each turn a pass over the idle tasks. */
    private int lowest = NONE;

    /**
     * @param components that of each task, in ascending order
     * @param endless the components that create terms
     */
    Agenda(int[] components, BitSet endless) {
        this.components = components;
        this.endless = endless;
        tasks = new int[components.length];
        places = new int[tasks.length];
        levels = new long[tasks.length];
        starts = new int[tasks.length];
        ends = new int[tasks.length];
        floors = new int[tasks.length];
        cursors = new int[tasks.length];
    }

    /** Gives each task a level. */
    void arrange(IntToLongFunction level) {
        int[] waiting = pending.stream().map(place -> tasks[place]).toArray();
        long[] byTask = IntStream.range(0, tasks.length).mapToLong(level).toArray();
        List<Integer> ordered = IntStream.range(0, tasks.length)
                .boxed()
                .sorted(Comparator.comparingLong(task -> byTask[task]))
                .toList();
        for (int place = 0; place < tasks.length; place++) {
            tasks[place] = ordered.get(place);
            places[tasks[place]] = place;
            levels[place] = byTask[tasks[place]];
            boolean staysLevel = place > 0 && levels[place - 1] == levels[place];
            floors[place] = staysLevel ? floors[place - 1] : place;
            starts[place] =
                    staysLevel && components[tasks[place - 1]] == components[tasks[place]] ? starts[place - 1] : place;
        }
        for (int place = tasks.length - 1; place >= 0; place--) {
            ends[place] = place + 1 < tasks.length && starts[place + 1] == starts[place] ? ends[place + 1] : place + 1;
        }
        Arrays.fill(cursors, NONE);
        pending = new BitSet();
        lowest = NONE;
        Arrays.stream(waiting).forEach(this::add);
    }

    void add(int task) {
        pending.set(places[task]);
        if (lowest == NONE || places[task] < lowest) {
            lowest = places[task];
        }
    }

    /** Whether a task's component has work to do, or is doing it. */
    boolean isActive(int task) {
        int place = places[task];
        int waiting = pending.nextSetBit(starts[place]);
        int last = cursors[floors[place]];
        return (waiting >= 0 && waiting < ends[place]) || (last >= starts[place] && last < ends[place]);
    }

    void clear() {
        pending.clear();
        lowest = NONE;
        Arrays.fill(cursors, 0, Math.min(1, cursors.length), NONE);
    }

    boolean isEmpty() {
        return lowest == NONE;
    }

    /** The level of the next task, or the highest of all if there is none. */
    long level() {
        return isEmpty() ? Long.MAX_VALUE : levels[lowest];
    }

    /**
     * Takes a task off the agenda, which must not be empty.
     *
     * @param isFair false if a component that creates terms is to run to its end like any other
     */
    int next(boolean isFair) {
        int first = lowest;
        int last = cursors[floors[first]];
        int place = pending.nextSetBit(last + 1);
        if (last != NONE && (place < 0 || place >= ends[last])) {
            place = pending.nextSetBit(isFair && endless.get(components[tasks[last]]) ? ends[last] : starts[last]);
        }
        place = place < 0 || floors[place] != floors[first] ? first : place;
        cursors[floors[first]] = place;
        pending.clear(place);
        lowest = place == first ? pending.nextSetBit(first) : first;
        return tasks[place];
    }
}
