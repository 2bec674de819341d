package org.rifjena.engine.indexed.store;

import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.rifjena.value.Numbers;
import org.rifjena.value.Prefetch;

/**
 * Terms that wait to be numbered together, perhaps by another thread. A look-up follows several pointers, and each can
 * miss the cache. So repeats are taken out first, and then short loops follow one more pointer for a stride of terms.
 */
public final class Arrivals {
    private static final int INITIAL_CAPACITY = 16;
    private static final int RECENT = 1024;
    private static final int STRIDE = 2 * Rows.STRIDE;

    private final Dictionary dictionary;

    /** For each term that was added, its place among the distinct ones. */
    private int[] places = new int[INITIAL_CAPACITY];

    private int size;

    private Node[] distinct = new Node[INITIAL_CAPACITY];
    private int[] smalls = new int[INITIAL_CAPACITY];
    private int[] keys = new int[INITIAL_CAPACITY];
    private int count;

    /** By its key, a guess at the place of a term. */
    private final int[] recent = new int[RECENT];

    private final int[] scratch = new int[STRIDE];
    private final int[] candidates = new int[STRIDE];

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    public Arrivals(Dictionary dictionary) {
        this.dictionary = dictionary;
    }

    public int size() {
        return size;
    }

    @SuppressWarnings("ReferenceEquality") // Parsers and graphs mostly hand out the same object again.
    public void add(Node term) {
        if (size == places.length) {
            grow();
        }
        int small = Numbers.small(term);
        int key = TermArrays.key(term, small);
        int place = recent[key & (RECENT - 1)];
        if (place >= count || (small == Numbers.NOT_SMALL ? distinct[place] != term : smalls[place] != small)) {
            place = count++;
            distinct[place] = term;
            smalls[place] = small;
            keys[place] = key;
            recent[key & (RECENT - 1)] = place;
        }
        places[size++] = place;
    }

    private void grow() {
        places = Arrays.copyOf(places, 2 * size);
        distinct = Arrays.copyOf(distinct, 2 * size);
        smalls = Arrays.copyOf(smalls, 2 * size);
        keys = Arrays.copyOf(keys, 2 * size);
    }

    /** Gives the numbers of the terms, in the order of their arrival, and starts again. */
    public int[] number() {
        int[] numbers = new int[count];
        for (int from = 0; from < count; from += STRIDE) {
            number(from, Math.min(count, from + STRIDE), numbers);
        }
        int[] inOrder = new int[size];
        for (int i = 0; i < inOrder.length; i++) {
            inOrder[i] = numbers[places[i]];
        }
        clear();
        return inOrder;
    }

    private void number(int from, int to, int[] numbers) {
        TermArrays terms = dictionary.terms();
        prefetched += terms.prefetch(smalls, keys, from, to, scratch);
        prefetchCompared(terms, from, to);
        synchronized (dictionary) {
            for (int i = from; i < to; i++) {
                numbers[i] = dictionary.intern(distinct[i], smalls[i], keys[i]);
            }
        }
    }

    /** Fetches the texts that will be compared: those of a term and of a known one that is not the same object. */
    @SuppressWarnings("ReferenceEquality")
    private void prefetchCompared(TermArrays terms, int from, int to) {
        int found = 0;
        for (int i = from; i < to; i++) {
            candidates[found] = smalls[i] == Numbers.NOT_SMALL ? terms.first(terms.slots, keys[i]) : TermArrays.NONE;
            scratch[found] = i;
            found += candidates[found] == TermArrays.NONE ? 0 : 1;
        }
        int others = 0;
        for (int i = 0; i < found; i++) {
            candidates[others] = candidates[i];
            scratch[others] = scratch[i];
            others += terms.nodes[candidates[i]] == distinct[scratch[i]] ? 0 : 1;
        }
        int sum = 0;
        for (int i = 0; i < others; i++) {
            sum += terms.prefetch(candidates[i]) + Prefetch.of(distinct[scratch[i]]);
        }
        // To store a new term in an array, Java reads its class.
        for (int i = from; i < to; i++) {
            sum += distinct[i].isURI() ? 1 : 0;
        }
        prefetched += sum;
    }

    public void clear() {
        size = 0;
        count = 0;
    }
}
