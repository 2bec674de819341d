package org.rifjena.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.atlas.iterator.Iter;
import org.jspecify.annotations.Nullable;

/** All rows of a pattern that has few, oldest first, for tasks to join with no shuffle. Any thread may read it. */
final class SmallTable implements Serializable {
    static final SmallTable EMPTY = new SmallTable(new long[0]);

    private final long[] words;
    private transient @Nullable List<long[]> rows;
    private transient @Nullable Map<List<Integer>, Chains> indexes;

    /** @param words as in a {@link RowBlock} */
    private SmallTable(long[] words) {
        this.words = words;
    }

    SmallTable plus(long[] more) {
        return new SmallTable(new Words().addAll(words).addAll(more).take());
    }

    synchronized List<long[]> rows() {
        if (rows == null) {
            rows = Iter.toList(RowBlock.rows(words, 0));
        }
        return rows;
    }

    synchronized Chains index(List<Integer> columns) {
        if (indexes == null) {
            indexes = new HashMap<>();
        }
        return indexes.computeIfAbsent(columns, key -> new Chains(rows(), key));
    }

    /** Chains the rows whose keys have like hashes, from the newest to the oldest. A chain ends with -1. */
    static final class Chains {
        private final List<long[]> rows;
        private final int[] heads;
        private final int[] next;
        private int chains;

        Chains(List<long[]> rows, List<Integer> columns) {
            this.rows = rows;
            this.heads = new int[4 * Integer.highestOneBit(rows.size() + 1)];
            this.next = new int[rows.size()];
            Arrays.fill(heads, -1);
            for (int i = 0; i < next.length; i++) {
                long hash = 0;
                for (int column : columns) {
                    hash = RowBlock.mix(hash, rows.get(i)[column]);
                }
                next[i] = first(hash);
                chains += next[i] < 0 ? 1 : 0;
                heads[(int) hash & (heads.length - 1)] = i;
            }
        }

        int first(long hash) {
            return heads[(int) hash & (heads.length - 1)];
        }

        int next(int row) {
            return next[row];
        }

        long[] row(int row) {
            return rows.get(row);
        }

        /** About how many rows a key has. */
        int fanOut() {
            return next.length / Math.max(chains, 1);
        }
    }
}
