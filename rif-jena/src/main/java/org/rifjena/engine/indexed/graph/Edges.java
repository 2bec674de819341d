package org.rifjena.engine.indexed.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Rows;

/** The live rows of a table of pairs, as the list of targets of each vertex, in the order of the rows. */
public final class Edges {
    /** The targets of vertex {@code v} stand from {@code starts[v]} up to {@code starts[v + 1]}. */
    private final int[] starts;

    final int[] targets;

    /**
     * @param sourceColumn the column that an edge starts from
     * @param leftOut the flags of rows that are no edges
     */
    public Edges(Rows rows, int sourceColumn, byte leftOut, Vertices vertices) {
        int[] sources = new int[rows.size()];
        int[] ends = new int[rows.size()];
        int count = 0;
        for (int row = 0; row < rows.size(); row++) {
            if (rows.isLive(row) && !rows.has(row, leftOut)) {
                sources[count] = vertices.of(rows.cell(row, sourceColumn));
                ends[count++] = vertices.of(rows.cell(row, 1 - sourceColumn));
            }
        }
        starts = new int[vertices.count() + 1];
        targets = new int[count];
        sort(sources, ends);
    }

    private void sort(int[] sources, int[] ends) {
        for (int edge = 0; edge < targets.length; edge++) {
            starts[sources[edge]]++;
        }
        for (int vertex = 1; vertex < starts.length; vertex++) {
            starts[vertex] += starts[vertex - 1];
        }
        for (int edge = targets.length - 1; edge >= 0; edge--) {
            targets[--starts[sources[edge]]] = ends[edge];
        }
    }

    /** A vertex that was numbered after these edges were read has none of them. */
    int start(int vertex) {
        return starts[Math.min(vertex, starts.length - 1)];
    }

    int end(int vertex) {
        return start(vertex + 1);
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
