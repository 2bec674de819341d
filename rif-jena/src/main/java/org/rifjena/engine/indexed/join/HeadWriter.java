package org.rifjena.engine.indexed.join;

import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Pairs;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/** Writes one rule's conclusions to the store, and keeps its accounts. */
final class HeadWriter implements Destination {
    private final Faults faults = new Faults();
    private final CompiledRule rule;
    private final Store store;
    private final Tally tally;
    private final byte flags;
    private @Nullable Run run;

    /** Whether the facts of this run differ from each other and from all rows, so that none has to be looked up. */
    private boolean areNew;

    HeadWriter(CompiledRule rule, Store store, Tally tally) {
        this.rule = rule;
        this.store = store;
        this.tally = tally;
        this.flags = rule.isTransitive() ? Rows.CHAINED : 0;
    }

    /** @param isOneJoin whether the run is nothing but one join over all rows */
    void open(Run current, boolean isOneJoin) {
        run = current;
        areNew = isOneJoin && rule.concludesOnce() && isEmpty(store.find(rule.headPredicate()));
    }

    private static boolean isEmpty(@Nullable Table table) {
        return table == null || table.liveCount() == 0;
    }

    /** The rows that the head's table has now, if it is known and looks its rows up anyway. */
    @Override
    public @Nullable Rows known() {
        Table table = store.find(rule.headPredicate());
        return table == null || areNew || !table.hashesRows() ? null : table.rows();
    }

    @Override
    public Faults faults() {
        return faults;
    }

    @Override
    public void write(int[] facts, int end, long firings) {
        int width = rule.head.length;
        long added = 0;
        synchronized (store) {
            for (int from = 0; from < end; from += Rows.STRIDE * width) {
                added += write(facts, from, Math.min(end, from + Rows.STRIDE * width), width);
            }
            account(firings, added);
        }
    }

    private int write(int[] facts, int from, int to, int width) {
        if (rule.createsTerms()) {
            InlineIntegers.number(facts, from, to, store.dictionary());
        }
        if (areNew) {
            store.table(facts[from]).addNew(facts, from + 1, width, (to - from) / width, flags);
            return (to - from) / width;
        }
        store.prefetch(facts, from, to, width);
        int added = 0;
        for (int at = from; at < to; at += width) {
            added += store.table(facts[at]).add(facts, at + 1, flags) == Rows.NONE ? 1 : 0;
        }
        return added;
    }

    /** Writes pairs that the head's table is known to lack. */
    void write(Pairs pairs, long firings) {
        store.table(rule.headPredicate()).addNew(pairs, flags);
        account(firings, pairs.count());
    }

    private void account(long firings, long added) {
        tally.count(firings, added);
        if (added > 0 && run != null) {
            run.check(store.derivedRows(), rule.origin());
        }
    }
}
