package org.rifjena.engine.indexed.graph;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Pairs;

/**
 * Finds all that a rule pairs with one key, then with the next. Since it has one key at a time, a mark on each
 * vertex tells what is new, where a join would look each pair up in a table far larger than the cache. One thread uses
 * it, and asks about a key once.
 */
public final class Search {
    private static final int STEPS_BETWEEN_REPORTS = 4096;

    /** Told now and then of the work since the last time. It stops the search by throwing. */
    @FunctionalInterface
    public interface Progress {
        void made(long steps, long pairs);
    }

    /** A condition on a key and a member together. */
    @FunctionalInterface
    public interface Filter {
        /** Moves those that pass to the front of a part of an array, and gives the place after them. */
        int keep(int key, int[] members, int from, int to);
    }

    private final Edges known;
    private final Edges steps;
    private final Progress progress;

    /** For each vertex, the mark of the last set that it was put in. */
    private final int[] marks;

    /** The vertices paired with the present key. The last place is written to, but never counted. */
    private final int[] members;

    /** Where, among the new members, each level of the search but the first starts. */
    private final IntList levels = new IntList();

    private int mark;
    private int size;
    private long unreportedSteps;
    private long unreportedVisits;
    private long unreportedPairs;

    /**
     * @param known leads from each key to what it is paired with already
     * @param steps leads to the members of the pairs that the rule concludes
     */
    public Search(Edges known, Edges steps, int vertexCount, Progress progress) {
        this.known = known;
        this.steps = steps;
        this.progress = progress;
        this.marks = new int[vertexCount];
        this.members = new int[vertexCount + 1];
    }

    /**
     * The new members that steps lead to from a key's links, in the form that {@link Pairs} takes.
     *
     * @param recursive whether a new member is a link in turn
     * @param filter what a new member has to pass, if anything
     */
    public int[] reach(int key, Edges links, boolean recursive, @Nullable Filter filter) {
        int old = begin(key);
        unreportedSteps += follow(links.targets, links.start(key), links.end(key));
        for (int done = old; done < size; ) {
            if (filter != null) {
                size = filter.keep(key, members, done, size);
            }
            int reached = size;
            if (recursive) {
                unreportedSteps += follow(members, done, reached);
            }
            if (done > old && reached > done) {
                levels.add(done - old);
            }
            done = reached;
        }
        return end(old);
    }

    /**
     * The new members that a key inherits from others, as one level. Those must have been asked about before.
     *
     * @param parents leads from the key to the others
     * @param inherited for each key that has children, what one step leads to from its members. It is not null for just those
     *     keys, and the key's own is filled in here
     */
    public int[] inheritance(int key, Edges parents, int[] @Nullable [] inherited) {
        int old = begin(key);
        for (int edge = parents.start(key); edge < parents.end(key); edge++) {
            int[] passedOn = Objects.requireNonNull(inherited[parents.targets[edge]]);
            size = add(passedOn, 0, passedOn.length, size);
            unreportedSteps += passedOn.length;
            report(1);
        }
        int[] found = end(old);
        if (inherited[key] != null) {
            int[] all = Arrays.copyOf(members, size);
            mark = -mark;
            size = 0;
            report(follow(all, 0, all.length));
            inherited[key] = Arrays.copyOf(members, size);
        }
        return found;
    }

    private int begin(int key) {
        mark = key + 1;
        levels.clear();
        size = add(known.targets, known.start(key), known.end(key), 0);
        return size;
    }

    /** Makes members of all that one step leads to from some vertices, and gives the number of steps. */
    private long follow(int[] vertices, int from, int to) {
        int count = size;
        long taken = 0;
        for (int i = from; i < to; i++) {
            int start = steps.start(vertices[i]);
            int end = steps.end(vertices[i]);
            taken += end - start;
            count = add(steps.targets, start, end, count);
        }
        size = count;
        return taken;
    }

    /** Adds the vertices that are not yet among so many members, and gives the new number. */
    private int add(int[] vertices, int from, int to, int before) {
        int count = before;
        for (int i = from; i < to; i++) {
            int vertex = vertices[i];
            members[count] = vertex;
            count += marks[vertex] == mark ? 0 : 1;
            marks[vertex] = mark;
        }
        return count;
    }

    private int[] end(int old) {
        unreportedPairs += size - old;
        report(size);
        return Pairs.pack(members, old, size, levels);
    }

    private void report(long visited) {
        unreportedVisits += visited;
        if (unreportedSteps + unreportedVisits >= STEPS_BETWEEN_REPORTS) {
            flush();
        }
    }

    /** Reports the work that has not been reported yet. */
    public void flush() {
        progress.made(unreportedSteps, unreportedPairs);
        unreportedSteps = 0;
        unreportedVisits = 0;
        unreportedPairs = 0;
    }
}
