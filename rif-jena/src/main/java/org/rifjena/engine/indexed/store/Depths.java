package org.rifjena.engine.indexed.store;

import java.util.Arrays;

/**
 * How many steps a search took to each of the rows that it added. Counted as ticks, they put each row after its grounds,
 * as rounds of joins would have, and so lead to proofs that are as short.
 */
final class Depths {
    /** Ascending: where each run of rows of one depth starts. */
    private final IntList firstRows = new IntList();

    private final IntList depths = new IntList();
    private int deepest;

    /** Starts with the runs of some others, in their order. */
    Depths(Depths... parts) {
        for (Depths part : parts) {
            firstRows.addAll(part.firstRows);
            depths.addAll(part.depths);
            deepest = Math.max(deepest, part.deepest);
        }
    }

    void begin(int firstRow, int depth) {
        if (depths.isEmpty() || depths.get(depths.size() - 1) != depth) {
            firstRows.add(firstRow);
            depths.add(depth);
            deepest = Math.max(deepest, depth);
        }
    }

    int of(int row) {
        int found = Arrays.binarySearch(firstRows.array(), 0, firstRows.size(), row);
        return depths.get(found >= 0 ? found : -found - 2);
    }

    int deepest() {
        return deepest;
    }

    long bytes() {
        return 2L * Integer.BYTES * depths.array().length;
    }
}
