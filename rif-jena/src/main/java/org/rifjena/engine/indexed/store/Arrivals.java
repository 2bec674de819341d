package org.rifjena.engine.indexed.store;

import org.apache.jena.graph.Node;
import org.rifjena.value.Numbers;
import org.rifjena.value.Prefetch;

/**
 * Terms that wait to be numbered together. A look-up follows several pointers, and each can miss the cache. So repeats
 * are taken out first, and then short loops follow one more pointer for all terms, whose waits overlap.
 */
public final class Arrivals {
    public static final int CAPACITY = 6 * Rows.STRIDE;

    private static final int RECENT = 1024;

    private final Dictionary dictionary;

    /** For each term that was added, its place among the distinct ones. */
    private final int[] places = new int[CAPACITY];

    private int size;

    private final Node[] distinct = new Node[CAPACITY];
    private final int[] smalls = new int[CAPACITY];
    private final int[] keys = new int[CAPACITY];
    private final int[] numbers = new int[CAPACITY];
    private final int[] scratch = new int[CAPACITY];
    private int count;

    /** By its key, a guess at the place of a term. */
    private final short[] recent = new short[RECENT];

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    public Arrivals(Dictionary dictionary) {
        this.dictionary = dictionary;
    }

    public boolean isFull() {
        return size == CAPACITY;
    }

    @SuppressWarnings("ReferenceEquality") // Parsers and graphs mostly hand out the same object again.
    public void add(Node term) {
        int small = Numbers.small(term);
        int key = Terms.key(term, small);
        int place = recent[key & (RECENT - 1)];
        if (place >= count || (small == Numbers.NOT_SMALL ? distinct[place] != term : smalls[place] != small)) {
            place = count++;
            distinct[place] = term;
            smalls[place] = small;
            keys[place] = key;
            recent[key & (RECENT - 1)] = (short) place;
        }
        places[size++] = place;
    }

    /** Appends the numbers of the terms to a list, in the order of their arrival, and starts again. */
    public void number(IntList out) {
        Terms terms = dictionary.terms();
        prefetched += terms.prefetch(smalls, keys, count, scratch);
        prefetchCandidates(terms);
        synchronized (dictionary) {
            for (int i = 0; i < count; i++) {
                numbers[i] = dictionary.intern(distinct[i], smalls[i], keys[i]);
            }
        }
        for (int i = 0; i < size; i++) {
            out.add(numbers[places[i]]);
        }
        clear();
    }

    /** Fetches the known terms that these will be compared with. */
    @SuppressWarnings("ReferenceEquality")
    private void prefetchCandidates(Terms terms) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            numbers[found] = smalls[i] == Numbers.NOT_SMALL ? terms.first(terms.slots, keys[i]) : Terms.NONE;
            scratch[found] = i;
            found += numbers[found] == Terms.NONE ? 0 : 1;
        }
        int others = 0;
        for (int i = 0; i < found; i++) {
            int number = numbers[i];
            numbers[others] = number;
            others += terms.nodes[number] == distinct[scratch[i]] ? 0 : 1;
        }
        int sum = 0;
        for (int i = 0; i < others; i++) {
            Node known = terms.nodes[numbers[i]];
            sum += known == null ? 0 : Prefetch.of(known);
        }
        prefetched += sum;
    }

    public void clear() {
        size = 0;
        count = 0;
    }
}
