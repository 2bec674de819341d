package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;

/** The threads that all engines share. They end when idle, and never keep a process alive. */
public final class Workers {
    private static final Executor THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "rif-worker");
        thread.setDaemon(true);
        return thread;
    });

    private Workers() {}

    /** Work that is offered to another thread. If all processors are busy, as with compiling, none may take it in time. */
    public static final class Offer {
        private final Runnable work;
        private final AtomicBoolean taken = new AtomicBoolean();
        private final CompletableFuture<Void> done;

        private Offer(Runnable work) {
            this.work = work;
            this.done = CompletableFuture.runAsync(this::take, THREADS);
        }

        private void take() {
            if (!taken.getAndSet(true)) {
                work.run();
            }
        }

        /** Returns when the work has been done, by the caller if need be, and throws what it threw. */
        public void finish() {
            if (withdraw()) {
                work.run();
            }
        }

        /** Says true if the work will never start. Else it waits for its end, and throws what it threw. */
        private boolean withdraw() {
            if (!taken.getAndSet(true)) {
                return true;
            }
            try {
                done.join();
            } catch (CompletionException e) {
                Run.rethrow(e.getCause());
                throw e;
            }
            return false;
        }
    }

    public static Offer offer(Runnable work) {
        return new Offer(work);
    }

    /** Runs work on the caller's thread, and on those others that come in time. It must take pieces until none is left. */
    static void share(int threads, Runnable work) {
        List<Offer> others = new ArrayList<>();
        try {
            for (int i = 1; i < threads; i++) {
                others.add(offer(work));
            }
            work.run();
        } finally {
            others.forEach(Offer::withdraw);
        }
    }
}
