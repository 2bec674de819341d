package org.rifjena.engine.indexed.graph;

import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.IntList;

/**
 * Numbers some terms densely, in the order in which they are met. Arrays over these numbers are small enough to stay in
 * the processor's cache, and their order, unlike the dictionary's, does not depend on the timing of threads.
 */
public final class Vertices {
    private static final int PAGE_BITS = 8;
    private static final int PAGE = 1 << PAGE_BITS;

    private final IntList terms = new IntList();

    /** For each term its vertex plus one, in pages that are made on first use. */
    private final int[] @Nullable [] pages;

    /** @param termCount the size of the dictionary */
    public Vertices(int termCount) {
        pages = new int[termCount / PAGE + 1][];
    }

    int of(int term) {
        int[] page = pages[term >>> PAGE_BITS];
        if (page == null) {
            page = new int[PAGE];
            pages[term >>> PAGE_BITS] = page;
        }
        if (page[term & (PAGE - 1)] == 0) {
            terms.add(term);
            page[term & (PAGE - 1)] = terms.size();
        }
        return page[term & (PAGE - 1)] - 1;
    }

    public int count() {
        return terms.size();
    }

    /** The term of each vertex. */
    public int[] terms() {
        return terms.toArray();
    }
}
