package org.rifjena.engine.indexed.store;

import org.apache.jena.graph.Node;
import org.rifjena.value.PackedTerm;

/**
 * The terms that are kept {@linkplain PackedTerm packed}, by their numbers. One thread adds. Pages never move, so another
 * may read any term whose number has been published to it.
 */
final class PackedTerms {
    private static final int TEXT_BITS = 18;
    private static final int TEXT_PAGE = 1 << TEXT_BITS;
    private static final int PLACE_BITS = 16;
    private static final int PLACE_PAGE = 1 << PLACE_BITS;

    /** Each text starts at a multiple of this, so that an int can address 8 GB. */
    private static final int ALIGNMENT = 4;

    private final byte[][] texts = new byte[(Integer.MAX_VALUE >> TEXT_BITS) * ALIGNMENT][];
    private final int[][] places = new int[Dictionary.MAX_CAPACITY >> PLACE_BITS][];

    /** No term starts at 0, which is the place of those that are not here. */
    private long end = ALIGNMENT;

    /** Keeps a term under its number, or says false if it cannot be packed. */
    boolean add(int number, Node term) {
        return makeRoom() && PackedTerm.write(term, page(end), offset(end)) && keep(number);
    }

    /** The same for a term that is packed at a place in an array. */
    boolean add(int number, byte[] bytes, int at) {
        if (!makeRoom()) {
            return false;
        }
        System.arraycopy(bytes, at, page(end), offset(end), PackedTerm.size(bytes, at));
        return keep(number);
    }

    private boolean makeRoom() {
        if (offset(end) + PackedTerm.LARGEST > TEXT_PAGE) {
            end += TEXT_PAGE - offset(end);
        }
        int page = (int) (end >> TEXT_BITS);
        if (page < texts.length && texts[page] == null) {
            texts[page] = new byte[TEXT_PAGE];
        }
        return page < texts.length;
    }

    private boolean keep(int number) {
        if (places[number >> PLACE_BITS] == null) {
            places[number >> PLACE_BITS] = new int[PLACE_PAGE];
        }
        places[number >> PLACE_BITS][number & (PLACE_PAGE - 1)] = (int) (end / ALIGNMENT);
        end += (PackedTerm.size(page(end), offset(end)) + ALIGNMENT - 1) & -ALIGNMENT;
        return true;
    }

    boolean has(int number) {
        return places[number >> PLACE_BITS] != null && start(number) != 0;
    }

    Node node(int number) {
        long start = start(number);
        return PackedTerm.node(page(start), offset(start));
    }

    boolean isString(int number) {
        long start = start(number);
        return page(start)[offset(start)] == PackedTerm.STRING;
    }

    /** Whether a number is that of this term. */
    boolean is(int number, Node term) {
        long start = start(number);
        return PackedTerm.is(page(start), offset(start), term);
    }

    /** The same for a term that is packed at a place in an array. */
    boolean is(int number, byte[] bytes, int at) {
        long start = start(number);
        return PackedTerm.is(page(start), offset(start), bytes, at);
    }

    /** See {@link org.rifjena.value.Prefetch}. */
    int prefetch(int number) {
        long start = start(number);
        return page(start)[offset(start)];
    }

    private long start(int number) {
        return (long) places[number >> PLACE_BITS][number & (PLACE_PAGE - 1)] * ALIGNMENT;
    }

    private byte[] page(long start) {
        return texts[(int) (start >> TEXT_BITS)];
    }

    private static int offset(long start) {
        return (int) start & (TEXT_PAGE - 1);
    }
}
