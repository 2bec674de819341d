package org.rifjena.engine.indexed.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Hash;
import org.rifjena.engine.indexed.store.Rows;

/**
 * Numbers tuples of terms densely, in the order in which they are met. Arrays over these numbers are small enough to stay
 * in the processor's cache, and their order, unlike the dictionary's, does not depend on the timing of threads.
 */
public final class Vertices {
    /** The number of no vertex. */
    public static final int NONE = -1;

    private static final int PAGE_BITS = 8;
    private static final int PAGE = 1 << PAGE_BITS;
    private static final int INITIAL_SLOTS = 16;

    private final int width;
    private int[] terms;
    private int count;
    /** Where a tuple is one term: for each term its vertex plus one, in pages that are made on first use. */
    private int[] @Nullable [] pages = new int[0][];
    /** Otherwise: vertices plus one, by open addressing, at most half full. */
    private int[] slots = new int[INITIAL_SLOTS];

    /** For tuples of so many terms. */
    public Vertices(int width) {
        this.width = width;
        this.terms = new int[width * INITIAL_SLOTS];
    }

    public int width() {
        return width;
    }

    public int count() {
        return count;
    }

    /** The tuples so far, end to end. Numbering more never changes those that are there. */
    public int[] terms() {
        return terms;
    }

    /** The number of the tuple that starts at a place in an array, or {@link #NONE}. */
    public int find(int[] tuples, int at) {
        if (width != 1) {
            return slots[slot(tuples, at)] - 1;
        }
        int term = tuples[at];
        int[] page = term >>> PAGE_BITS < pages.length ? pages[term >>> PAGE_BITS] : null;
        return page == null ? NONE : page[term & (PAGE - 1)] - 1;
    }

    /** The same, with a new number for a new tuple. */
    public int of(int[] tuples, int at) {
        int known = find(tuples, at);
        return known != NONE ? known : add(tuples, at);
    }

    /** Finds so many tuples, which stand a step apart. In this short loop their cache misses overlap. */
    public void findAll(int[] tuples, int first, int step, int tupleCount, int[] numbers) {
        for (int i = 0; i < tupleCount; i++) {
            numbers[i] = find(tuples, first + i * step);
        }
    }

    /** The same, with new numbers for new tuples. */
    public void number(int[] tuples, int first, int step, int tupleCount, int[] numbers) {
        findAll(tuples, first, step, tupleCount, numbers);
        for (int i = 0; i < tupleCount; i++) {
            if (numbers[i] == NONE) {
                numbers[i] = of(tuples, first + i * step);
            }
        }
    }

    private int add(int[] tuples, int at) {
        if (count * width == terms.length) {
            terms = Arrays.copyOf(terms, 2 * terms.length);
        }
        System.arraycopy(tuples, at, terms, count++ * width, width);
        if (width == 1) {
            page(tuples[at] >>> PAGE_BITS)[tuples[at] & (PAGE - 1)] = count;
        } else if (2 * count <= slots.length) {
            slots[slot(tuples, at)] = count;
        } else {
            slots = new int[2 * slots.length];
            for (int vertex = 0; vertex < count; vertex++) {
                slots[slot(terms, vertex * width)] = vertex + 1;
            }
        }
        return count - 1;
    }

    private int[] page(int number) {
        if (number >= pages.length) {
            pages = Arrays.copyOf(pages, Math.max(number + 1, 2 * pages.length));
        }
        if (pages[number] == null) {
            pages[number] = new int[PAGE];
        }
        return pages[number];
    }

    /** The slot that has a tuple, or the empty one that it would take. */
    private int slot(int[] tuples, int at) {
        int mask = slots.length - 1;
        int slot = Hash.of(tuples, at, width) & mask;
        while (slots[slot] != 0 && !Rows.holds(terms, slots[slot] - 1, width, tuples, at)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
