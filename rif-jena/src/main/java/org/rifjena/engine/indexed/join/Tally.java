package org.rifjena.engine.indexed.join;

import org.jspecify.annotations.Nullable;
import org.rifjena.engine.RuleCost;
import org.rifjena.program.Origin;

/** The running totals of a source rule's work. Any thread may read them. */
public final class Tally {
    private final @Nullable Tally owner;
    private long nanos;
    private long firings;
    private long newFacts;

    public Tally() {
        this(null);
    }

    /** With an owner, for a clause that takes the rule's time, but whose conclusions are not the rule's. */
    public Tally(@Nullable Tally owner) {
        this.owner = owner;
    }

    public synchronized void count(long moreFirings, long moreFacts) {
        firings += moreFirings;
        newFacts += moreFacts;
    }

    public synchronized void time(long moreNanos) {
        nanos += moreNanos;
        if (owner != null) {
            owner.time(moreNanos);
        }
    }

    public synchronized RuleCost cost(Origin origin) {
        return new RuleCost(origin, nanos, firings, Math.max(0, newFacts));
    }
}
