package org.rifjena.dataset;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.rifjena.diagnostic.Diagnostic;

/** Logs warnings at a bounded rate, so that a stream of updates with the same fault cannot flood a log. */
public final class WarningLog implements Consumer<Diagnostic> {
    static final int PER_MINUTE = 20;

    private final Consumer<String> log;
    private final LongSupplier nanos;
    private long minuteStart;
    private long count;

    public WarningLog(Consumer<String> log) {
        this(log, System::nanoTime);
    }

    WarningLog(Consumer<String> log, LongSupplier nanos) {
        this.log = log;
        this.nanos = nanos;
        this.minuteStart = nanos.getAsLong();
    }

    @Override
    public synchronized void accept(Diagnostic warning) {
        long now = nanos.getAsLong();
        if (now - minuteStart >= TimeUnit.MINUTES.toNanos(1)) {
            if (count > PER_MINUTE) {
                log.accept((count - PER_MINUTE) + " warning(s) were not logged");
            }
            minuteStart = now;
            count = 0;
        }
        count++;
        if (count <= PER_MINUTE) {
            log.accept(warning.render());
        } else if (count == PER_MINUTE + 1) {
            log.accept("Further warnings of this minute are only counted");
        }
    }
}
