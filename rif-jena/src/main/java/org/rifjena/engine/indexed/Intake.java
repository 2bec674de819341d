package org.rifjena.engine.indexed;

import java.util.concurrent.CompletableFuture;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.join.Workers;
import org.rifjena.engine.indexed.store.Arrivals;
import org.rifjena.engine.indexed.store.IntList;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;

/**
 * Loads triples in batches. Loading waits for memory more than for anything else, and in a short loop over a batch those
 * waits overlap. In a long load, the calling thread numbers the terms while another writes the batch before.
 */
final class Intake {
    private static final int WIDTH = 3;
    private static final int HANDED_OVER = 8192 * WIDTH;

    /** Takes the triple that starts at a place in an array. */
    @FunctionalInterface
    interface Receiver {
        void accept(int[] facts, int at, int width);
    }

    private final Store store;
    private final Receiver receiver;
    private final boolean sharesWork;
    private final Arrivals arrivals;
    private IntList numbered = new IntList();

    /** While this runs, the calling thread may use nothing of the store but its dictionary. */
    private @Nullable CompletableFuture<Void> writing;

    /** The receiver gets the facts in order. */
    Intake(Store store, Receiver receiver, int threads) {
        this.store = store;
        this.receiver = receiver;
        this.sharesWork = threads > 1;
        this.arrivals = new Arrivals(store.dictionary());
    }

    /** None of the terms may need {@link org.rifjena.engine.indexed.store.Congruence#intern}. */
    void add(Node subject, Node predicate, Node object) {
        arrivals.add(predicate);
        arrivals.add(subject);
        arrivals.add(object);
        if (arrivals.isFull()) {
            arrivals.number(numbered);
            if (numbered.size() >= HANDED_OVER) {
                handOver(take());
            }
        }
    }

    private void handOver(IntList facts) {
        if (sharesWork) {
            writing = Workers.start(() -> write(facts));
        } else {
            write(facts);
        }
    }

    /** Returns when all that was added is in the store. */
    void flush() {
        arrivals.number(numbered);
        write(take());
    }

    /** Returns when the store is the caller's alone. */
    void settle() {
        CompletableFuture<Void> running = writing;
        writing = null;
        if (running != null) {
            Workers.await(running);
        }
    }

    /** Drops what has not reached the store. */
    void clear() {
        arrivals.clear();
        take();
    }

    private IntList take() {
        settle();
        IntList facts = numbered;
        numbered = new IntList();
        return facts;
    }

    private void write(IntList batch) {
        int[] facts = batch.toArray();
        for (int from = 0; from < facts.length; from += Rows.STRIDE * WIDTH) {
            int to = Math.min(facts.length, from + Rows.STRIDE * WIDTH);
            store.prefetch(facts, from, to, WIDTH);
            for (int at = from; at < to; at += WIDTH) {
                receiver.accept(facts, at, WIDTH);
            }
        }
    }
}
