package org.rifjena.engine.indexed.store;

import java.util.ArrayList;
import java.util.List;

/** Pairs of terms on their way into a table, in groups that share the term of one column. */
public final class Pairs {
    private final int keyColumn;
    private final int[] terms;
    private final IntList keys = new IntList();
    private final List<int[]> groups = new ArrayList<>();
    private long count;

    /** @param terms the term that each key and each member of a group stands for */
    public Pairs(int keyColumn, int[] terms) {
        this.keyColumn = keyColumn;
        this.terms = terms;
    }

    public void add(int key, int[] members) {
        if (members.length > 0) {
            keys.add(key);
            groups.add(members);
            count += members.length;
        }
    }

    public long count() {
        return count;
    }

    void copyTo(int[] cells, int from) {
        int at = from;
        for (int group = 0; group < groups.size(); group++) {
            at = copy(terms[keys.get(group)], groups.get(group), cells, at);
        }
    }

    private int copy(int key, int[] members, int[] cells, int from) {
        int at = from;
        for (int member : members) {
            cells[at + keyColumn] = key;
            cells[at + 1 - keyColumn] = terms[member];
            at += 2;
        }
        return at;
    }
}
