package org.rifjena.engine.indexed.store;

import java.util.ArrayList;
import java.util.List;

/** Pairs of terms on their way into a table, in groups that share the term of one column. */
public final class Pairs {
    private final int keyColumn;
    private final int[] terms;
    private final IntList keys = new IntList();
    private final IntList startingDepths = new IntList();
    private final List<int[]> groups = new ArrayList<>();
    private long count;

    /** @param terms the term that each key and each member of a group stands for */
    public Pairs(int keyColumn, int[] terms) {
        this.keyColumn = keyColumn;
        this.terms = terms;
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
        for (int group = 0, row = firstRow; group < groups.size(); group++) {
            row = copy(group, cells, row, depths);
        }
        return depths;
    }

    private int copy(int group, int[] cells, int firstRow, Depths depths) {
        int key = terms[keys.get(group)];
        int depth = startingDepths.get(group);
        int row = firstRow;
        for (int member : groups.get(group)) {
            if (member < 0) {
                depths.begin(row, ++depth);
            }
            cells[2 * row + keyColumn] = key;
            cells[2 * row + 1 - keyColumn] = terms[member < 0 ? ~member : member];
            row++;
        }
        return row;
    }
}
