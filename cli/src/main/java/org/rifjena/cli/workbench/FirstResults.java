package org.rifjena.cli.workbench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.jena.query.QueryCancelledException;

/** The results that the page shows, and how many there are in all. */
record FirstResults<T>(List<T> shown, Total total) {
    private static final int MAX_ROWS = 1_000;
    private static final Duration COUNTING_TIME = Duration.ofSeconds(2);

    /** @param isExact false if the time ran out, so that there may be more */
    record Total(long count, boolean isExact) {}

    /** @param abort ends a search for the next result, when the time for counting is up */
    static <T> FirstResults<T> of(Iterator<T> results, Runnable abort) {
        List<T> shown = new ArrayList<>();
        while (shown.size() < MAX_ROWS && results.hasNext()) {
            shown.add(results.next());
        }
        AtomicBoolean isLate = new AtomicBoolean();
        CompletableFuture<Void> alarm = CompletableFuture.runAsync(
                () -> {
                    isLate.set(true);
                    abort.run();
                },
                CompletableFuture.delayedExecutor(COUNTING_TIME.toMillis(), TimeUnit.MILLISECONDS));
        long count = shown.size();
        try {
            for (; !isLate.get() && results.hasNext(); count++) {
                results.next();
            }
            return new FirstResults<>(shown, new Total(count, !isLate.get()));
        } catch (QueryCancelledException e) {
            return new FirstResults<>(shown, new Total(count, false));
        } finally {
            alarm.cancel(false);
        }
    }
}
