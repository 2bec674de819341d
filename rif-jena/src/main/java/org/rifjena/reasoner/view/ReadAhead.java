package org.rifjena.reasoner.view;

import java.util.Iterator;
import java.util.function.Consumer;
import org.apache.jena.graph.Triple;
import org.rifjena.value.Prefetch;

/** Passes on the triples of a graph in memory, whose terms lie all over the heap, and fetches them a stride ahead. */
public final class ReadAhead {
    private final Triple[] stride = new Triple[256];

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    private ReadAhead() {}

    public static void send(Iterator<Triple> triples, Consumer<Triple> receiver) {
        ReadAhead reader = new ReadAhead();
        while (triples.hasNext()) {
            reader.pass(reader.fetch(triples), receiver);
        }
    }

    private int fetch(Iterator<Triple> triples) {
        int count = 0;
        while (count < stride.length && triples.hasNext()) {
            stride[count++] = triples.next();
        }
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += Prefetch.of(stride[i].getSubject()) + Prefetch.of(stride[i].getObject());
        }
        prefetched = sum;
        return count;
    }

    private void pass(int count, Consumer<Triple> receiver) {
        for (int i = 0; i < count; i++) {
            receiver.accept(stride[i]);
        }
    }
}
