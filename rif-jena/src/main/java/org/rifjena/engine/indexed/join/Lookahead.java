package org.rifjena.engine.indexed.join;

import java.util.Arrays;
import org.rifjena.engine.indexed.join.Match.Source;
import org.rifjena.engine.indexed.store.Index;

/**
 * Brings into the cache the rows that an atom will find for the next few tuples of a loop around it. Nested loops wait
 * for memory once for each row, since its place is known only from the one before. Here many such waits overlap.
 */
final class Lookahead {
    /** How many tuples are looked ahead. */
    static final int STRIDE = 32;

    private static final int MIN_TUPLES = 4;

    /** A table with fewer rows is in the cache anyway. */
    private static final int MIN_ROWS = 1 << 16;

    /** So many rows stay in the cache until their use. */
    private static final int MAX_ROWS = 4096;

    private final Match match;
    /** For each register of the atom's key, its place in a tuple, or -1 if it is bound outside the loop. */
    private final int[] places;

    private final int width;
    private int[] keys = {};
    private int[] scratch = {};

    /** @param tuple the register for each place of a tuple */
    Lookahead(Match match, int[] tuple) {
        this.match = match;
        this.width = tuple.length;
        this.places = new int[match.keyRegisters.length];
        Arrays.setAll(places, i -> Join.indexOf(tuple, match.keyRegisters[i]));
    }

    /** For the first {@link #STRIDE} of some tuples that stand end to end in an array. */
    void fetch(int[] tuples, int from, int to) {
        int count = Math.min(STRIDE, to - from);
        Source source = count < MIN_TUPLES ? null : match.source();
        if (source == null || source.to() < MIN_ROWS) {
            return;
        }
        if (scratch.length == 0) {
            keys = new int[STRIDE * places.length];
            scratch = new int[STRIDE + 1];
        }
        for (int i = 0; i < places.length; i++) {
            int fixed = match.frame.registers[match.keyRegisters[i]];
            for (int tuple = 0; tuple < count; tuple++) {
                keys[tuple * places.length + i] = places[i] < 0 ? fixed : tuples[(from + tuple) * width + places[i]];
            }
        }
        Index index = source.index();
        if (index == null) {
            source.rows().prefetch(keys, 0, places.length, count, scratch);
        } else {
            index.prefetch(keys, count, source.from(), match.untilMatched ? count : MAX_ROWS, scratch);
        }
    }
}
