package org.rifjena.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.iterator.PeekIterator;

/** Set operations on streams of rows in one order, which need no memory. Entries with one number are level in it. */
final class SortedRows {
    private SortedRows() {}

    /** What rows are partitioned and first sorted by. */
    static long key(long[] row) {
        return row[0] == Numbering.ENTRY ? row[1] : RowBlock.hash(row);
    }

    private static int compare(long[] one, long[] other) {
        int byKey = Long.compare(key(one), key(other));
        if (byKey != 0 || (one[0] == Numbering.ENTRY && other[0] == Numbering.ENTRY)) {
            return byKey;
        }
        return Arrays.compare(one, other);
    }

    /** Rows that are sorted by their keys, in full order and each once. Of entries with one number, the first stays. */
    static Iterator<long[]> distinct(Iterator<long[]> byKey, Consumer<long[]> collisions) {
        PeekIterator<long[]> rest = PeekIterator.create(byKey);
        return Iter.flatMap(rest, first -> {
            long key = key(first);
            List<long[]> level = new ArrayList<>(List.of(first));
            while (rest.hasNext() && key(rest.peek()) == key) {
                long[] row = rest.next();
                if (!isAmong(row, level, collisions)) {
                    level.add(row);
                }
            }
            level.sort(SortedRows::compare);
            return level.iterator();
        });
    }

    private static boolean isAmong(long[] row, List<long[]> others, Consumer<long[]> collisions) {
        for (long[] other : others) {
            if (Arrays.equals(row, other)) {
                return true;
            } else if (compare(row, other) == 0) {
                collisions.accept(row);
                return true;
            }
        }
        return false;
    }

    /** @param collisions gets the entries whose numbers other terms have among the known rows */
    static Iterator<long[]> minus(Iterator<long[]> rows, Iterator<long[]> known, Consumer<long[]> collisions) {
        PeekIterator<long[]> rest = PeekIterator.create(known);
        return Iter.filter(rows, row -> {
            long key = key(row);
            while (rest.hasNext() && key(rest.peek()) < key) {
                rest.next();
            }
            while (rest.hasNext() && compare(rest.peek(), row) < 0) {
                rest.next();
            }
            return !rest.hasNext() || !isAmong(row, List.of(rest.peek()), collisions);
        });
    }

    /** The union of streams that share no row. */
    static Iterator<long[]> merge(Iterator<long[]> one, Iterator<long[]> other) {
        PeekIterator<long[]> left = PeekIterator.create(one);
        PeekIterator<long[]> right = PeekIterator.create(other);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return left.hasNext() || right.hasNext();
            }

            @Override
            public long[] next() {
                return !right.hasNext() || (left.hasNext() && compare(left.peek(), right.peek()) < 0)
                        ? left.next()
                        : right.next();
            }
        };
    }
}
