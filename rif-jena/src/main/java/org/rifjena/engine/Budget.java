package org.rifjena.engine;

import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.SpellingRows;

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
    private final @Nullable Runaways runaways;
    private final long start = System.nanoTime();
    private volatile boolean cancelled;
    private volatile @Nullable Origin running;
    private volatile long facts;
    private volatile long collectAbove = (long) (Runtime.getRuntime().maxMemory() * HEAP_SHARE);

    /**
     * @param maxFacts the most derived facts that may be held, or {@code Long.MAX_VALUE} for what the heap holds
     * @param timeout null for no limit of time
     */
    public Budget(long maxFacts, @Nullable Duration timeout) {
        this(maxFacts, timeout, null);
    }

    private Budget(long maxFacts, @Nullable Duration timeout, @Nullable Runaways runaways) {
        this.maxFacts = maxFacts;
        this.timeout = timeout;
        this.runaways = runaways;
    }

    /** Limits only how long a recursion may go on making new terms. It is for a search that has no goal. */
    public static Budget forGrowth(Duration patience, Program program) {
        return new Budget(Long.MAX_VALUE, null, new Runaways(patience, program));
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

    /** The rule that was named at the last poll, if there has been one. */
    public @Nullable Origin running() {
        return running;
    }

    /** Makes the next poll throw. Unlike an interrupt, it closes no file that the thread is reading. */
    public void cancel() {
        cancelled = true;
    }

    /** Whether a recursion that makes terms has to run to its end at once, so that no other work counts against it. */
    public boolean limitsGrowth() {
        return runaways != null;
    }

    /** Is told before each run of a clause that can make terms. Clauses are told apart by identity. */
    public void noteStart(Origin rule, Object clause) {
        if (runaways != null) {
            runaways.noteStart(rule, clause);
        }
    }

    /** Takes the number of new terms from such a run. */
    public void noteTerms(Origin rule, Object clause, long count) {
        if (runaways != null) {
            runaways.noteTerms(rule, clause, count);
        }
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
    public void poll(Origin rule) {
        running = blamed(rule);
        if (cancelled || Thread.currentThread().isInterrupted()) {
            throw limit(EngineCode.CANCELLED, rule, "");
        }
        Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
        if (timeout != null && elapsed.compareTo(timeout) > 0) {
            throw limit(EngineCode.TIME_LIMIT, rule, seconds(timeout));
        }
        if (runaways != null && elapsed.compareTo(runaways.patience()) > 0) {
            Optional<Origin> runaway = runaways.runaway(rule);
            if (runaway.isPresent()) {
                throw limit(EngineCode.TERM_LIMIT, runaway.get(), seconds(runaways.patience()));
            }
        }
        if (usedHeap() > collectAbove && isHeapFull()) {
            throw outOfMemory(rule);
        }
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString();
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

    /** The clauses that carry spellings only repeat the work of a rule that ran before them. */
    private Origin blamed(Origin rule) {
        Origin before = running;
        return before != null && rule.kind() == Origin.Kind.AXIOM && rule.equals(SpellingRows.ORIGIN) ? before : rule;
    }

    private RifException limit(EngineCode code, Origin culprit, Object amount) {
        Origin rule = blamed(culprit);
        return new RifException(RifException.Kind.LIMIT, List.of(rule.about(code, amount, heapSize())));
    }
}
