package org.rifjena.reasoning;

import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a producer on a thread of its own, and hands what it makes to the calling thread, in order. */
final class Handover<T> {
    private static final int WAITING = 8;

    /** RIOT's parsers recurse into nested terms. */
    private static final long STACK = 64L << 20;

    /** An empty one is the end. */
    private final BlockingQueue<Optional<T>> items = new ArrayBlockingQueue<>(WAITING);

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
            handover.items.clear();
        }
    }

    private void consume(Consumer<T> consumer) throws InterruptedException {
        for (Optional<T> item = items.take(); item.isPresent(); item = items.take()) {
            consumer.accept(item.get());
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
        } catch (RuntimeException | Error thrown) {
            failure = thrown;
        }
        if (!abandoned) {
            put(Optional.empty());
        }
    }

    private void add(T item) {
        if (abandoned) {
            throw new CancellationException("nobody is reading");
        }
        put(Optional.of(item));
    }

    private void put(Optional<T> item) {
        try {
            items.put(item);
        } catch (InterruptedException interrupt) {
            throw new IllegalStateException("nothing interrupts this thread", interrupt);
        }
    }
}
