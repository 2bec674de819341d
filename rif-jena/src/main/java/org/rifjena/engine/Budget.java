package org.rifjena.engine;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.program.Origin;

/**
 * The limits of one piece of reasoning, whose clock starts when this is made. Another thread may watch its progress.
 * An interrupt of the thread that reasons cancels it.
 */
public final class Budget {
    /** Reasoning stops when this share of the heap is in use after a collection. */
    private static final double HEAP_SHARE = 0.85;

    private static final int MEGABYTE = 1 << 20;

    private final long maxFacts;
    private final @Nullable Duration timeout;
    private final long start = System.nanoTime();
    private volatile long facts;
    private volatile long collectAbove = (long) (Runtime.getRuntime().maxMemory() * HEAP_SHARE);

    /**
     * @param maxFacts the most derived facts that may be held, or {@code Long.MAX_VALUE} for what the heap holds
     * @param timeout null for no limit of time
     */
    public Budget(long maxFacts, @Nullable Duration timeout) {
        this.maxFacts = maxFacts;
        this.timeout = timeout;
    }

    /** Limited by the heap alone. */
    public static Budget unlimited() {
        return new Budget(Long.MAX_VALUE, null);
    }

    public long maxFacts() {
        return maxFacts;
    }

    /** The number of derived facts at the last check. */
    public long facts() {
        return facts;
    }

    /** Throws if any limit has been passed. It costs about 100 ns. */
    public void check(long derivedFacts, Origin growing) {
        facts = derivedFacts;
        if (derivedFacts > maxFacts) {
            throw limit(EngineCode.FACT_LIMIT, growing, maxFacts);
        }
        poll(growing);
    }

    /** Throws if the time is up, the run was cancelled or the heap is nearly full. */
    public void poll(Origin running) {
        if (Thread.currentThread().isInterrupted()) {
            throw limit(EngineCode.CANCELLED, running, "");
        }
        if (timeout != null && Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) > 0) {
            BigDecimal seconds = BigDecimal.valueOf(timeout.toMillis(), 3);
            throw limit(
                    EngineCode.TIME_LIMIT, running, seconds.stripTrailingZeros().toPlainString());
        }
        if (usedHeap() > collectAbove && isHeapFull()) {
            throw outOfMemory(running);
        }
    }

    /** The failure to report when an allocation did not fit, while a rule was running or before any had. */
    public RifException outOfMemory(@Nullable Origin growing) {
        if (growing == null) {
            return new RifException(RifException.Kind.LIMIT, List.of(EngineCode.DATA_LIMIT.at(Span.NONE, heapSize())));
        }
        return limit(EngineCode.MEMORY_LIMIT, growing, facts);
    }

    /** Much of a full heap may be garbage, and only a collection tells. The next one waits for some more growth. */
    private boolean isHeapFull() {
        ManagementFactory.getMemoryMXBean().gc();
        long max = Runtime.getRuntime().maxMemory();
        long live = usedHeap();
        collectAbove = Math.max(collectAbove, live + (max - live) / 2);
        return live > max * HEAP_SHARE;
    }

    private static long heapSize() {
        return Runtime.getRuntime().maxMemory() / MEGABYTE;
    }

    private static long usedHeap() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.totalMemory() - runtime.freeMemory();
    }

    private static RifException limit(EngineCode code, Origin rule, Object amount) {
        return new RifException(
                RifException.Kind.LIMIT, List.of(code.at(rule.span(), rule.describe(), amount, heapSize())));
    }
}
