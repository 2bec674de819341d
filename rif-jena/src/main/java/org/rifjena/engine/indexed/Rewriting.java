package org.rifjena.engine.indexed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rifjena.engine.indexed.store.Index;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Partition;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/** After a merge, replaces each row that names a deposed term by one over representatives. */
final class Rewriting {
    /** Most programs merge in a few batches, which scans serve without the memory of an index on every column. */
    private static final int SCANS_BEFORE_INDEXING = 8;

    private final Store store;
    private final Map<Table, Integer> scans = new HashMap<>();

    Rewriting(Store store) {
        this.store = store;
    }

    void apply(IntList deposed) {
        for (Table table : List.copyOf(store.tables())) {
            if (table.liveCount() == 0) {
                continue;
            }
            boolean whole = store.congruence().partition().root(table.predicate()) != table.predicate();
            if (whole
                    || deposed.size() * 4L > table.size()
                    || scans.merge(table, 1, Integer::sum) <= SCANS_BEFORE_INDEXING) {
                scan(table, whole);
            } else {
                probe(table, deposed);
            }
        }
    }

    private void scan(Table table, boolean whole) {
        Partition partition = store.congruence().partition();
        Rows rows = table.rows();
        for (int row = 0; row < rows.size(); row++) {
            boolean stale = whole;
            for (int column = 0; column < rows.arity() && !stale; column++) {
                stale = partition.root(rows.cell(row, column)) != rows.cell(row, column);
            }
            if (stale) {
                rewrite(table, row);
            }
        }
    }

    private void probe(Table table, IntList deposed) {
        // The second half of an assertion count is never rewritten.
        int columns = table.kind() == Table.Kind.ASSERTION_COUNTS ? table.arity() / 2 : table.arity();
        for (int column = 0; column < columns; column++) {
            Index index = table.index(new Index.Key(List.of(column), false));
            int size = table.size();
            for (int i = 0; i < deposed.size(); i++) {
                for (int row = index.newest(new int[] {deposed.get(i)}, size); row >= 0; row = index.older(row)) {
                    rewrite(table, row);
                }
            }
        }
    }

    private void rewrite(Table table, int row) {
        Rows rows = table.rows();
        if (!rows.isLive(row)) {
            return;
        }
        int[] named = rows.fact(row);
        int[] fact = store.congruence().partition().roots(named);
        table.remove(row);
        if (rows.has(row, Rows.ASSERTED)) {
            store.assertionCounts().change(named, 1);
        }
        // Transitive rules of the old predicate need not be those of the new.
        boolean chained = rows.has(row, Rows.CHAINED) && fact[0] == named[0];
        Table target = store.table(fact[0]);
        int known = target.add(fact, 1, chained ? Rows.CHAINED : 0);
        if (known != Rows.NONE && !chained && target.rows().has(known, Rows.CHAINED)) {
            // The paths that went through this link still need it to be one.
            target.remove(known);
            target.add(fact, 1, (byte) 0);
        }
    }
}
