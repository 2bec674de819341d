package org.rifjena.engine.indexed.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The targets of each vertex, in the order in which the edges were given. */
public final class Edges {
    private static final int SAMPLE = 1 << 14;

    /** The targets of vertex {@code v} stand from {@code starts[v]} up to {@code starts[v + 1]}. */
    private final int[] starts;

    final int[] targets;

    /** Gathers edges in blocks, so that growing copies none. */
    public static final class Builder {
        private static final int FIRST_BLOCK = 32;
        private static final int LARGEST_BLOCK = 1 << 14;

        private final List<int[]> full = new ArrayList<>();
        /** Sources and targets in turn. */
        private int[] block = new int[FIRST_BLOCK];

        private int used;
        private int size;

        public void add(int source, int target) {
            if (used == block.length) {
                full.add(block);
                block = new int[Math.min(LARGEST_BLOCK, 2 * used)];
                used = 0;
            }
            block[used] = source;
            block[used + 1] = target;
            used += 2;
            size++;
        }

        public void addAll(int[] sources, int[] targets, int count) {
            for (int i = 0; i < count; i++) {
                add(sources[i], targets[i]);
            }
        }

        public int size() {
            return size;
        }

        /** For so many vertices, which has to be more than any source and any that is asked about. */
        public Edges build(int vertexCount) {
            Edges edges = new Edges(vertexCount, size);
            full.forEach(it -> edges.count(it, it.length));
            edges.count(block, used);
            for (int vertex = 1; vertex <= vertexCount; vertex++) {
                edges.starts[vertex] += edges.starts[vertex - 1];
            }
            edges.place(block, used);
            for (int i = full.size() - 1; i >= 0; i--) {
                edges.place(full.get(i), full.get(i).length);
            }
            return edges;
        }
    }

    private Edges(int vertexCount, int edgeCount) {
        starts = new int[vertexCount + 1];
        targets = new int[edgeCount];
    }

    private void count(int[] block, int end) {
        for (int at = 0; at < end; at += 2) {
            starts[block[at]]++;
        }
    }

    private void place(int[] block, int end) {
        for (int at = end - 2; at >= 0; at -= 2) {
            targets[--starts[block[at]]] = block[at + 1];
        }
    }

    public int size() {
        return targets.length;
    }

    public int[] targets(int vertex) {
        return Arrays.copyOfRange(targets, start(vertex), end(vertex));
    }

    /** About how many ways there are to take one of these edges and then one of some others. */
    public long pathsThrough(Edges next) {
        long paths = 0;
        int step = 1 + targets.length / SAMPLE;
        for (int edge = 0; edge < targets.length; edge += step) {
            paths += next.end(targets[edge]) - next.start(targets[edge]);
        }
        return paths * step;
    }

    int start(int vertex) {
        return starts[vertex];
    }

    int end(int vertex) {
        return starts[vertex + 1];
    }

    /** For each of so many vertices an empty array if it is a target, else null. */
    public int[] @Nullable [] placesForTargets(int vertexCount) {
        int[] empty = {};
        int[] @Nullable [] places = new int[vertexCount][];
        for (int target : targets) {
            places[target] = empty;
        }
        return places;
    }

    /** For each vertex, the most edges on a path from it. The order is that of {@link #targetsFirst}. */
    public int[] heights(int[] order) {
        int[] heights = new int[order.length];
        for (int vertex : order) {
            for (int edge = start(vertex); edge < end(vertex); edge++) {
                heights[vertex] = Math.max(heights[vertex], heights[targets[edge]] + 1);
            }
        }
        return heights;
    }

    /** The first so many vertices, each after its targets; null if they have a cycle. */
    public int @Nullable [] targetsFirst(int vertexCount) {
        int[] order = new int[vertexCount];
        int placed = 0;
        int[] nextEdge = new int[vertexCount];
        Arrays.setAll(nextEdge, this::start);
        boolean[] entered = new boolean[vertexCount];
        boolean[] left = new boolean[vertexCount];
        int[] path = new int[vertexCount];
        for (int root = 0; root < vertexCount; root++) {
            int depth = entered[root] ? -1 : 0;
            path[0] = root;
            while (depth >= 0) {
                int vertex = path[depth];
                entered[vertex] = true;
                if (nextEdge[vertex] == end(vertex)) {
                    left[vertex] = true;
                    order[placed++] = vertex;
                    depth--;
                } else if (left[targets[nextEdge[vertex]]]) {
                    nextEdge[vertex]++;
                } else if (entered[targets[nextEdge[vertex]]]) {
                    return null;
                } else {
                    path[++depth] = targets[nextEdge[vertex]];
                }
            }
        }
        return order;
    }
}
