package org.rifjena.engine.indexed.store;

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

    public int cell(int row, int column) {
        return cells[row * arity + column];
    }

    public boolean has(int row, byte flag) {
        return (flags[row] & flag) != 0;
    }

    public boolean isLive(int row) {
        return removedAt == null || removedAt[row] == 0 || removedAt[row] > version;
    }

    /** A row as a fact: the predicate, then the arguments. */
    public int[] fact(int row) {
        int[] fact = new int[arity + 1];
        fact[0] = predicate;
        System.arraycopy(cells, row * arity, fact, 1, arity);
        return fact;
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
     * Reads the slots of a run of facts ahead of their use. The loads do not wait for each other, so their cache misses
     * overlap. The caller has to keep the result, or the compiler would drop them.
     */
    public int prefetch(int[] facts, int from, int to) {
        int[] array = slots.array();
        int mask = array.length - 1;
        int sum = 0;
        for (int at = from; at < to; at += arity + 1) {
            sum += array[Hash.of(facts, at + 1, arity) & mask];
        }
        return sum;
    }

    static boolean holds(int[] cells, int row, int arity, int[] terms, int from) {
        if (arity == 2) {
            return cells[2 * row] == terms[from] && cells[2 * row + 1] == terms[from + 1];
        }
        for (int column = 0; column < arity; column++) {
            if (cells[row * arity + column] != terms[from + column]) {
                return false;
            }
        }
        return true;
    }
}
