package org.rifjena.engine.indexed;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.value.Prefetch;

/**
 * The triples of some rows, without the asserted ones. All of a run's output passes through here, so a reader that goes
 * on gets them in growing batches, whose terms are fetched from memory together.
 */
final class DerivedTriples implements Iterator<Triple> {
    private static final int FETCHED = 8192;

    private final TermArrays terms;
    private final Rows rows;
    private final Node predicate;
    private final PrimitiveIterator.OfInt cursor;
    private int[] batch = {};
    /** Terms that were fetched, by their low bits; then those that are about to be. */
    private int[] fetched = {};
    /** The nodes of those that were fetched. A packed term would be a new node each time. */
    private Node[] nodes = {};

    private int count;
    private int next;

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    DerivedTriples(TermArrays terms, Rows rows, PrimitiveIterator.OfInt cursor) {
        this.terms = terms;
        this.rows = rows;
        this.predicate = terms.node(rows.predicate());
        this.cursor = cursor;
    }

    static Triple triple(TermArrays terms, Rows rows, int row) {
        return Triple.create(
                terms.node(rows.cell(row, 0)), terms.node(rows.predicate()), terms.node(rows.cell(row, 1)));
    }

    @Override
    public boolean hasNext() {
        if (next == count) {
            fill(Math.min(2 * next + 1, Rows.STRIDE));
        }
        return next < count;
    }

    private void fill(int wanted) {
        if (batch.length < wanted) {
            batch = new int[wanted];
        }
        next = 0;
        count = 0;
        while (count < wanted && cursor.hasNext()) {
            batch[count] = cursor.nextInt();
            count += rows.has(batch[count], Rows.ASSERTED) ? 0 : 1;
        }
        if (count == Rows.STRIDE) {
            prefetch(0);
            prefetch(1);
        }
    }

    /** Passes over a term that was fetched lately, as most are. */
    private void prefetch(int column) {
        if (fetched.length == 0) {
            fetched = new int[FETCHED + Rows.STRIDE];
            nodes = new Node[FETCHED];
            Arrays.fill(fetched, TermArrays.NONE);
        }
        int end = FETCHED;
        for (int i = 0; i < count; i++) {
            int term = rows.cell(batch[i], column);
            fetched[end] = term;
            end += fetched[term & (FETCHED - 1)] == term ? 0 : 1;
            fetched[term & (FETCHED - 1)] = term;
        }
        for (int i = FETCHED; i < end; i++) {
            Node node = terms.node(fetched[i]);
            nodes[fetched[i] & (FETCHED - 1)] = node;
            prefetched += Prefetch.forLookUp(node);
        }
    }

    @Override
    public Triple next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        int row = batch[next++];
        return Triple.create(node(rows.cell(row, 0)), predicate, node(rows.cell(row, 1)));
    }

    private Node node(int term) {
        int slot = term & (FETCHED - 1);
        return slot < nodes.length && fetched[slot] == term ? nodes[slot] : terms.node(term);
    }
}
