package org.rifjena.engine.indexed.join;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.join.Match.Source;
import org.rifjena.engine.indexed.store.Rows;

/**
 * Shares the long scans of one join among threads. Each takes a chunk of rows and joins it into a batch. The batches are
 * written in the order of their chunks, so facts arrive in the order that one thread would give them. The calling thread
 * writes them, which keeps the head's table in one cache, and joins when it has none to write.
 */
final class ParallelScan {
    private static final int MIN_ROWS = 4096;
    private static final int MAX_CHUNK = 4096;
    private static final int CHUNKS_A_THREAD = 16;
    private static final int BATCH_FACTS = 1 << 17;

    /** Bounds the memory of the batches that wait. */
    private static final int UNWRITTEN_A_THREAD = 3;

    private final Join lead;
    private final Batch leadBatch;
    private final HeadWriter output;
    private final int threads;

    ParallelScan(Join lead, Batch leadBatch, HeadWriter output, int threads) {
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
        Workers.share(threads, shift::work);
        shift.rethrow();
        return true;
    }

    /** One shared scan. */
    private final class Shift {
        private final Scan scan;
        private final Source source;
        private final Thread writer = Thread.currentThread();
        private final @Nullable Rows known = output.headRows();
        private final int chunkRows;
        private final int chunks;
        private final Map<Integer, Parcel> joined = new HashMap<>();
        private final Deque<Parcel> spare = new ArrayDeque<>();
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
                Join join = lead.copy();
                for (Parcel parcel = take(); parcel != null; parcel = take()) {
                    fill(parcel, join);
                }
                await(() -> !isWriter() || written == chunks);
            } catch (RuntimeException | Error e) {
                fail(e);
            }
        }

        private boolean isWriter() {
            return writer.equals(Thread.currentThread());
        }

        private @Nullable Parcel take() {
            await(() -> taken == chunks || taken - written < UNWRITTEN_A_THREAD * threads);
            synchronized (this) {
                if (taken == chunks) {
                    return null;
                }
                Parcel parcel = spare.isEmpty() ? new Parcel() : spare.pop();
                parcel.chunk = taken++;
                return parcel;
            }
        }

        private void fill(Parcel parcel, Join join) {
            join.frame.openLike(lead.frame, parcel.batch);
            int from = source.from() + parcel.chunk * chunkRows;
            join.counterpart(lead, scan).run(source, from, from + Math.min(chunkRows, source.to() - from));
            parcel.batch.sift();
            parcel.faults.take(join.frame.faults);
            synchronized (this) {
                joined.put(parcel.chunk, parcel);
                notifyAll();
            }
        }

        /** Waits until a condition holds. The writer first writes all that is due, and does so while it waits. */
        private void await(BooleanSupplier condition) {
            for (Parcel due = awaitDue(condition); due != null; due = awaitDue(condition)) {
                due.write();
                synchronized (this) {
                    spare.push(due);
                    written++;
                    notifyAll();
                }
            }
        }

        private synchronized @Nullable Parcel awaitDue(BooleanSupplier condition) {
            boolean interrupted = false;
            while (failure == null && !(isWriter() && joined.containsKey(written)) && !condition.getAsBoolean()) {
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
            return isWriter() ? joined.remove(written) : null;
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

        /** What one chunk gives. */
        private final class Parcel {
            final Batch batch = new Batch(lead.frame.rule.head.length, BATCH_FACTS, this::overflow);
            final Faults faults = new Faults();
            int chunk;

            Parcel() {
                batch.siftAgainst(known);
            }

            /** The thread that is filling the batch writes it, once all earlier chunks have been written. */
            private void overflow() {
                await(() -> written == chunk);
                batch.drainTo(output);
            }

            void write() {
                batch.drainTo(output);
                output.faults.take(faults);
            }
        }
    }
}
