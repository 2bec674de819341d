package org.rifjena.engine.indexed.join;

import org.rifjena.engine.RuleCost;
import org.rifjena.program.Origin;

/** The running totals of a source rule's work. Any thread may read them. */
public final class Tally {
    private long nanos;
    private long firings;
    private long newFacts;

    synchronized void count(long moreFirings, long moreFacts) {
        firings += moreFirings;
        newFacts += moreFacts;
    }

    synchronized void time(long moreNanos) {
        nanos += moreNanos;
    }

    public synchronized RuleCost cost(Origin origin) {
        return new RuleCost(origin, nanos, firings, newFacts);
    }
}
