package org.rifjena.engine.indexed.store;

import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.rifjena.value.Numbers;
import org.rifjena.value.Prefetch;
import org.rifjena.value.TermBatch;

/**
 * Terms that wait to be numbered together, perhaps by another thread. A look-up follows several pointers, and each can
 * miss the cache. So repeats are taken out first, and then short loops follow one more pointer for a stride of terms.
 */
public final class Arrivals {
    private static final int STRIDE = 2 * Rows.STRIDE;

    private final Dictionary dictionary;
    private final TermBatch waiting = new TermBatch();
    private final IntList waitingPlaces = new IntList();

    // For a stride of terms: their places, and what is known of each so far.
    private final int[] stride = new int[STRIDE];
    private final int[] smalls = new int[STRIDE];
    private final int[] keys = new int[STRIDE];
    private final int[] scratch = new int[STRIDE];

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    public Arrivals(Dictionary dictionary) {
        this.dictionary = dictionary;
    }

    public int size() {
        return waitingPlaces.size();
    }

    public void add(Node term) {
        waitingPlaces.add(waiting.add(term));
    }

    /** Gives the numbers of the terms, in the order of their arrival, and starts again. */
    public int[] number() {
        int[] terms = waitingPlaces.toArray();
        number(waiting, terms);
        clear();
        return terms;
    }

    /** Replaces some places in a batch by the numbers of their terms. New terms are numbered in that order. */
    public void number(TermBatch batch, int[] places) {
        int[] distinct = distinct(places, batch.size());
        int[] numbers = new int[batch.size()];
        for (int from = 0; from < distinct.length; from += STRIDE) {
            int count = Math.min(STRIDE, distinct.length - from);
            System.arraycopy(distinct, from, stride, 0, count);
            prefetch(batch, count);
            dictionary.intern(batch, stride, count, numbers);
        }
        replace(places, numbers);
    }

    private static int[] distinct(int[] places, int bound) {
        boolean[] met = new boolean[bound];
        int[] distinct = new int[bound + 1];
        int count = 0;
        for (int place : places) {
            distinct[count] = place;
            count += met[place] ? 0 : 1;
            met[place] = true;
        }
        return Arrays.copyOf(distinct, count);
    }

    private static void replace(int[] places, int[] numbers) {
        for (int i = 0; i < places.length; i++) {
            places[i] = numbers[places[i]];
        }
    }

    /** Fetches the slots, and then the texts that will be compared. */
    private void prefetch(TermBatch batch, int count) {
        TermArrays terms = dictionary.terms();
        readKeys(batch, count);
        prefetched += terms.prefetch(smalls, keys, count, scratch);
        prefetched += prefetchCompared(terms, batch, findCandidates(terms, count));
    }

    private void readKeys(TermBatch batch, int count) {
        for (int i = 0; i < count; i++) {
            smalls[i] = batch.small(stride[i]);
            keys[i] = batch.key(stride[i]);
        }
    }

    /** Puts the known terms that have these keys in their stead, and the places beside them. Gives their number. */
    private int findCandidates(TermArrays terms, int count) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            keys[found] = smalls[i] == Numbers.NOT_SMALL ? terms.first(terms.slots, keys[i]) : TermArrays.NONE;
            scratch[found] = stride[i];
            found += keys[found] == TermArrays.NONE ? 0 : 1;
        }
        return found;
    }

    @SuppressWarnings("ReferenceEquality") // Nothing of a term is read to find that it is the same object.
    private int prefetchCompared(TermArrays terms, TermBatch batch, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            if (batch.isPacked(scratch[i])) {
                sum += terms.prefetch(keys[i]);
            } else if (terms.nodes[keys[i]] != batch.node(scratch[i])) {
                sum += terms.prefetch(keys[i]) + Prefetch.of(batch.node(scratch[i]));
            }
        }
        return sum;
    }

    public void clear() {
        waiting.clear();
        waitingPlaces.clear();
    }
}
