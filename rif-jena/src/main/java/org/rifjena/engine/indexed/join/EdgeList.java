package org.rifjena.engine.indexed.join;

import org.rifjena.engine.indexed.graph.Edges;
import org.rifjena.engine.indexed.graph.Vertices;
import org.rifjena.engine.indexed.store.Store;

/** Gathers the tuples of a part of a {@link Product} as edges: the first terms of each are its source, the rest its target. */
final class EdgeList implements Destination {
    /** It holds no more edges than this beyond the number of facts, since a plain join needs no room at all. */
    private static final int SPARE_EDGES = 1 << 22;

    private static final int MAX_EDGES = 1 << 29;

    private static final int STRIDE = 256;

    private final Vertices from;
    private final Vertices to;
    private final CompiledRule rule;
    private final Store store;
    private final long limit;
    private final Edges.Builder edges = new Edges.Builder();
    private final Faults faults = new Faults();
    private final int[] sources = new int[STRIDE];
    private final int[] targets = new int[STRIDE];
    private volatile boolean full;

    EdgeList(Vertices from, Vertices to, CompiledRule rule, Store store) {
        this.from = from;
        this.to = to;
        this.rule = rule;
        this.store = store;
        this.limit = Math.min(MAX_EDGES, SPARE_EDGES + store.liveRows());
    }

    @Override
    public void write(int[] tuples, int end, long firings) {
        full = full || edges.size() + firings > limit;
        if (full) {
            return;
        }
        if (rule.createsTerms()) {
            InlineIntegers.number(tuples, 0, end, store.dictionary());
        }
        int width = from.width() + to.width();
        for (int at = 0; at < end; ) {
            int count = Math.min((end - at) / width, STRIDE);
            from.number(tuples, at, width, count, sources);
            to.number(tuples, at + from.width(), width, count, targets);
            edges.addAll(sources, targets, count);
            at += count * width;
        }
    }

    @Override
    public Faults faults() {
        return faults;
    }

    /** Whether it has dropped edges for want of room. Any thread may ask. */
    boolean isFull() {
        return full;
    }

    /** Whether the edges are all that the join gave, and it met no fault. */
    boolean isComplete() {
        return !full && faults.count() == 0;
    }

    int size() {
        return edges.size();
    }

    Edges edges() {
        return edges.build(from.count());
    }
}
