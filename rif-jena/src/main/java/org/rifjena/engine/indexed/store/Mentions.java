package org.rifjena.engine.indexed.store;

import java.util.Arrays;

/**
 * Finds the tables of triples that have a term as a subject, or as an object, so that a pattern with a free predicate need
 * not try them all. It may also give a table whose row has been removed. It is brought up to date only when it is asked.
 */
final class Mentions {
    private final Store store;
    /** For each column and term, its newest entry plus one. */
    private final int[][] heads = {{}, {}};
    /** Entries of two numbers: a table, and the entry before plus one. */
    private final IntList entries = new IntList();
    /** For each table, how many of its rows have entries. */
    private int[] covered = {};

    private long tick;

    Mentions(Store store) {
        this.store = store;
    }

    /** The numbers of the tables, in ascending order. */
    int[] tablesWith(int term, int column) {
        catchUp();
        int first = term < heads[column].length ? heads[column][term] : 0;
        int[] chain = entries.array();
        IntList found = new IntList();
        for (int entry = first; entry != 0; entry = chain[entry]) {
            found.add(chain[entry - 1]);
        }
        int[] tables = found.toArray();
        Arrays.sort(tables);
        // A table comes again if others have grown in between. Such repeats are taken out of the chain too.
        int count = 0;
        int last = 0;
        for (int table : tables) {
            if (count == 0 || table != tables[count - 1]) {
                tables[count++] = table;
                last = last == 0 ? first : chain[last];
                chain[last - 1] = table;
            }
        }
        if (last != 0) {
            chain[last] = 0;
        }
        return Arrays.copyOf(tables, count);
    }

    private void catchUp() {
        for (Table table : store.tablesGrownSince(tick)) {
            if (table.number() >= covered.length) {
                covered = Arrays.copyOf(covered, 2 * store.tables().size());
            }
            for (int row = covered[table.number()]; table.kind() == Table.Kind.TRIPLES && row < table.size(); row++) {
                add(table.cells[2 * row], 0, table.number());
                add(table.cells[2 * row + 1], 1, table.number());
            }
            covered[table.number()] = table.size();
        }
        tick = store.tick();
    }

    private void add(int term, int column, int table) {
        if (term >= heads[column].length) {
            heads[column] = Arrays.copyOf(heads[column], term + term / 2 + 1);
        }
        int head = heads[column][term];
        if (head == 0 || entries.get(head - 1) != table) {
            entries.add(table);
            entries.add(head);
            heads[column][term] = entries.size() - 1;
        }
    }
}
