package org.rifjena.engine.indexed.store;

import java.util.Arrays;

/**
 * When the rows of a table were added, by the store's clock. It tells a rule which rows are new to it, and orders all
 * facts so that each derived one comes after its grounds.
 *
 * <p>It is a list of spans. The rows of a span share its tick or, where they follow from each other, have one each.
 */
final class Timeline {
    private long[] ticks;
    private int[] firstRows;
    private boolean[] rowByRow;
    private int length;

    Timeline() {
        this(new long[2], new int[2], new boolean[2], 0);
    }

    private Timeline(long[] ticks, int[] firstRows, boolean[] rowByRow, int length) {
        this.ticks = ticks;
        this.firstRows = firstRows;
        this.rowByRow = rowByRow;
        this.length = length;
    }

    Timeline frozen() {
        return new Timeline(ticks, firstRows, rowByRow, length);
    }

    /** Starts a span, which has to get at least one row. */
    void begin(long tick, int firstRow, boolean aTickEach) {
        if (length == ticks.length) {
            ticks = Arrays.copyOf(ticks, length * 2);
            firstRows = Arrays.copyOf(firstRows, length * 2);
            rowByRow = Arrays.copyOf(rowByRow, length * 2);
        }
        ticks[length] = tick;
        rowByRow[length] = aTickEach;
        firstRows[length++] = firstRow;
    }

    /** How many of a table's {@code size} rows were added before a tick. */
    int rowsBefore(long tick, int size) {
        int spans = spansBefore(tick);
        int end = spans == length ? size : firstRows[spans];
        return spans > 0 && rowByRow[spans - 1]
                ? (int) Math.min(end, firstRows[spans - 1] + Math.min(end, tick - ticks[spans - 1]))
                : end;
    }

    /** How many spans began before a tick. Rules nearly always ask about one of the last two. */
    private int spansBefore(long tick) {
        if (length == 0 || ticks[length - 1] < tick) {
            return length;
        }
        if (length == 1 || ticks[length - 2] < tick) {
            return length - 1;
        }
        int found = Arrays.binarySearch(ticks, 0, length, tick);
        return found >= 0 ? found : -found - 1;
    }

    long tickOf(int row) {
        int found = Arrays.binarySearch(firstRows, 0, length, row);
        int span = found >= 0 ? found : -found - 2;
        return ticks[span] + (rowByRow[span] ? row - firstRows[span] : 0);
    }
}
