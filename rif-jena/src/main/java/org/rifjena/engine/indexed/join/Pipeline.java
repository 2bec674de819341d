package org.rifjena.engine.indexed.join;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.join.ParallelScan.Chunks;

/** A join, and the way of its tuples to a destination: in batches, and from several threads where the work is long. */
final class Pipeline {
    static final int BATCH_TUPLES = 1024;

    /** Work of fewer rows than this is over before another thread has woken. */
    static final int MIN_SHARED = 4096;

    final Join join;

    private final int threads;
    private final Batch batch;
    private final Runnable once;
    private @Nullable Destination destination;

    Pipeline(Join join, int threads) {
        this.join = join;
        this.threads = threads;
        this.batch = new Batch(join.output.length, BATCH_TUPLES, full -> drain());
        this.once = join::run;
        join.shareScansThrough(this);
    }

    void run(Run run, Destination to) {
        run(run, to, once);
    }

    /**
     * Runs the join as often as some items ask for.
     *
     * @param weight about how many rows that will try
     * @param worker gives each thread the code that sets the registers of its join for a range of items, and runs it
     */
    void runFor(int from, int to, long weight, Function<Join, Chunks> worker, Run run, Destination output) {
        run(run, output, () -> {
            if (shares(weight)) {
                share(from, to, worker);
            } else {
                worker.apply(join).run(from, to);
            }
        });
    }

    private void run(Run run, Destination to, Runnable work) {
        destination = to;
        join.frame.open(run, batch);
        try {
            work.run();
            drain();
        } finally {
            to.faults().take(join.frame.faults);
            join.close();
            batch.clear();
            destination = null;
        }
    }

    private void drain() {
        batch.drainTo(Objects.requireNonNull(destination));
    }

    /** Whether work of about so many rows is worth sharing. */
    boolean shares(long weight) {
        return threads > 1 && weight >= MIN_SHARED;
    }

    /** Shares some of the running join's work among threads. */
    void share(int from, int to, Function<Join, Chunks> worker) {
        Destination output = Objects.requireNonNull(destination);
        drain();
        output.faults().take(join.frame.faults);
        new ParallelScan(join, output, from, to, threads).run(worker);
    }
}
