package org.rifjena.engine.indexed;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.join.Workers;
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

    private final Store store;
    private final Consumer<int[]> receiver;
    private final boolean sharesWork;
    private final Node[] terms = new Node[Rows.STRIDE * WIDTH];
    private final int[] numbers = new int[terms.length];
    private int size;
    private IntList numbered = new IntList();
    /** While this runs, the calling thread may use nothing of the store but its dictionary. */
    private @Nullable CompletableFuture<Void> writing;

    /** The receiver gets the facts in order, each in the same array. */
    Intake(Store store, Consumer<int[]> receiver, int threads) {
        this.store = store;
        this.receiver = receiver;
        this.sharesWork = threads > 1;
    }

    void add(Node subject, Node predicate, Node object) {
        terms[size++] = predicate;
        terms[size++] = subject;
        terms[size++] = object;
        if (size < terms.length) {
            return;
        }
        number();
        if (numbered.size() >= HANDED_OVER) {
            IntList facts = take();
            // Once there are equalities, numbering a term can change the classes that writing reads.
            if (sharesWork && store.congruence().partition().isDiscrete()) {
                writing = Workers.start(() -> write(facts));
            } else {
                write(facts);
            }
        }
    }

    /** Returns when all that was added is in the store. */
    void flush() {
        number();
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
        size = 0;
        take();
    }

    private void number() {
        store.congruence().internAll(terms, size, numbers);
        for (int i = 0; i < size; i++) {
            numbered.add(numbers[i]);
        }
        size = 0;
    }

    private IntList take() {
        settle();
        IntList facts = numbered;
        numbered = new IntList();
        return facts;
    }

    private void write(IntList facts) {
        int[] fact = new int[WIDTH];
        for (int at = 0; at < facts.size(); ) {
            for (int i = 0; i < WIDTH; i++) {
                fact[i] = facts.get(at++);
            }
            receiver.accept(fact);
        }
    }
}
