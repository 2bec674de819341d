package org.rifjena.engine.indexed.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * The facts of one predicate, as its writer sees them. Rows are appended and never change, except that a removed one is
 * marked with the version that removed it. Growing makes new arrays, so {@link Rows} taken earlier stay valid.
 */
public final class Table {
    private static final int INITIAL_ROWS = 4;
    private static final int MAX_CELLS = Integer.MAX_VALUE - 8;

    /** What a table holds. */
    public enum Kind {
        TRIPLES,
        HIDDEN,
        /** The {@link AssertionCounts}'s entries, which are not facts. */
        ASSERTION_COUNTS
    }

    int[] cells;
    byte[] flags = new byte[INITIAL_ROWS];
    int @Nullable [] removedAt;

    /** The neighbours in the store's list of tables by their last addition. */
    @Nullable
    Table staler;

    @Nullable
    Table fresher;

    private final Store store;
    private final int number;
    private final int predicate;
    private final int arity;
    private final Kind kind;
    private final Timeline timeline = new Timeline();
    private final IntList removals = new IntList();
    private final Map<Index.Key, Index> indexes = new HashMap<>();
    private final Set<Index.Key> wantedByReaders = ConcurrentHashMap.newKeySet();

    /** The largest term in each column, kept until the table {@link #hashesRows}. */
    private final int[] maxima;

    private Slots slots;

    /** How many rows the slots are for. */
    private int hashed;

    private int size;
    private int liveCount;
    private int derivedCount;
    private long lastTick;
    private int committedSize;
    private int committedRemovals;
    private @Nullable Rows rows;
    private boolean frozen;

    Table(Store store, int number, int predicate, int arity, Kind kind) {
        this.store = store;
        this.number = number;
        this.predicate = predicate;
        this.arity = arity;
        this.kind = kind;
        this.cells = new int[INITIAL_ROWS * arity];
        this.slots = new Slots(arity);
        this.maxima = new int[arity];
    }

    /** The position in the order of making. */
    public int number() {
        return number;
    }

    public int predicate() {
        return predicate;
    }

    public int arity() {
        return arity;
    }

    public Kind kind() {
        return kind;
    }

    /** The number of rows, removed ones included. */
    public int size() {
        return size;
    }

    public int liveCount() {
        return liveCount;
    }

    /** The tick of the last addition. */
    long lastTick() {
        return lastTick;
    }

    public long tickOf(int row) {
        return timeline.tickOf(row);
    }

    public int rowsBefore(long tick) {
        return timeline.rowsBefore(tick, size);
    }

    public Rows rows() {
        if (rows == null) {
            rows = new Rows(this, store.version());
        }
        return rows;
    }

    /** An index over all rows so far. It is brought up to date only here, so one that is no longer used costs no time. */
    public Index index(Index.Key key) {
        Index known = indexes.get(key);
        if (known != null && known.covers(rows())) {
            return known;
        }
        Index current = known == null ? Index.build(key, rows()) : known.extendedTo(rows());
        indexes.put(key, current);
        return current;
    }

    /**
     * Adds a row, unless a live one has the same cells.
     *
     * @return that live row, or {@link Rows#NONE} if the row is new
     */
    public int add(int[] terms, int from, byte rowFlags) {
        if (!hashesRows() && raisesMaximum(terms, from)) {
            append(terms, from, rowFlags);
            return Rows.NONE;
        }
        int[] array = slots().array();
        int hash = Hash.of(terms, from, arity);
        int mask = array.length - 1;
        int at = hash & mask;
        for (int slot = array[at]; slot != 0; slot = array[at]) {
            int row = (slot & mask) - 1;
            if (((slot ^ hash) & ~mask) == 0 && Rows.holds(cells, row, arity, terms, from)) {
                if (removedAt == null || removedAt[row] == 0) {
                    return row;
                }
                store.noteWaste(1);
            }
            at = (at + 1) & mask;
        }
        append(terms, from, rowFlags);
        array[at] = (hash & ~mask) | size;
        hashed = size;
        return Rows.NONE;
    }

    /** Adds so many tuples, which stand a step apart, and differ from each other and from all live rows. */
    public void addNew(int[] tuples, int first, int step, int count, byte rowFlags) {
        Arrays.fill(maxima, Integer.MAX_VALUE);
        for (int i = 0; i < count; i++) {
            append(tuples, first + i * step, rowFlags);
        }
    }

    /** Slots that have, or will have, all rows so far, and room for one more. */
    Slots slots() {
        if (hashed < size || Slots.isFull(size, slots.length())) {
            slots = slots.extend(cells, hashed, size) ? slots : slots.over(cells, size);
            hashed = size;
        }
        return slots;
    }

    /** Whether an addition looks its row up. Until anything has had to, rows that are plainly new are just appended. */
    public boolean hashesRows() {
        return slots.isWanted();
    }

