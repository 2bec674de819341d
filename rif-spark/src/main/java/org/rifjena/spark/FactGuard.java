package org.rifjena.spark;

import java.util.BitSet;

/** Stops a task whose own conclusions pass the limit of facts, so that one round cannot fill the disks. */
final class FactGuard {
    private static final int MOST_BITS = 1 << 28;

    private final long most;
    private final int bits;
    private final BitSet seen = new BitSet();
    private long different;

    FactGuard(long most) {
        this.most = most;
        this.bits = most < MOST_BITS / 4 ? 4 * Integer.highestOneBit((int) most + 1) : 0;
    }

    /** Facts with different hashes are different, so the count is never too high. */
    void note(long hash) {
        int bit = (int) hash & (bits - 1);
        if (bits > 0 && !seen.get(bit)) {
            seen.set(bit);
            if (++different > most) {
                throw new Passed();
            }
        }
    }

    /** Says that the limit was passed. */
    static final class Passed extends RuntimeException {}
}
