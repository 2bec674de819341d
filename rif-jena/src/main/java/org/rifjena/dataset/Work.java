package org.rifjena.dataset;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Budget;

/** What one thread's writing shows to others, who may cancel it. Thread-safe. */
public final class Work {
    private final long start = System.nanoTime();
    private volatile boolean cancelled;
    private volatile @Nullable Budget budget;
    private boolean isStored;

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** That of the latest inference. */
    public Optional<Budget> budget() {
        return Optional.ofNullable(budget);
    }

    /** Says false if the latest transaction has passed the point at which it could be stopped. */
    public synchronized boolean cancel() {
        cancelled = true;
        budget().ifPresent(Budget::cancel);
        return !isStored;
    }

    synchronized void begin() {
        isStored = false;
    }

    synchronized Budget watch(Budget next) {
        check();
        budget = next;
        return next;
    }

    void check() {
        if (cancelled) {
            throw new RifException(
                    RifException.Kind.LIMIT, List.of(EngineCode.CANCELLED.at(Span.NONE, "the transaction")));
        }
    }

    synchronized void store() {
        check();
        isStored = true;
    }
}
