package org.rifjena.engine.indexed.join;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Budget;
import org.rifjena.program.Origin;

/** Which rows the joins of one run may read, and where their work is counted. */
public final class Run {
    /** As {@link #since}: the rule has not run before, and all rows are new to it. */
    static final long NEVER = 0;

    final long since;
    final long until;

    private final Budget budget;
    private final @Nullable Origin culprit;
    private final AtomicLong work = new AtomicLong();
    private volatile @Nullable Throwable failure;

    /**
     * @param since rows from this tick on are new
     * @param until rows from this tick on are not read
     * @param culprit the rule to name at a limit, if not the one that is running
     */
    public Run(long since, long until, Budget budget, @Nullable Origin culprit) {
        this.culprit = culprit;
        this.since = since;
        this.until = until;
        this.budget = budget;
    }

    boolean isFirst() {
        return since == NEVER;
    }

    void check(long derivedFacts, Origin running) {
        budget.check(derivedFacts, culprit == null ? running : culprit);
    }

    /** Roughly how many rows have been tried. */
    public long work() {
        return work.get();
    }

    void work(long steps, Origin running) {
        work.addAndGet(steps);
        rethrow(failure);
        budget.poll(culprit == null ? running : culprit);
    }

    /** Stops the other threads of a run in which one has failed. */
    void abandon(Throwable cause) {
        failure = cause;
    }

    static void rethrow(@Nullable Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
