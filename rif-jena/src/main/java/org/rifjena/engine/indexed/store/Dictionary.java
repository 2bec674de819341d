package org.rifjena.engine.indexed.store;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.rifjena.value.Numbers;
import org.rifjena.value.TermBatch;

/**
 * Numbers terms from 0. Any thread may add one, so the numbers can differ from run to run, and nothing that a user sees
 * may depend on them.
 */
public final class Dictionary {
    static final int MAX_CAPACITY = 1 << 29;

    private static final int INITIAL_CAPACITY = 64;

    private volatile TermArrays terms = new TermArrays(
            new Node[INITIAL_CAPACITY],
            new int[INITIAL_CAPACITY],
            new long[INITIAL_CAPACITY],
            new long[INITIAL_CAPACITY],
            null);
    private int size;
    private int smallIntegers;

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    /** The terms so far. */
    public TermArrays terms() {
        return terms;
    }

    /**
     * From now on, terms may be {@linkplain PackedTerms packed}. That pays unless a graph holds their nodes anyway. No
     * join may be running.
     */
    public synchronized void pack() {
        if (terms.packed == null) {
            terms = new TermArrays(terms.nodes, terms.integers, terms.slots, terms.integerSlots, new PackedTerms());
        }
    }

    public Node node(int term) {
        return terms.node(term);
    }

    public synchronized int size() {
        return size;
    }

    public int intern(Node term) {
        int known = terms.find(term);
        return known != TermArrays.NONE ? known : add(term);
    }

    /** The number of the {@linkplain Numbers#small small integer} with this value. */
    public int internSmall(int value) {
        int known = terms.findSmall(value);
        return known != TermArrays.NONE ? known : add(Numbers.of(value));
    }

    /** Replaces the first so many values of small integers by their numbers. */
    public synchronized void internSmall(int[] values, int count) {
        prefetched += terms.prefetch(values, values, count, new int[count]);
        for (int i = 0; i < count; i++) {
            values[i] = internSmall(values[i]);
        }
    }

    /** Numbers the terms at the first so many of some places, and puts each number at its term's place in an array. */
    synchronized void intern(TermBatch batch, int[] places, int count, int[] numbers) {
        for (int i = 0; i < count; i++) {
            int place = places[i];
            numbers[place] = batch.isPacked(place)
                    ? internPacked(batch, place)
                    : intern(batch.node(place), batch.small(place), batch.key(place));
        }
    }

    private synchronized int add(Node term) {
        int small = Numbers.small(term);
        return intern(term, small, TermBatch.key(term, small));
    }

    private int intern(Node term, int small, int key) {
        int known = small != Numbers.NOT_SMALL ? terms.findSmall(key) : terms.find(term, key);
        if (known != TermArrays.NONE) {
            return known;
        }
        TermArrays current = withRoom();
        if (current.packed == null || size < TermArrays.KEPT_AS_NODES || !current.packed.add(size, term)) {
            current.nodes[size] = term;
        }
        return publish(current, small, key);
    }

    private int internPacked(TermBatch batch, int place) {
        int known = terms.find(batch.text(), batch.start(place), batch.key(place));
        if (known != TermArrays.NONE) {
            return known;
        }
        TermArrays current = withRoom();
        if (current.packed == null || !current.packed.add(size, batch.text(), batch.start(place))) {
            current.nodes[size] = batch.node(place);
        }
        return publish(current, Numbers.NOT_SMALL, batch.key(place));
    }

    private TermArrays withRoom() {
        TermArrays current = terms;
        if (size == current.nodes.length || isFull(current, true) || isFull(current, false)) {
            current = grown(current);
            terms = current;
        }
        return current;
    }

    private int publish(TermArrays current, int small, int key) {
        boolean isSmall = small != Numbers.NOT_SMALL;
        current.integers[size] = small;
        VarHandle.releaseFence();
        TermArrays.place(isSmall ? current.integerSlots : current.slots, key, size);
        smallIntegers += isSmall ? 1 : 0;
        return size++;
    }

    private boolean isFull(TermArrays current, boolean ofIntegers) {
        return ofIntegers
                ? smallIntegers == current.integerSlots.length / 2
                : size - smallIntegers == current.slots.length / 2;
    }

    private TermArrays grown(TermArrays old) {
        if (size == MAX_CAPACITY) {
            throw new OutOfMemoryError("more than " + MAX_CAPACITY + " terms");
        }
        boolean more = size == old.nodes.length;
        return new TermArrays(
                more ? Arrays.copyOf(old.nodes, size * 2) : old.nodes,
                more ? Arrays.copyOf(old.integers, size * 2) : old.integers,
                isFull(old, false) ? TermArrays.doubled(old.slots) : old.slots,
                isFull(old, true) ? TermArrays.doubled(old.integerSlots) : old.integerSlots,
                old.packed);
    }
}
