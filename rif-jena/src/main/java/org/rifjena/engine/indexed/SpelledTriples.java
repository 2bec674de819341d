package org.rifjena.engine.indexed;

import static org.rifjena.engine.indexed.store.TermArrays.NONE;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.engine.indexed.store.FrozenTable;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.Prefetch;

/** As {@link DerivedTriples}, with the spellings of the objects, which are looked up by number and a batch at a time. */
final class SpelledTriples implements Iterator<Triple> {
    private final TermArrays terms;
    private final Rows rows;
    private final PrimitiveIterator.OfInt cursor;
    private final FrozenTable spellings;
    private Triple[] batch = {};
    private int next;

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    private SpelledTriples(TermArrays terms, Rows rows, PrimitiveIterator.OfInt cursor, FrozenTable spellings) {
        this.terms = terms;
        this.rows = rows;
        this.cursor = cursor;
        this.spellings = spellings;
    }

    static Iterator<Triple> of(TermArrays terms, Rows rows, PrimitiveIterator.OfInt cursor, FrozenTable spellings) {
        return spellings
                        .matching(new int[] {NONE, rows.predicate(), NONE, NONE, NONE})
                        .hasNext()
                ? new SpelledTriples(terms, rows, cursor, spellings)
                : new DerivedTriples(terms, rows, cursor);
    }

    @Override
    public boolean hasNext() {
        if (next == batch.length) {
            fill(new int[Math.min(2 * next + 1, Rows.STRIDE)]);
        }
        return next < batch.length;
    }

    private void fill(int[] derived) {
        int count = 0;
        while (count < derived.length && cursor.hasNext()) {
            derived[count] = cursor.nextInt();
            count += rows.has(derived[count], Rows.ASSERTED) ? 0 : 1;
        }
        PrimitiveIterator.OfInt[] found = new PrimitiveIterator.OfInt[count];
        for (int i = 0; i < count; i++) {
            found[i] = spellings.matching(
                    new int[] {NONE, rows.predicate(), rows.cell(derived[i], 0), rows.cell(derived[i], 1), NONE});
        }
        batch = new Triple[count];
        next = 0;
        for (int i = 0; i < count; i++) {
            Node object = spelled(terms.node(rows.cell(derived[i], 1)), found[i]);
            batch[i] = Triple.create(terms.node(rows.cell(derived[i], 0)), terms.node(rows.predicate()), object);
        }
        for (Triple triple : batch) {
            prefetched += Prefetch.of(triple.getSubject()) + Prefetch.of(triple.getObject());
        }
    }

    /** The rows of a compound are about the literals inside it. */
    private Node spelled(Node value, PrimitiveIterator.OfInt found) {
        Node first = null;
        while (found.hasNext() && !value.isExt()) {
            Node literal = ExactLiteral.rdf(terms.node(spellings.rows().cell(found.nextInt(), 3)));
            first = first == null ? literal : ExactLiteral.FIRST.apply(first, literal);
        }
        return first == null ? value : first;
    }

    @Override
    public Triple next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return batch[next++];
    }
}
