package org.rifjena.engine.indexed;

import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.join.Workers;
import org.rifjena.engine.indexed.store.Arrivals;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.program.Atom;
import org.rifjena.value.StatementBatch;

/**
 * Loads triples in batches. Loading waits for memory more than for anything else, and in a short loop over a batch those
 * waits overlap. In a long load, the calling thread gathers a batch while another stores the batch before.
 */
final class Intake {
    private static final int WIDTH = 3;
    private static final int ROW_WIDTH = 5;
    private static final int HANDED_OVER = 4096 * WIDTH;

    /** Takes the fact that starts at a place in an array. */
    @FunctionalInterface
    interface Receiver {
        void accept(int[] facts, int at, int width);
    }

    /** Triples, and the rows of four terms that say how they are spelled. */
    private record Load(Arrivals triples, Arrivals rows) {
        Load(Store store) {
            this(new Arrivals(store.dictionary()), new Arrivals(store.dictionary()));
        }
    }

    private final Store store;
    private final Receiver receiver;
    private final boolean sharesWork;
    private Load filling;
    private @Nullable Load spare;

    /** While this runs, the calling thread may use nothing of the store but its equalities. */
    private Workers.@Nullable Offer writing;

    /** The receiver gets the triples in order, and the rows in order. */
    Intake(Store store, Receiver receiver, int threads) {
        this.store = store;
        this.receiver = receiver;
        this.sharesWork = threads > 1;
        this.filling = new Load(store);
    }

    /** None of the terms may need {@link org.rifjena.engine.indexed.store.Congruence#intern}. */
    void add(Node subject, Node predicate, Node object) {
        Arrivals triples = filling.triples();
        triples.add(predicate);
        triples.add(subject);
        triples.add(object);
        if (triples.size() == HANDED_OVER) {
            handOver();
        }
    }

    /** The same for a row of four terms. */
    void addRow(Atom row) {
        Arrivals rows = filling.rows();
        rows.add(row.predicate());
        row.arguments().forEach(rows::add);
        if (rows.size() > 2 * HANDED_OVER) {
            handOver();
        }
    }

    /** Stores a batch at once, on the calling thread: its parser has the other. */
    void addAll(StatementBatch batch) {
        flush();
        store.dictionary().pack();
        int[] facts = batch.places();
        filling.triples().number(batch.terms(), facts);
        write(facts, WIDTH);
    }

    private void handOver() {
        if (!sharesWork) {
            flush();
            return;
        }
        settle();
        Load full = filling;
        filling = spare == null ? new Load(store) : spare;
        spare = full;
        writing = Workers.offer(() -> write(full));
    }

    /** Returns when all that was added is in the store. */
    void flush() {
        settle();
        write(filling);
    }

    /** Returns when the store is the caller's alone. */
    void settle() {
        Workers.Offer running = writing;
        writing = null;
        if (running != null) {
            running.finish();
        }
    }

    /** Drops what has not reached the store. */
    void clear() {
        filling.triples().clear();
        filling.rows().clear();
        settle();
        spare = null;
    }

    private void write(Load load) {
        write(load.triples().number(), WIDTH);
        write(load.rows().number(), ROW_WIDTH);
    }

    private void write(int[] facts, int width) {
        for (int from = 0; from < facts.length; from += Rows.STRIDE * width) {
            int to = Math.min(facts.length, from + Rows.STRIDE * width);
            store.prefetch(facts, from, to, width);
            for (int at = from; at < to; at += width) {
                receiver.accept(facts, at, width);
            }
        }
    }
}
