package org.rifjena.engine.indexed.store;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When the rows of a table were added, by the store's clock. It tells a rule which rows are new to it, and orders all
 * facts so that each derived one comes after its grounds.
 */
final class Timeline {
    private long[] ticks;
    /** For each tick in which rows were added, the first of them. */
    private int[] firstRows;

    /** For each such tick, the further ticks of its rows, if a search added them. */
    private @Nullable Depths[] depths;

    private int length;

    Timeline() {
        this(new long[2], new int[2], new Depths[2], 0);
    }

    private Timeline(long[] ticks, int[] firstRows, @Nullable Depths[] depths, int length) {
        this.ticks = ticks;
        this.firstRows = firstRows;
        this.depths = depths;
        this.length = length;
    }

    Timeline frozen() {
        return new Timeline(ticks, firstRows, depths, length);
    }

    void begin(long tick, int firstRow, @Nullable Depths further) {
        if (length == ticks.length) {
            ticks = Arrays.copyOf(ticks, length * 2);
            firstRows = Arrays.copyOf(firstRows, length * 2);
            depths = Arrays.copyOf(depths, length * 2);
        }
        depths[length] = further;
        ticks[length] = tick;
        firstRows[length++] = firstRow;
    }

    /** How many of a table's {@code size} rows were added before a tick, which is not one within a search. */
    int rowsBefore(long tick, int size) {
        if (length == 0 || ticks[length - 1] < tick) {
            return size;
        }
        if (length == 1 || ticks[length - 2] < tick) {
            return firstRows[length - 1];
        }
        int found = Arrays.binarySearch(ticks, 0, length, tick);
        return firstRows[found >= 0 ? found : -found - 1];
    }

    private int spanOf(int row) {
        int found = Arrays.binarySearch(firstRows, 0, length, row);
        return found >= 0 ? found : -found - 2;
    }

    /** The tick of a row, less its depth in a search. */
    long startOf(int row) {
        return ticks[spanOf(row)];
    }

    long tickOf(int row) {
        int span = spanOf(row);
        Depths further = depths[span];
        return ticks[span] + (further == null ? 0 : further.of(row));
    }

    /** The size of the depths. */
    long bytes() {
        return Arrays.stream(depths)
                .filter(Objects::nonNull)
                .mapToLong(Depths::bytes)
                .sum();
    }
}
