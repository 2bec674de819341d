package org.rifjena.engine.indexed.store;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** Rows on their way into a table. Each is made of a key and a member, and those of one key come together. */
public final class Pairs {
    /**
     * Where the terms of a column come from: for key or member {@code n}, {@code terms[n * stride + offset]}. A constant
     * has the stride 0.
     */
    @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
    public record Column(boolean ofMember, int[] terms, int stride, int offset) {}

    /** Threads take keys in shares that have about this many pairs. */
    private static final int PAIRS_A_SHARE = 1 << 16;

    // The places in a packed array.
    private static final int COUNT = 0;
    private static final int FIRST = 1;

    private static final int[] NO_MEMBERS = {0};

    private final List<Column> columns;
    private final int[][] members;
    private final IntUnaryOperator startingDepths;
    private final Consumer<Runnable> onAllThreads;

    /** For each share, its first key and the number of pairs before it. The keys have one more entry, for the end. */
    private final IntList firstKeys = new IntList();

    private final IntList firstPairs = new IntList();
    private long count;

    /**
     * @param members those of each key, {@linkplain #pack packed}
     * @param startingDepths gives for each key the depth before its first level
     * @param onAllThreads runs the same work on each thread, and returns when all have ended
     */
    public Pairs(
            List<Column> columns, int[][] members, IntUnaryOperator startingDepths, Consumer<Runnable> onAllThreads) {
        this.columns = columns;
        this.members = members;
        this.startingDepths = startingDepths;
        this.onAllThreads = onAllThreads;
        for (int key = 0; key < members.length; ) {
            firstKeys.add(key);
            firstPairs.add((int) count);
            for (long end = count + PAIRS_A_SHARE; key < members.length && count < end; key++) {
                count += members[key][COUNT];
            }
        }
        firstKeys.add(members.length);
    }

    /**
     * Some members of one key as one array: their number, themselves, and then the levels.
     *
     * @param levels each place among those members from which on they lie one step deeper
     */
    public static int[] pack(int[] members, int from, int to, IntList levels) {
        if (from == to) {
            return NO_MEMBERS;
        }
        int[] packed = new int[FIRST + to - from + levels.size()];
        packed[COUNT] = to - from;
        System.arraycopy(members, from, packed, FIRST, to - from);
        System.arraycopy(levels.array(), 0, packed, FIRST + to - from, levels.size());
        return packed;
    }

    public long count() {
        return count;
    }

    /** The cells must have room for all pairs. */
    Depths copyTo(int[] cells, int firstRow) {
        Depths[] shares = new Depths[firstPairs.size()];
        AtomicInteger next = new AtomicInteger();
        Runnable work = () -> {
            for (int share = next.getAndIncrement(); share < shares.length; share = next.getAndIncrement()) {
                shares[share] = copyShare(share, cells, firstRow + firstPairs.get(share));
            }
        };
        if (shares.length > 1) {
            onAllThreads.accept(work);
        } else {
            work.run();
        }
        return new Depths(shares);
    }

    private Depths copyShare(int share, int[] cells, int firstRow) {
        Depths depths = new Depths();
        for (int key = firstKeys.get(share), row = firstRow; key < firstKeys.get(share + 1); key++) {
            copy(key, cells, row, depths);
            row += members[key][COUNT];
        }
        return depths;
    }

    private void copy(int key, int[] cells, int firstRow, Depths depths) {
        int[] packed = members[key];
        if (packed[COUNT] > 0) {
            int depth = startingDepths.applyAsInt(key);
            depths.begin(firstRow, ++depth);
            for (int at = FIRST + packed[COUNT]; at < packed.length; at++) {
                depths.begin(firstRow + packed[at], ++depth);
            }
            fill(columns, key, packed, FIRST, packed[COUNT], cells, firstRow);
        }
    }

    /** Writes the rows of a key and of some members, a column at a time. */
    public static void fill(
            List<Column> columns, int key, int[] members, int from, int count, int[] cells, int firstRow) {
        int arity = columns.size();
        if (arity == 2 && columns.get(0).ofMember() != columns.get(1).ofMember()) {
            // Nearly all rows are pairs, and most keys have too few members to repay a loop for each column.
            int place = columns.get(0).ofMember() ? 0 : 1;
            Column other = columns.get(1 - place);
            int fixed = other.terms()[key * other.stride() + other.offset()];
            int[] terms = columns.get(place).terms();
            for (int i = from, at = 2 * firstRow; i < from + count; i++, at += 2) {
                cells[at + place] = terms[members[i]];
                cells[at + 1 - place] = fixed;
            }
            return;
        }
        for (int place = 0; place < arity; place++) {
            Column column = columns.get(place);
            int[] terms = column.terms();
            int stride = column.ofMember() ? column.stride() : 0;
            int offset = column.offset() + (column.ofMember() ? 0 : key * column.stride());
            for (int i = from, at = firstRow * arity + place; i < from + count; i++, at += arity) {
                cells[at] = terms[members[i] * stride + offset];
            }
        }
    }
}
