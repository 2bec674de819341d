package org.rifjena.engine.indexed.store;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;

/**
 * Finds rows by some of their columns. The rows with one key form a chain from the newest to the oldest, so a reader
 * skips those that are too new for it, and a join of new rows stops at the first old one. Removed rows stay in their
 * chains.
 *
 * <p>Every row in {@code slots} lies within {@code cells} and {@code older}: when an array has to grow, the writer goes
 * on in a new index, and leaves this one to its readers.
 */
public final class Index {
    private static final int INITIAL_SLOTS = 8;

    /**
     * What an index is on.
     *
     * @param linksOnly whether {@link Rows#CHAINED} rows are left out
     */
    public record Key(List<Integer> columns, boolean linksOnly) {}

    private final Key key;
    private final int[] columns;
    private final int arity;
    private final int[] cells;
    /** Open addressing over keys. A slot holds the newest row's number plus one. */
    private final int[] slots;

    private final int[] older;
    private int keys;
    private int covered;

    private Index(Key key, Rows rows, int[] slots, int[] older) {
        this.key = key;
        this.columns = new int[key.columns().size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = key.columns().get(i);
        }
        this.arity = rows.arity();
        this.cells = rows.cells;
        this.slots = slots;
        this.older = older;
    }

    static Index build(Key key, Rows rows) {
        return new Index(key, rows, new int[INITIAL_SLOTS], new int[rows.flags.length]).extendedTo(rows);
    }

    /** This index, or its successor, with all of these rows in it. */
    @SuppressWarnings("ReferenceEquality")
    Index extendedTo(Rows rows) {
        Index index = cells == rows.cells ? this : successor(rows, slots.clone());
        for (int row = index.covered; row < rows.size(); row++) {
            if (index.keys * 3L > index.slots.length * 2L) {
                index = index.rehashed(rows);
            }
            if (!(key.linksOnly() && rows.has(row, Rows.CHAINED))) {
                index.add(row);
            }
            index.covered = row + 1;
        }
        return index;
    }

    private Index successor(Rows rows, int[] newSlots) {
        int capacity = rows.flags.length;
        Index next = new Index(key, rows, newSlots, older.length == capacity ? older : Arrays.copyOf(older, capacity));
        next.keys = keys;
        next.covered = covered;
        return next;
    }

    private Index rehashed(Rows rows) {
        int[] larger = new int[slots.length * 2];
        int mask = larger.length - 1;
        for (int slot : slots) {
            if (slot != 0) {
                int at = Hash.of(cells, (slot - 1) * arity, columns) & mask;
                while (larger[at] != 0) {
                    at = (at + 1) & mask;
                }
                larger[at] = slot;
            }
        }
        return successor(rows, larger);
    }

    private void add(int row) {
        int mask = slots.length - 1;
        int at = Hash.of(cells, row * arity, columns) & mask;
        while (slots[at] != 0 && !sameKey(slots[at] - 1, row)) {
            at = (at + 1) & mask;
        }
        if (slots[at] == 0) {
            keys++;
        }
        older[row] = slots[at] - 1;
        VarHandle.releaseFence();
        slots[at] = row + 1;
    }

    private boolean sameKey(int row, int other) {
        for (int column : columns) {
            if (cells[row * arity + column] != cells[other * arity + column]) {
                return false;
            }
        }
        return true;
    }

    /** The newest row below {@code limit} that has these values in the indexed columns, or {@link Rows#NONE}. */
    public int newest(int[] values, int limit) {
        int mask = slots.length - 1;
        for (int at = Hash.of(values, 0, columns.length) & mask; ; at = (at + 1) & mask) {
            int row = slots[at] - 1;
            if (row >= limit) {
                VarHandle.acquireFence();
            }
            if (row == Rows.NONE || hasKey(row, values)) {
                while (row >= limit) {
                    row = older[row];
                }
                return row;
            }
        }
    }

    private boolean hasKey(int row, int[] values) {
        for (int i = 0; i < columns.length; i++) {
            if (cells[row * arity + columns[i]] != values[i]) {
                return false;
            }
        }
        return true;
    }

    /** The next row of a chain, or {@link Rows#NONE}. */
    public int older(int row) {
        return older[row];
    }

    boolean covers(Rows rows) {
        return covered >= rows.size();
    }

    long bytes() {
        return Integer.BYTES * ((long) slots.length + older.length);
    }
}
