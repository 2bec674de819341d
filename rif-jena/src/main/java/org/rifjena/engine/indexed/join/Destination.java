package org.rifjena.engine.indexed.join;

import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Rows;

/** Where the tuples of a join go. One thread at a time writes to it, in an order that does not depend on their number. */
interface Destination {
    /** Takes tuples that stand end to end in the start of an array, and may hold {@link InlineIntegers}. */
    void write(int[] tuples, int end, long firings);

    /** Where the faults of the join are counted. */
    Faults faults();

    /** If the tuples are facts: rows that need not be written again. */
    default @Nullable Rows known() {
        return null;
    }
}
