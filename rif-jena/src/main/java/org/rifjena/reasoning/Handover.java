package org.rifjena.reasoning;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a producer on a thread of its own, and hands what it makes to the calling thread, in order and in batches. */
final class Handover<T> {
    private static final int BATCH = 1024;
    private static final int BATCHES = 16;

    /** RIOT's parsers recurse into nested terms. */
    private static final long STACK = 64L << 20;

    /** An empty batch is the end. */
    private final BlockingQueue<List<T>> batches = new ArrayBlockingQueue<>(BATCHES);

    private List<T> batch = new ArrayList<>(BATCH);
    private volatile @Nullable Throwable failure;
    private volatile boolean abandoned;

    private Handover() {}

    /** Returns when all has been consumed. A failure on either side stops both, and is thrown here. */
    static <T> void run(Consumer<Consumer<T>> producer, Consumer<T> consumer) {
        Handover<T> handover = new Handover<>();
        Thread thread = new Thread(null, () -> handover.produce(producer), "rif-read", STACK);
        thread.setDaemon(true);
        thread.start();
        try {
            handover.consume(consumer);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while reading");
        } finally {
            handover.abandoned = true;
            handover.batches.clear();
        }
    }

    private void consume(Consumer<T> consumer) throws InterruptedException {
        for (List<T> items = batches.take(); !items.isEmpty(); items = batches.take()) {
            items.forEach(consumer);
        }
        Throwable thrown = failure;
        if (thrown instanceof Error error) {
            throw error;
        } else if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void produce(Consumer<Consumer<T>> producer) {
        try {
            producer.accept(this::add);
            if (!batch.isEmpty()) {
                put(batch);
            }
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        }
        if (!abandoned) {
            put(List.of());
        }
    }

    private void add(T item) {
        batch.add(item);
        if (batch.size() == BATCH) {
            if (abandoned) {
                throw new CancellationException("nobody is reading");
            }
            put(batch);
            batch = new ArrayList<>(BATCH);
        }
    }

    private void put(List<T> items) {
        try {
            batches.put(items);
        } catch (InterruptedException interrupt) {
            throw new IllegalStateException("nothing interrupts this thread", interrupt);
        }
    }
}
