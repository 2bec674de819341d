package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.join.Match.Source;
import org.rifjena.engine.indexed.store.Rows;

/**
 * Shares the long scans of one join among threads. Each takes a chunk of rows, joins it into a batch of its own, and
 * writes that when all earlier chunks have been written. So facts arrive in the order that one thread would give them,
 * and one thread writes while the others join.
 */
final class Crew {
    private static final int MIN_ROWS = 4096;
    private static final int MAX_CHUNK = 4096;
    private static final int CHUNKS_A_THREAD = 16;
    private static final int BATCH_FACTS = 1 << 17;

    private final Join lead;
    private final Batch leadBatch;
    private final Output output;
    private final int threads;

    Crew(Join lead, Batch leadBatch, Output output, int threads) {
        this.lead = lead;
        this.leadBatch = leadBatch;
        this.output = output;
        this.threads = threads;
    }

    /** Runs a scan of the lead join and the steps after it, unless it is too short to be worth sharing. */
    boolean share(Scan scan, Source source) {
        if (source.to() - source.from() < MIN_ROWS) {
            return false;
        }
        leadBatch.drainTo(output);
        output.faults.take(lead.frame.faults);
        Shift shift = new Shift(scan, source);
        List<CompletableFuture<Void>> others = new ArrayList<>();
        for (int i = 1; i < threads; i++) {
            others.add(Workers.start(shift::work));
        }
        shift.work();
        others.forEach(Workers::await);
        shift.rethrow();
        return true;
    }

    /** One shared scan. */
    private final class Shift {
        private final Scan scan;
        private final Source source;
        private final @Nullable Rows known = output.headRows();
        private final int chunkRows;
        private final int chunks;
        private int taken;
        private int written;
        private @Nullable Throwable failure;

        Shift(Scan scan, Source source) {
            this.scan = scan;
            this.source = source;
            int rows = source.to() - source.from();
            this.chunkRows = Math.max(1, Math.min(MAX_CHUNK, rows / CHUNKS_A_THREAD / threads));
            this.chunks = (rows - 1) / chunkRows + 1;
        }

        void work() {
            try {
                new Hand().work();
            } catch (RuntimeException | Error e) {
                fail(e);
            }
        }

        private synchronized int take() {
            return failure == null && taken < chunks ? taken++ : -1;
        }

        private synchronized void awaitTurn(int chunk) {
            boolean interrupted = false;
            while (written < chunk && failure == null) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                // The budget sees this at its next poll, and cancels the run.
                Thread.currentThread().interrupt();
            }
            rethrow();
        }

        private synchronized void endTurn() {
            written++;
            notifyAll();
        }

        private synchronized void fail(Throwable cause) {
            if (failure == null) {
                failure = cause;
                lead.frame.run.abandon(cause);
            }
            notifyAll();
        }

        synchronized void rethrow() {
            Run.rethrow(failure);
        }

        /** One thread's part in the shift. */
        private final class Hand {
            private final Join join = lead.copy();
            private final Batch batch = new Batch(join.frame.rule.head.length, BATCH_FACTS, this::write);
            private int chunk;

            void work() {
                join.frame.openLike(lead.frame, batch);
                batch.siftAgainst(known);
                Scan own = join.counterpart(lead, scan);
                for (chunk = take(); chunk >= 0; chunk = take()) {
                    int from = source.from() + chunk * chunkRows;
                    own.run(source, from, from + Math.min(chunkRows, source.to() - from));
                    batch.sift();
                    write();
                    endTurn();
                }
            }

            private void write() {
                awaitTurn(chunk);
                batch.drainTo(output);
                output.faults.take(join.frame.faults);
            }
        }
    }
}
