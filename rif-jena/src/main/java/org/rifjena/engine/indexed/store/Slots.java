package org.rifjena.engine.indexed.store;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The hash table over the whole rows of a table, made when it is first asked for, by the writer or by a reader. So rows
 * that are known to be new are stored without it, and a run that only lists them never pays for it.
 *
 * <p>It is open addressing, at most three quarters full. With {@code mask = length - 1}, a slot holds the row's number
 * plus one in the bits of the mask, and the row's hash in the others. A row that was removed and added again has a slot
 * for each time. The writer goes on to put later rows in the same array.
 */
final class Slots {
    private static final int MIN_LENGTH = 8;
    private static final int MAX_LENGTH = 1 << 30;

    private final int arity;
    private final int rows;
    private final int length;
    private final AtomicBoolean wanted;

    /** Let go of once the array is made. */
    private int[] cells;

    private volatile int @Nullable [] array;

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    /** For a table with no rows. */
    Slots(int arity) {
        this(new int[0], arity, 0, new AtomicBoolean());
    }

    private Slots(int[] cells, int arity, int rows, AtomicBoolean wanted) {
        this.cells = cells;
        this.arity = arity;
        this.rows = rows;
        this.length = lengthFor(rows);
        this.wanted = wanted;
    }

    /** The successor, for the first rows of these cells and at least one more. */
    Slots over(int[] laterCells, int laterRows) {
        return new Slots(laterCells, arity, laterRows, wanted);
    }

    /** Whether this, or any before or after it, has been asked for. */
    boolean isWanted() {
        return wanted.get();
    }

    static int lengthFor(int rows) {
        if (isFull(rows, MAX_LENGTH)) {
            throw new OutOfMemoryError("a table cannot hold " + rows + " rows");
        }
        int length = MIN_LENGTH;
        while (isFull(rows, length)) {
            length *= 2;
        }
        return length;
    }

    static boolean isFull(int rows, int length) {
        return rows * 4L >= length * 3L;
    }

    int length() {
        return length;
    }

    boolean isMade() {
        return array != null;
    }

    int[] array() {
        int[] made = array;
        return made != null ? made : make();
    }

    private synchronized int[] make() {
        int[] slots = array;
        if (slots == null) {
            slots = new int[length];
            place(slots, cells, 0, rows);
            cells = new int[0];
            array = slots;
            wanted.set(true);
        }
        return slots;
    }

    /** Adds later rows to the array, if that has been made and has room for them and one more. Else it says false. */
    boolean extend(int[] laterCells, int from, int to) {
        int[] slots = array;
        if (slots == null || isFull(to, length)) {
            return false;
        }
        place(slots, laterCells, from, to);
        return true;
    }

    private void place(int[] slots, int[] all, int from, int to) {
        int[] hashes = new int[Math.min(to - from, Rows.STRIDE)];
        for (int first = from; first < to; first += hashes.length) {
            place(slots, all, first, Math.min(hashes.length, to - first), hashes);
        }
    }

    private void place(int[] slots, int[] all, int first, int count, int[] hashes) {
        int mask = length - 1;
        for (int i = 0; i < count; i++) {
            hashes[i] = Hash.of(all, (first + i) * arity, arity);
        }
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += slots[hashes[i] & mask];
        }
        prefetched = sum;
        for (int i = 0; i < count; i++) {
            int at = hashes[i] & mask;
            while (slots[at] != 0) {
                at = (at + 1) & mask;
            }
            slots[at] = (hashes[i] & ~mask) | (first + i + 1);
        }
    }
}
