package org.rifjena.engine.indexed.join;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Rows;

/**
 * Shares a long scan, of rows or of other items, among threads. Each takes a chunk and joins it into a batch. The batches
 * are written in the order of their chunks, so tuples arrive in the order that one thread would give them. The calling
 * thread writes them, which keeps the head's table in one cache, and joins when it has none to write.
 */
final class ParallelScan {
    private static final int MAX_CHUNK = 4096;
    private static final int CHUNKS_A_THREAD = 16;
    private static final int BATCH_FACTS = 1 << 17;

    /** Bounds the memory of the batches that wait. */
    private static final int UNWRITTEN_A_THREAD = 3;

    /** One thread's work on ranges of items. */
    @FunctionalInterface
    interface Chunks {
        void run(int from, int to);
    }

    private final Join lead;
    private final Destination output;
    private final int from;
    private final int to;
    private final int threads;
    private final Thread writer = Thread.currentThread();
    private final @Nullable Rows known;
    private final int chunkItems;
    private final int chunks;
    private final Map<Integer, Parcel> joined = new HashMap<>();
    private final Deque<Parcel> spare = new ArrayDeque<>();
    private int taken;
    private int written;
    private @Nullable Throwable failure;

    /** @param lead the join whose bindings each thread starts from */
    ParallelScan(Join lead, Destination output, int from, int to, int threads) {
        this.lead = lead;
        this.output = output;
        this.from = from;
        this.to = to;
        this.threads = threads;
        this.known = output.known();
        this.chunkItems = Math.max(1, Math.min(MAX_CHUNK, (to - from) / CHUNKS_A_THREAD / threads));
        this.chunks = (to - from - 1) / chunkItems + 1;
    }

    /** @param worker gives the work of a thread that has this copy of the join */
    void run(Function<Join, Chunks> worker) {
        Workers.share(threads, () -> work(worker));
        rethrow();
    }

    private void work(Function<Join, Chunks> worker) {
        try {
            Join join = lead.copy();
            Chunks work = worker.apply(join);
            for (Parcel parcel = take(); parcel != null; parcel = take()) {
                fill(parcel, join, work);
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

    private void fill(Parcel parcel, Join join, Chunks work) {
        join.frame.openLike(lead.frame, parcel.batch);
        int start = from + parcel.chunk * chunkItems;
        work.run(start, start + Math.min(chunkItems, to - start));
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

    private synchronized void rethrow() {
        Run.rethrow(failure);
    }

    /** What one chunk gives. */
    private final class Parcel {
        final Batch batch = new Batch(lead.output.length, BATCH_FACTS, full -> overflow());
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
            output.faults().take(faults);
        }
    }
}
