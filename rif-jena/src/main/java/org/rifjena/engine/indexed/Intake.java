package org.rifjena.engine.indexed;

import java.util.concurrent.CompletableFuture;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.join.Workers;
import org.rifjena.engine.indexed.store.Arrivals;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;

/**
 * Loads triples in batches. Loading waits for memory more than for anything else, and in a short loop over a batch those
 * waits overlap. In a long load, the calling thread gathers a batch while another stores the batch before.
 */
final class Intake {
    private static final int WIDTH = 3;
    private static final int HANDED_OVER = 4096 * WIDTH;

    /** Takes the triple that starts at a place in an array. */
    @FunctionalInterface
    interface Receiver {
        void accept(int[] facts, int at, int width);
    }

    private final Store store;
    private final Receiver receiver;
    private final boolean sharesWork;
    private Arrivals filling;
    private @Nullable Arrivals spare;

    /** While this runs, the calling thread may use nothing of the store but its equalities. */
    private @Nullable CompletableFuture<Void> writing;

    /** The receiver gets the facts in order. */
    Intake(Store store, Receiver receiver, int threads) {
        this.store = store;
        this.receiver = receiver;
        this.sharesWork = threads > 1;
        this.filling = new Arrivals(store.dictionary());
    }

    /** None of the terms may need {@link org.rifjena.engine.indexed.store.Congruence#intern}. */
    void add(Node subject, Node predicate, Node object) {
        filling.add(predicate);
        filling.add(subject);
        filling.add(object);
        if (filling.size() == HANDED_OVER) {
            handOver();
        }
    }

    private void handOver() {
        if (!sharesWork) {
            flush();
            return;
        }
        settle();
        Arrivals full = filling;
        filling = spare == null ? new Arrivals(store.dictionary()) : spare;
        spare = full;
        writing = Workers.start(() -> write(full));
    }

    /** Returns when all that was added is in the store. */
    void flush() {
        settle();
        write(filling);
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
        filling.clear();
        settle();
        spare = null;
    }

    private void write(Arrivals batch) {
        int[] facts = batch.number();
        for (int from = 0; from < facts.length; from += Rows.STRIDE * WIDTH) {
            int to = Math.min(facts.length, from + Rows.STRIDE * WIDTH);
            store.prefetch(facts, from, to, WIDTH);
            for (int at = from; at < to; at += WIDTH) {
                receiver.accept(facts, at, WIDTH);
            }
        }
    }
}