    /** Whether a row has a term larger than any in its column, as have most rows that bring a new term. */
    private boolean raisesMaximum(int[] terms, int from) {
        boolean raises = false;
        for (int column = 0; column < arity; column++) {
            raises |= terms[from + column] > maxima[column];
            maxima[column] = Math.max(maxima[column], terms[from + column]);
        }
        return raises;
    }

    private void append(int[] terms, int from, byte rowFlags) {
        if (size == flags.length) {
            grow(size + 1L, size + size / 2L);
        }
        if (lastTick != store.tick()) {
            lastTick = store.tick();
            timeline.begin(lastTick, size, null);
            store.freshen(this);
        }
        for (int column = 0; column < arity; column++) {
            cells[size * arity + column] = terms[from + column];
        }
        flags[size] = rowFlags;
        count(size++, 1);
    }

    /** Adds derived pairs that differ from each other and from all live rows. */
    public void addNew(Pairs pairs, byte rowFlags) {
        long count = pairs.count();
        if (count == 0) {
            return;
        }
        if (size + count > flags.length) {
            // Searches come in rounds, of which each adds much.
            grow(size + count, 2L * size);
        }
        int first = size;
        Arrays.fill(maxima, Integer.MAX_VALUE);
        Depths depths = pairs.copyTo(cells, first);
        size += (int) count;
        Arrays.fill(flags, first, size, rowFlags);
        timeline.begin(store.nextTick(), first, depths);
        lastTick = store.advance(depths.deepest() + 1L) - 1;
        store.freshen(this);
        count(first, (int) count);
    }

    public void remove(int row) {
        if (removedAt == null) {
            removedAt = new int[flags.length];
        }
        removedAt[row] = store.version();
        removals.add(row);
        count(row, -1);
    }

    /** Counts rows that have the flags of this one. */
    private void count(int row, int change) {
        liveCount += change;
        boolean derived = kind != Kind.ASSERTION_COUNTS && (flags[row] & Rows.ASSERTED) == 0;
        derivedCount += derived ? change : 0;
        store.count(change, derived);
        rows = null;
        if (frozen) {
            frozen = false;
            store.noteChange(this);
        }
    }

    private void grow(long needed, long wanted) {
        int capacity = (int) Math.min(Math.max(needed, wanted), MAX_CELLS / Math.max(arity, 1));
        if (capacity < needed) {
            throw new OutOfMemoryError("a table cannot hold " + needed + " rows");
        }
        cells = Arrays.copyOf(cells, capacity * arity);
        flags = Arrays.copyOf(flags, capacity);
        if (removedAt != null) {
            removedAt = Arrays.copyOf(removedAt, capacity);
        }
    }

    Timeline timeline() {
        return timeline;
    }

    /** Fills an empty table with rows that differ from each other, and whose ticks are in its timeline. */
    void restore(int[] allCells, byte[] allFlags, long latest) {
        if (allFlags.length > 0) {
            cells = allCells;
            flags = allFlags;
            lastTick = latest;
            Arrays.fill(maxima, Integer.MAX_VALUE);
            while (size < flags.length) {
                count(size++, 1);
            }
        }
    }

    FrozenTable freeze() {
        if (!wantedByReaders.isEmpty()) {
            wantedByReaders.forEach(this::index);
        }
        ConcurrentMap<Index.Key, Index> current = new ConcurrentHashMap<>(indexes.size());
        for (Map.Entry<Index.Key, Index> index : indexes.entrySet()) {
            if (index.getValue().covers(rows())) {
                current.put(index.getKey(), index.getValue());
            }
        }
        frozen = true;
        return new FrozenTable(kind, derivedCount > 0, rows(), timeline.frozen(), removals, current, wantedByReaders);
    }

    void commit() {
        committedSize = size;
        committedRemovals = removals.size();
    }

    /** Restores the last commit. Numbers of rows are never used again, since a reader may be passing over them. */
    void rollBack() {
        for (int i = committedRemovals, end = removals.size(); i < end; i++) {
            int row = removals.get(i);
            if (row < committedSize && removedAt != null) {
                removedAt[row] = 0;
                count(row, 1);
            }
        }
        for (int row = committedSize; row < size; row++) {
            if (removedAt == null || removedAt[row] == 0) {
                remove(row);
            }
        }
        commit();
    }

    int uncommittedRows() {
        return size - committedSize;
    }

    /** The size of the table's arrays and indexes. Its slots count even if nobody has asked for them yet. */
    long bytes() {
        long ints = (long) cells.length + Slots.lengthFor(size) + (removedAt == null ? 0 : removedAt.length);
        return flags.length
                + timeline.bytes()
                + Integer.BYTES * ints
                + indexes.values().stream().mapToLong(Index::bytes).sum();
    }
}
