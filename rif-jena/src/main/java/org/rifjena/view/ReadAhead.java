package org.rifjena.view;

import java.util.function.Consumer;
import org.apache.jena.graph.Triple;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.rifjena.value.Prefetch;

/** Passes on the triples of a graph, whose terms may lie all over the heap, and fetches those a stride ahead. */
public final class ReadAhead {
    private final Consumer<Triple> receiver;
    private final Triple[] stride = new Triple[256];
    private int count;

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    private ReadAhead(Consumer<Triple> receiver) {
        this.receiver = receiver;
    }

    /** Sends all the triples, and closes their iterator. */
    public static void send(ExtendedIterator<Triple> triples, Consumer<Triple> receiver) {
        try {
            ReadAhead reader = new ReadAhead(receiver);
            triples.forEachRemaining(reader::take);
            reader.pass();
        } finally {
            triples.close();
        }
    }

    private void take(Triple triple) {
        stride[count++] = triple;
        if (count == stride.length) {
            pass();
        }
    }

    private void pass() {
        prefetch();
        for (int i = 0; i < count; i++) {
            receiver.accept(stride[i]);
        }
        count = 0;
    }

    private void prefetch() {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Prefetch.forLookUp(stride[i].getSubject()) + Prefetch.forLookUp(stride[i].getObject());
        }
        prefetched = sum;
    }
}
