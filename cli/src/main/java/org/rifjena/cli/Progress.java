package org.rifjena.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A line on the terminal that shows how long work is going. Short work, and work off a terminal, shows none. */
final class Progress implements AutoCloseable {
    private static final Duration QUIET = Duration.ofSeconds(1);
    private static final Duration PERIOD = Duration.ofMillis(200);

    private final Console console;
    private final long start = System.nanoTime();
    private @Nullable Timer timer;

    /** @param state asked on another thread for the text to show, which may be empty */
    Progress(Console console, Supplier<String> state) {
        this.console = console;
        if (console.isTerminal()) {
            TimerTask tick = new TimerTask() {
                @Override
                public void run() {
                    show(state.get());
                }
            };
            timer = new Timer("rif-progress", true);
            timer.schedule(tick, QUIET.toMillis(), PERIOD.toMillis());
        }
    }

    static String counted(String activity, long count, String things) {
        return String.format(Locale.ROOT, "%s: %,d %s", activity, count, things);
    }

    private synchronized void show(String state) {
        if (timer != null && !state.isEmpty()) {
            long seconds = Duration.ofNanos(System.nanoTime() - start).toSeconds();
            console.status(String.format(Locale.ROOT, "%s (%d s)", state, seconds));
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
