package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.apache.jena.graph.Triple;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.value.Prefetch;

/**
 * The triples of some rows, without the asserted ones. All of a run's output passes through here, so a reader that goes
 * on gets them in growing batches, whose terms are fetched from memory together.
 */
final class DerivedTriples implements Iterator<Triple> {
    private final TermArrays terms;
    private final Rows rows;
    private final PrimitiveIterator.OfInt cursor;
    private final List<Triple> batch = new ArrayList<>();
    private int next;

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    DerivedTriples(TermArrays terms, Rows rows, PrimitiveIterator.OfInt cursor) {
        this.terms = terms;
        this.rows = rows;
        this.cursor = cursor;
    }

    static Triple triple(TermArrays terms, Rows rows, int row) {
        return Triple.create(
                terms.node(rows.cell(row, 0)), terms.node(rows.predicate()), terms.node(rows.cell(row, 1)));
    }

    @Override
    public boolean hasNext() {
        if (next == batch.size()) {
            fill(Math.min(2 * next + 1, Rows.STRIDE));
        }
        return next < batch.size();
    }

    private void fill(int count) {
        batch.clear();
        next = 0;
        while (batch.size() < count && cursor.hasNext()) {
            int row = cursor.nextInt();
            if (!rows.has(row, Rows.ASSERTED)) {
                batch.add(triple(terms, rows, row));
            }
        }
        if (batch.size() == Rows.STRIDE) {
            for (Triple triple : batch) {
                prefetched += Prefetch.of(triple.getSubject()) + Prefetch.of(triple.getObject());
            }
        }
    }

    @Override
    public Triple next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return batch.get(next++);
    }
}
