package org.rifjena.engine.indexed;

import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.Table;

/**
 * Numbers the terms of loaded triples a batch at a time. Loading waits for memory more than for anything else, and in a
 * short loop over a batch those waits overlap.
 */
final class Intake {
    private static final int WIDTH = 3;

    private final Store store;
    private final Consumer<int[]> receiver;
    private final Node[] terms = new Node[Rows.STRIDE * WIDTH];
    private final int[] numbers = new int[terms.length];
    private final int[] fact = new int[WIDTH];
    private int size;

    @SuppressWarnings("UnusedVariable") // See Rows.prefetch.
    private int prefetched;

    /** The receiver gets each fact in the same array. */
    Intake(Store store, Consumer<int[]> receiver) {
        this.store = store;
        this.receiver = receiver;
    }

    void add(Node subject, Node predicate, Node object) {
        terms[size++] = predicate;
        terms[size++] = subject;
        terms[size++] = object;
        if (size == terms.length) {
            flush();
        }
    }

    void flush() {
        int count = size;
        size = 0;
        store.congruence().internAll(terms, count, numbers);
        for (int at = 0; at < count; at += WIDTH) {
            Table table = store.find(numbers[at]);
            prefetched += table == null ? 0 : table.prefetch(numbers, at + 1);
        }
        for (int at = 0; at < count; at += WIDTH) {
            System.arraycopy(numbers, at, fact, 0, WIDTH);
            receiver.accept(fact);
        }
    }

    void clear() {
        size = 0;
    }
}
