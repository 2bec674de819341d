package org.rifjena.engine.indexed.store;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
    private static final int SLOTS_A_ROW = 6;

    // A small table may have more, up to so many in all.
    private static final int SLOTS_A_ROW_IF_FEW = 32;
    private static final int FEW_SLOTS = 1 << 20;

    /**
     * What an index is on.
     *
     * @param linksOnly whether {@link Rows#CHAINED} rows are left out
     */
    public record Key(List<Integer> columns, boolean linksOnly) {
        // Each run of a join asks for its indexes, and a record's own methods are slow until they have been optimised.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && linksOnly == key.linksOnly && columns.equals(key.columns);
        }

        @Override
        public int hashCode() {
            int hash = 0;
            for (int i = 0; i < columns.size(); i++) {
                hash = 31 * hash + columns.get(i);
            }
            return hash;
        }
    }

    private final Key key;
    private final int[] columns;
    private final int arity;
    private final int[] cells;
    /** Whether a key is one term, whose number is its slot. Otherwise the slots are open addressing over hashes. */
    private final boolean direct;

    /** For each key, the newest row's number plus one. */
    private final int[] slots;

    private final int[] older;
    private int keys;
    private int covered;

    private Index(Key key, Rows rows, boolean direct, int[] slots, int[] older) {
        this.direct = direct;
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

    /** The index is direct if the largest term in its one column leaves few slots empty. */
    static Index build(Key key, Rows rows) {
        int largest = -1;
        for (int row = 0; key.columns().size() == 1 && row < rows.size(); row++) {
            largest = Math.max(largest, rows.cell(row, key.columns().get(0)));
        }
        boolean direct = largest >= 0 && isDense(largest, rows) && rows.predicate() >= 0;
        int[] slots = new int[direct ? largest + 1 : INITIAL_SLOTS];
        return new Index(key, rows, direct, slots, new int[rows.flags.length]).extendedTo(rows);
    }

    private static boolean isDense(int largestTerm, Rows rows) {
        return largestTerm
                < Math.max(
                        (long) SLOTS_A_ROW * rows.size(), Math.min(FEW_SLOTS, (long) SLOTS_A_ROW_IF_FEW * rows.size()));
    }

    /** This index, or its successor, with all of these rows in it. */
    @SuppressWarnings("ReferenceEquality")
    Index extendedTo(Rows rows) {
        Index index = cells == rows.cells ? this : successor(rows, slots.clone());
        for (int row = index.covered; row < rows.size(); row++) {
            int term = direct ? rows.cell(row, columns[0]) : 0;
            if (term >= index.slots.length) {
                if (!isDense(term, rows)) {
                    return build(key, rows);
                }
                index = index.successor(rows, Arrays.copyOf(index.slots, term + term / 4 + 1));
            } else if (!direct && index.keys * 3L > index.slots.length * 2L) {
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
        Index next = new Index(
                key, rows, direct, newSlots, older.length == capacity ? older : Arrays.copyOf(older, capacity));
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
        int at = direct ? cells[row * arity + columns[0]] : Hash.of(cells, row * arity, columns) & mask;
        while (!direct && slots[at] != 0 && !sameKey(slots[at] - 1, row)) {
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
        int row = direct ? head(values[0], limit) : search(values, limit);
        while (row >= limit) {
            row = older[row];
        }
        return row;
    }

    private int search(int[] values, int limit) {
        int mask = slots.length - 1;
        for (int at = Hash.of(values, 0, columns.length) & mask; ; at = (at + 1) & mask) {
            int row = head(at, limit);
            if (row == Rows.NONE || hasKey(row, values)) {
                return row;
            }
        }
    }

    /** The row in a slot. If it is newer than the reader, the fence makes its cells and its link visible too. */
    private int head(int slot, int limit) {
        int row = slot < slots.length ? slots[slot] - 1 : Rows.NONE;
        if (row >= limit) {
            VarHandle.acquireFence();
        }
        return row;
    }

    private boolean hasKey(int row, int[] values) {
        for (int i = 0; i < columns.length; i++) {
            if (cells[row * arity + columns[i]] != values[i]) {
                return false;
            }
        }
        return true;
    }

    /**
     * Reads the chains of some keys side by side, so that their cache misses overlap.
     *
     * @param values the keys, end to end
     * @param oldest the row at which a chain ends
     * @param budget about how many rows to read
     * @param rows room for a number for each key, and one more
     */
    public void prefetch(int[] values, int count, int oldest, int budget, int[] rows) {
        for (int i = 0; i < count; i++) {
            int slot = direct ? values[i] : Hash.of(values, i * columns.length, columns.length) & (slots.length - 1);
            rows[i] = slot < slots.length ? slots[slot] - 1 : Rows.NONE;
        }
        int sum = 0;
        for (int going = count, read = 0; going > 0 && read < budget; read += going) {
            int before = going;
            going = 0;
            for (int i = 0; i < before; i++) {
                int row = rows[i];
                if (row >= oldest) {
                    sum += cells[row * arity];
                    rows[going++] = older[row];
                }
            }
        }
        // Unless it is kept, the compiler drops the loads.
        rows[count] = sum;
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
