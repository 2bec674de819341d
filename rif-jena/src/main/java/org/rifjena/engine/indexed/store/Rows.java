package org.rifjena.engine.indexed.store;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a {@link Table} had at one moment. It shares the table's arrays, which the writer only appends to, or
 * marks with later versions.
 */
public final class Rows {
    /** The number of no row. */
    public static final int NONE = -1;

    /** The flag of a row that is asserted under just these names. */
    public static final byte ASSERTED = 1;

    /**
     * The flag of a row that a transitive rule derived. The other rows are links, and every chained row is a path of
     * links, so it is enough to extend paths by one link.
     */
    public static final byte CHAINED = 2;

    /** How many rows have their slots fetched together. */
    public static final int STRIDE = 128;

    private static final int SAMPLE = 32;
    private static final int LONG_TO_HASH = 1 << 16;

    final int[] cells;
    final byte[] flags;

    private final Slots slots;
    private final int predicate;
    private final int arity;
    private final int size;
    private final int @Nullable [] removedAt;
    private final int version;

    Rows(Table table, int version) {
        this.predicate = table.predicate();
        this.arity = table.arity();
        this.size = table.size();
        this.cells = table.cells;
        this.flags = table.flags;
        this.slots = table.slots();
        this.removedAt = table.removedAt;
        this.version = version;
    }

    public int predicate() {
        return predicate;
    }

    public int arity() {
        return arity;
    }

    /** The number of rows, removed ones included. */
    public int size() {
        return size;
    }

    /** The cells of all rows, end to end, for loops that only read them. */
    public int[] cells() {
        return cells;
    }

    /** Whether a row may have been removed. */
    public boolean hasRemovals() {
        return removedAt != null;
    }

    public int cell(int row, int column) {
        return cells[row * arity + column];
    }

    /** Puts some columns of a row at the start of an array, and gives that. */
    public int[] select(int row, int[] columns, int[] into) {
        for (int i = 0; i < columns.length; i++) {
            into[i] = cells[row * arity + columns[i]];
        }
        return into;
    }

    public boolean has(int row, byte flag) {
        return (flags[row] & flag) != 0;
    }

    public boolean isLive(int row) {
        return outlived(row, version);
    }

    /** Whether a row was not removed in or before a version. */
    public boolean outlived(int row, int past) {
        return removedAt == null || removedAt[row] == 0 || removedAt[row] > past;
    }

    /** Whether a row has the constants of a pattern, which starts with the predicate. */
    public boolean matches(int row, int[] pattern) {
        for (int column = 0; column < arity; column++) {
            if (pattern[column + 1] != TermArrays.NONE && pattern[column + 1] != cell(row, column)) {
                return false;
            }
        }
        return true;
    }

    /** Whether rows are many, and all in an even sample match a pattern. An index on its constants would be of no use. */
    public boolean mostlyMatch(int[] pattern) {
        int sampled = 0;
        while (size >= SAMPLE * STRIDE && sampled < SAMPLE && matches(size - 1 - size / SAMPLE * sampled, pattern)) {
            sampled++;
        }
        return sampled == SAMPLE;
    }

    /** A row as a fact: the predicate, then the arguments. */
    public int[] fact(int row) {
        int[] fact = new int[arity + 1];
        fact[0] = predicate;
        for (int column = 0; column < arity; column++) {
            fact[column + 1] = cell(row, column);
        }
        return fact;
    }

    /** Has another thread make the hash table of these rows, if that is long work and has not been done. */
    public void hashAhead(Executor other) {
        if (size >= LONG_TO_HASH && !slots.isMade()) {
            other.execute(slots::array);
        }
    }

    /** The live row whose cells are those of {@code terms} from {@code from} on, or {@link #NONE}. */
    public int find(int[] terms, int from) {
        int hash = Hash.of(terms, from, arity);
        int[] array = slots.array();
        int mask = array.length - 1;
        for (int at = hash & mask; ; at = (at + 1) & mask) {
            int slot = array[at];
            if (slot == 0) {
                return NONE;
            }
            int row = (slot & mask) - 1;
            if (((slot ^ hash) & ~mask) == 0 && row < size && holds(cells, row, arity, terms, from) && isLive(row)) {
                return row;
            }
        }
    }

    /**
     * Reads the slots of some tuples, and then the rows that those lead to. The loads of a short loop do not wait for each
     * other, so their cache misses overlap.
     *
     * @param first the place of the first tuple in the array
     * @param step the distance from one to the next
     * @param candidates gets for each tuple the first row with its hash, or {@link #NONE}. It needs one more place
     */
    public void prefetch(int[] tuples, int first, int step, int count, int[] candidates) {
        int[] array = slots.array();
        for (int i = 0; i < count; i++) {
            candidates[i] = Hash.of(tuples, first + i * step, arity);
        }
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += array[candidates[i] & (array.length - 1)];
        }
        for (int i = 0; i < count; i++) {
            candidates[i] = candidate(array, candidates[i]);
        }
        for (int i = 0; i < count && arity > 0; i++) {
            sum += cells[Math.max(0, candidates[i]) * arity];
        }
        // Unless it is kept, the compiler drops the loads.
        candidates[count] = sum;
    }

    /**
     * Drops the facts that are live rows from a part of an array, and moves the others down.
     *
     * @param kept where the first fact that stays goes
     * @param scratch room for a number for each fact, and one more
     * @return the place after the last fact that stays
     */
    public int sift(int[] facts, int from, int to, int kept, int[] scratch) {
        int width = arity + 1;
        int count = (to - from) / width;
        prefetch(facts, from + 1, width, count, scratch);
        int end = kept;
        for (int i = 0, at = from; i < count; i++, at += width) {
            if (!has(facts, at + 1, scratch[i])) {
                for (int cell = at; cell < at + width; cell++) {
                    facts[end++] = facts[cell];
                }
            }
        }
        return end;
    }

    /** Whether a tuple is a live row, given what {@link #prefetch} has found for it. */
    public boolean has(int[] tuples, int at, int candidate) {
        return candidate != NONE
                && ((holds(cells, candidate, arity, tuples, at) && isLive(candidate)) || find(tuples, at) != NONE);
    }

    /** The first row that has a hash, or {@link #NONE}. */
    private int candidate(int[] array, int hash) {
        int mask = array.length - 1;
        for (int at = hash & mask; array[at] != 0; at = (at + 1) & mask) {
            if (((array[at] ^ hash) & ~mask) == 0 && (array[at] & mask) <= size) {
                return (array[at] & mask) - 1;
            }
        }
        return NONE;
    }

    /** Whether a row of some cells is the same as the terms from a place in an array on. */
    public static boolean holds(int[] cells, int row, int arity, int[] terms, int from) {
        if (arity == 2 || arity == 3) {
            int at = arity * row;
            return cells[at] == terms[from]
                    && cells[at + 1] == terms[from + 1]
                    && (arity == 2 || cells[at + 2] == terms[from + 2]);
        }
        for (int column = 0; column < arity; column++) {
            if (cells[row * arity + column] != terms[from + column]) {
                return false;
            }
        }
        return true;
    }
}
