package org.rifjena.engine.indexed.store;

import java.util.ArrayList;
import java.util.List;

/** Rows on their way into a table. Each is made of a key and a member, and those of one key come together. */
public final class Pairs {
    /**
     * Where the terms of a column come from: for key or member {@code n}, {@code terms[n * stride + offset]}. A constant
     * has the stride 0.
     */
    @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
    public record Column(boolean ofMember, int[] terms, int stride, int offset) {}

    private final List<Column> columns;
    private final IntList keys = new IntList();
    private final IntList startingDepths = new IntList();
    private final List<int[]> groups = new ArrayList<>();
    private long count;

    public Pairs(List<Column> columns) {
        this.columns = columns;
    }

    /**
     * Adds the pairs of one key.
     *
     * @param members of which each that is complemented starts a run that lies one step deeper. The first always does
     * @param depth that before the first run
     */
    public void add(int key, int[] members, int depth) {
        if (members.length > 0) {
            keys.add(key);
            startingDepths.add(depth);
            groups.add(members);
            count += members.length;
        }
    }

    public long count() {
        return count;
    }

    Depths copyTo(int[] cells, int firstRow) {
        Depths depths = new Depths();
        for (int group = 0, row = firstRow; group < groups.size(); row += groups.get(group++).length) {
            copy(group, cells, row, depths);
        }
        return depths;
    }

    private void copy(int group, int[] cells, int firstRow, Depths depths) {
        int[] members = groups.get(group);
        int depth = startingDepths.get(group);
        for (int i = 0; i < members.length; i++) {
            if (members[i] < 0) {
                members[i] = ~members[i];
                depths.begin(firstRow + i, ++depth);
            }
        }
        fill(columns, keys.get(group), members, 0, members.length, cells, firstRow);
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
