package org.rifjena.engine.indexed.store;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.rifjena.value.Numbers;

/**
 * Numbers terms from 0. Any thread may add one, so the numbers can differ from run to run, and nothing that a user sees
 * may depend on them.
 */
public final class Dictionary {
    static final int MAX_CAPACITY = 1 << 29;

    private static final int INITIAL_CAPACITY = 64;

    /** The first terms stay nodes: they are few, and the commonest are among them. */
    private static final int NEVER_PACKED = 1 << 17;

    private volatile TermArrays terms = new TermArrays(
            new Node[INITIAL_CAPACITY],
            new int[INITIAL_CAPACITY],
            new long[INITIAL_CAPACITY],
            new long[INITIAL_CAPACITY],
            null);
    private int size;
    private int smallIntegers;
    private boolean packs;

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    /** The terms so far. */
    public TermArrays terms() {
        return terms;
    }

    /** From now on, terms may be {@linkplain PackedTerms packed}. That pays unless a graph holds their nodes anyway. */
    public synchronized void pack() {
        packs = true;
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
        prefetched += terms.prefetch(values, values, 0, count, new int[count]);
        for (int i = 0; i < count; i++) {
            values[i] = internSmall(values[i]);
        }
    }

    private synchronized int add(Node term) {
        int small = Numbers.small(term);
        return intern(term, small, TermArrays.key(term, small));
    }

    /** The caller holds this object's lock. See {@link TermArrays#key}. */
    int intern(Node term, int small, int key) {
        boolean isSmall = small != Numbers.NOT_SMALL;
        TermArrays current = terms;
        int known = isSmall ? current.findSmall(key) : current.find(term, key);
        if (known != TermArrays.NONE) {
            return known;
        }
        if (size == current.nodes.length || isFull(current, true) || isFull(current, false)) {
            current = grown(current);
            terms = current;
        }
        if (current.packed == null || !current.packed.add(size, term)) {
            current.nodes[size] = term;
        }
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
        // Packing starts with new nodes, so that no reader of the older arrays meets a packed term.
        boolean startsPacking = more && packs && size >= NEVER_PACKED && old.packed == null;
        return new TermArrays(
                more ? Arrays.copyOf(old.nodes, size * 2) : old.nodes,
                more ? Arrays.copyOf(old.integers, size * 2) : old.integers,
                isFull(old, false) ? TermArrays.doubled(old.slots) : old.slots,
                isFull(old, true) ? TermArrays.doubled(old.integerSlots) : old.integerSlots,
                startsPacking ? new PackedTerms() : old.packed);
    }
}
