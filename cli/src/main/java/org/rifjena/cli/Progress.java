package org.rifjena.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rifjena.BatchJob;

/** A line on the terminal that shows how long work is going. Short work, and work off a terminal, shows none. */
final class Progress implements AutoCloseable {
    private static final Duration QUIET = Duration.ofSeconds(1);
    private static final Duration PERIOD = Duration.ofMillis(200);

    private final Console console;
    private final long start = System.nanoTime();
    private @Nullable Timer timer;

    private Progress(Console console, BatchJob batch) {
        this.console = console;
        if (console.isTerminal()) {
            TimerTask tick = new TimerTask() {
                @Override
                public void run() {
                    show(batch);
                }
            };
            timer = new Timer("rif-progress", true);
            timer.schedule(tick, QUIET.toMillis(), PERIOD.toMillis());
        }
    }

    /** Asks a batch something, and meanwhile shows how far it has come. */
    static <T> T during(Console console, BatchJob batch, Function<BatchJob, T> work) {
        Progress progress = new Progress(console, batch);
        try (progress) {
            return work.apply(batch);
        }
    }

    private synchronized void show(BatchJob batch) {
        if (timer != null) {
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            long facts = batch.derivedFacts();
            console.status(
                    facts == 0
                            ? String.format(
                                    Locale.ROOT, "reading data: %,d triples (%d s)", batch.triplesRead(), seconds)
                            : String.format(Locale.ROOT, "reasoning: %,d facts (%d s)", facts, seconds));
        }
    }

    @Override
    public synchronized void close() {
        if (timer != null) {
            timer.cancel();
            timer = null;
            console.clearStatus();
        }
    }
}
