package org.rifjena.engine.indexed.join;

import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/** Writes one rule's conclusions to the store, and keeps its accounts. */
final class Output {
    final Faults faults = new Faults();

    private final CompiledRule rule;
    private final Store store;
    private final Tally tally;
    private final byte flags;
    private @Nullable Run run;

    @SuppressWarnings("UnusedVariable") // See Rows.prefetch.
    private int prefetched;

    Output(CompiledRule rule, Store store, Tally tally) {
        this.rule = rule;
        this.store = store;
        this.tally = tally;
        this.flags = rule.isTransitive() ? Rows.CHAINED : 0;
    }

    void open(Run current) {
        run = current;
    }

    /** The rows that the head's table has now, if it is known and has any. */
    @Nullable
    Rows headRows() {
        Table table = store.find(rule.headPattern()[0]);
        return table == null ? null : table.rows();
    }

    void write(int[] facts, int end, long firings) {
        int width = rule.head.length;
        long added = 0;
        synchronized (store) {
            for (int from = 0; from < end; ) {
                int to = from + width;
                while (to < end && to < from + Rows.STRIDE * width && facts[to] == facts[from]) {
                    to += width;
                }
                Table table = store.table(facts[from]);
                prefetched += table.rows().prefetch(facts, from, to);
                for (; from < to; from += width) {
                    added += table.add(facts, from + 1, flags) == Rows.NONE ? 1 : 0;
                }
            }
            tally.count(firings, added);
            if (added > 0 && run != null) {
                run.check(store.derivedRows(), rule.origin());
            }
        }
    }
}
