package org.rifjena.engine.indexed.store;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.apache.jena.graph.Node;

/**
 * Numbers terms from 0. Any thread may add one, so the numbers can differ from run to run, and nothing that a user sees
 * may depend on them.
 */
public final class Dictionary {
    private static final int INITIAL_CAPACITY = 64;
    private static final int MAX_CAPACITY = 1 << 29;

    private volatile Terms terms = new Terms(new Node[INITIAL_CAPACITY], new long[INITIAL_CAPACITY * 2]);
    private int size;

    @SuppressWarnings("UnusedVariable") // See Rows.prefetch.
    private int prefetched;

    /** The terms so far. */
    public Terms terms() {
        return terms;
    }

    public Node node(int term) {
        return terms.node(term);
    }

    public synchronized int size() {
        return size;
    }

    public int intern(Node term) {
        int hash = Terms.hash(term);
        int known = terms.find(term, hash);
        return known != Terms.NONE ? known : add(term, hash);
    }

    /** Finds the first terms of an array. Each loop follows one more pointer for all of them, so the loads overlap. */
    void findAll(Node[] wanted, int count, int[] numbers) {
        Terms current = terms;
        for (int i = 0; i < count; i++) {
            numbers[i] = Terms.hash(wanted[i]);
        }
        for (int i = 0; i < count; i++) {
            prefetched += current.prefetch(numbers[i]);
        }
        for (int i = 0; i < count; i++) {
            numbers[i] = current.find(wanted[i], numbers[i]);
        }
    }

    private synchronized int add(Node term, int hash) {
        int known = terms.find(term, hash);
        if (known != Terms.NONE) {
            return known;
        }
        if (size == terms.nodes.length) {
            grow();
        }
        Terms current = terms;
        current.nodes[size] = term;
        VarHandle.releaseFence();
        current.place((long) hash << 32 | (size + 1));
        return size++;
    }

    private void grow() {
        if (size == MAX_CAPACITY) {
            throw new OutOfMemoryError("more than " + MAX_CAPACITY + " terms");
        }
        Terms larger = new Terms(Arrays.copyOf(terms.nodes, size * 2), new long[size * 4]);
        for (long slot : terms.slots) {
            if (slot != 0) {
                larger.place(slot);
            }
        }
        terms = larger;
    }
}
