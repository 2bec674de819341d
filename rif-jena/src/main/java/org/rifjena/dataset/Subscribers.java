package org.rifjena.dataset;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Those who are told of each commit, in the order of the commits. Thread-safe. */
public final class Subscribers {
    /**
     * One of them.
     *
     * @param key what it is removed by
     * @param most the number of quads beyond which it can do without a delta
     * @param receiver gets nothing in place of a delta that was too large
     */
    public record Subscriber(Object key, long most, Consumer<Optional<Delta>> receiver) {}

    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
    private final ReentrantLock telling = new ReentrantLock();
    private volatile List<Subscriber> all = List.of();

    synchronized void add(Subscriber subscriber) {
        all = Stream.concat(all.stream(), Stream.of(subscriber)).toList();
    }

    synchronized void remove(Object key) {
        all = all.stream().filter(subscriber -> !subscriber.key().equals(key)).toList();
    }

    List<Subscriber> all() {
        return all;
    }

    /** The caller holds the lock that orders commits. */
    void enqueue(List<Subscriber> some, Optional<Delta> delta) {
        if (delta.isEmpty() || delta.get().size() > 0) {
            some.forEach(subscriber -> waiting.add(() -> {
                if (all.contains(subscriber)) {
                    subscriber.receiver().accept(delta);
                }
            }));
        }
    }

    /** Returns when all have been told, unless a receiver has itself committed: that is told of in its turn. */
    void tell() {
        if (telling.isHeldByCurrentThread()) {
            return;
        }
        telling.lock();
        try {
            for (Runnable next = waiting.poll(); next != null; next = waiting.poll()) {
                try {
                    next.run();
                } catch (RuntimeException | Error e) {
                    LoggerFactory.getLogger("org.rifjena").warn("A listener failed, and the commit stands", e);
                }
            }
        } finally {
            telling.unlock();
        }
    }
}
