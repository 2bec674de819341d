package org.rifjena.engine.indexed.join;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** The threads that all engines share. They end when idle, and never keep a process alive. */
public final class Workers {
    private static final Executor THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "rif-worker");
        thread.setDaemon(true);
        return thread;
    });

    private Workers() {}

    public static CompletableFuture<Void> start(Runnable work) {
        return CompletableFuture.runAsync(work, THREADS);
    }

    /** Starts work that whoever needs it would do anyway, and that would then fail there too. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static void attempt(Runnable work) {
        start(work);
    }

    /** Runs the same work on some threads, the caller's among them, and returns when all have ended. */
    static void share(int threads, Runnable work) {
        List<CompletableFuture<Void>> others = new ArrayList<>();
        try {
            for (int i = 1; i < threads; i++) {
                others.add(start(work));
            }
            work.run();
        } finally {
            others.forEach(Workers::await);
        }
    }

    /** Waits for work to end, and throws what it threw. */
    public static void await(CompletableFuture<Void> work) {
        try {
            work.join();
        } catch (CompletionException e) {
            Run.rethrow(e.getCause());
            throw e;
        }
    }
}
