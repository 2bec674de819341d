package org.rifjena.engine.indexed;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.rifjena.engine.indexed.join.CompiledRule;
import org.rifjena.engine.indexed.store.Index;
import org.rifjena.engine.indexed.store.Partition;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;
import org.rifjena.engine.indexed.store.TermArrays;

/** The rows that may have changed what one rule negates or aggregates, since it last looked. */
final class Watch {
    private final CompiledRule rule;
    private final Store store;
    private long since = Long.MAX_VALUE;
    private boolean hasMerged;

    Watch(CompiledRule rule, Store store) {
        this.rule = rule;
        this.store = store;
    }

    /** Notes that rows from a tick on are news. */
    void noteRows(long tick) {
        since = Math.min(since, tick);
    }

    /** Notes that old rows may match under new names. */
    void noteMerge() {
        hasMerged = true;
    }

    /** The tick before which all rows have been seen. */
    long seenBefore() {
        return hasMerged ? 0 : since;
    }

    /** Gives the news that has the constants of a goal, whether or not it is still there. */
    void forEach(int goal, Consumer<int[]> action) {
        int[] pattern = rule.pattern(goal);
        Table table = store.find(pattern[0]);
        if (table == null) {
            return;
        }
        int first = table.rowsBefore(since);
        Partition partition = store.congruence().partition();
        Rows rows = table.rows();
        forRows(table, pattern, hasMerged ? 0 : first, row -> {
            int[] fact = rows.fact(row);
            if (row >= first || (rows.isLive(row) && partition.mentionsMerged(fact))) {
                action.accept(partition.roots(fact));
            }
        });
    }

    void clear() {
        since = Long.MAX_VALUE;
        hasMerged = false;
    }

    private static void forRows(Table table, int[] pattern, int first, IntConsumer action) {
        List<Integer> columns = IntStream.range(0, table.arity())
                .filter(column -> pattern[column + 1] != TermArrays.NONE)
                .boxed()
                .toList();
        Rows rows = table.rows();
        if (columns.isEmpty() || rows.mostlyMatch(pattern)) {
            for (int row = first; row < rows.size(); row++) {
                if (rows.matches(row, pattern)) {
                    action.accept(row);
                }
            }
            return;
        }
        Index index = table.index(new Index.Key(columns, false));
        int[] values = columns.stream().mapToInt(column -> pattern[column + 1]).toArray();
        for (int row = index.newest(values, table.size()); row >= first; row = index.older(row)) {
            action.accept(row);
        }
    }
}
