package org.rifjena.engine.indexed.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table as its readers see it. It holds on to none of the writer's later arrays. */
public final class FrozenTable {
    /** A table this small is scanned, not indexed. */
    private static final int SCANNED = 16;

    private final Table.Kind kind;
    private final boolean hasDerived;
    private final Rows rows;
    private final Timeline timeline;
    private final int[] removals;
    private final int removalCount;

    private final Map<Index.Key, Index> indexes;
    private final Set<Index.Key> wanted;

    FrozenTable(
            Table.Kind kind,
            boolean hasDerived,
            Rows rows,
            Timeline timeline,
            IntList removals,
            ConcurrentMap<Index.Key, Index> indexes,
            Set<Index.Key> wanted) {
        this.kind = kind;
        this.hasDerived = hasDerived;
        this.rows = rows;
        this.timeline = timeline;
        this.removals = removals.array();
        this.removalCount = removals.size();
        this.indexes = indexes;
        this.wanted = wanted;
    }

    public Table.Kind kind() {
        return kind;
    }

    /** Whether any live row lacks the flag {@link Rows#ASSERTED}. */
    public boolean hasDerived() {
        return hasDerived;
    }

    public Rows rows() {
        return rows;
    }

    Timeline timeline() {
        return timeline;
    }

    public long tickOf(int row) {
        return timeline.tickOf(row);
    }

    /** An index that is missing is built here, and the writer keeps one like it from its next change on. */
    Index index(Index.Key key) {
        Index known = indexes.get(key);
        if (known != null) {
            return known;
        }
        wanted.add(key);
        return indexes.computeIfAbsent(key, missing -> Index.build(missing, rows));
    }

    /** The live rows that match a fact in which {@link TermArrays#NONE} matches anything. */
    public PrimitiveIterator.OfInt matching(int[] pattern) {
        List<Integer> columns = new ArrayList<>(rows.arity());
        int[] values = new int[rows.arity()];
        for (int column = 0; column < rows.arity(); column++) {
            if (pattern[column + 1] != TermArrays.NONE) {
                values[columns.size()] = pattern[column + 1];
                columns.add(column);
            }
        }
        if (columns.size() == rows.arity()) {
            int row = rows.find(pattern, 1);
            return new Cursor(row, null) {
                @Override
                int after(int current) {
                    return Rows.NONE;
                }
            };
        }
        if (columns.isEmpty() || rows.size() <= SCANNED) {
            return new Cursor(rows.size() > 0 ? 0 : Rows.NONE, columns.isEmpty() ? null : pattern) {
                @Override
                int after(int current) {
                    return current + 1 < rows.size() ? current + 1 : Rows.NONE;
                }
            };
        }
        Index index = index(new Index.Key(columns, false));
        return new Cursor(index.newest(values, rows.size()), null) {
            @Override
            int after(int current) {
                return index.older(current);
            }
        };
    }

    /** Whether this is a state of the same table as another, and no earlier. */
    @SuppressWarnings("ReferenceEquality")
    boolean follows(FrozenTable older) {
        return wanted == older.wanted && rows.size() >= older.rows.size() && removalCount >= older.removalCount;
    }

    /** The rows that were added or removed since a state that this one {@link #follows}, or since there was none. */
    IntStream touchedSince(@Nullable FrozenTable older) {
        return IntStream.concat(
                Arrays.stream(removals, older == null ? removalCount : older.removalCount, removalCount),
                IntStream.range(older == null ? 0 : older.rows.size(), rows.size()));
    }

    /** Walks a sequence of rows, and gives those that are live and match. */
    private abstract class Cursor implements PrimitiveIterator.OfInt {
        /** Null if each row of the sequence matches. */
        private final int @Nullable [] pattern;

        private int row;
        private boolean isFound;

        Cursor(int first, int @Nullable [] pattern) {
            this.row = first;
            this.pattern = pattern;
        }

        abstract int after(int current);

        @Override
        public boolean hasNext() {
            while (!isFound && row != Rows.NONE) {
                isFound = (pattern == null || rows.matches(row, pattern)) && rows.isLive(row);
                row = isFound ? row : after(row);
            }
            return isFound;
        }

        @Override
        public int nextInt() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            int current = row;
            isFound = false;
            row = after(row);
            return current;
        }
    }
}
