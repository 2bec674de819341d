package org.rifjena.engine.indexed.store;

import java.util.Arrays;

/**
 * When the rows of a table were added, by the store's clock. It tells a rule which rows are new to it, and orders all
 * facts so that each derived one comes after its grounds.
 */
final class Timeline {
    private long[] ticks;
    /** For each tick in which rows were added, the first of them. */
    private int[] firstRows;

    private int length;

    Timeline() {
        this(new long[2], new int[2], 0);
    }

    private Timeline(long[] ticks, int[] firstRows, int length) {
        this.ticks = ticks;
        this.firstRows = firstRows;
        this.length = length;
    }

    Timeline frozen() {
        return new Timeline(ticks, firstRows, length);
    }

    void begin(long tick, int firstRow) {
        if (length == ticks.length) {
            ticks = Arrays.copyOf(ticks, length * 2);
            firstRows = Arrays.copyOf(firstRows, length * 2);
        }
        ticks[length] = tick;
        firstRows[length++] = firstRow;
    }

    /** How many of a table's {@code size} rows were added before a tick. */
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

    long tickOf(int row) {
        int found = Arrays.binarySearch(firstRows, 0, length, row);
        return ticks[found >= 0 ? found : -found - 2];
    }
}
