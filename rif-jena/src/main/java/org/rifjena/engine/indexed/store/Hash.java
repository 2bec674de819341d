package org.rifjena.engine.indexed.store;

/** The hash of a sequence of term numbers. Numbers are dense, so every bit of each has to be spread. */
public final class Hash {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private Hash() {}

    private static long mix(long state, int term) {
        long x = (state + term) * GOLDEN;
        return x ^ (x >>> 32);
    }

    private static int finish(long state) {
        return (int) ((state * GOLDEN) >>> 32);
    }

    public static int of(int[] terms, int from, int count) {
        if (count == 2 || count == 3) {
            // Nearly all rows are this short, and a loop of so few turns costs more to set up than to run.
            long pair = mix(mix(0, terms[from]), terms[from + 1]);
            return finish(count == 2 ? pair : mix(pair, terms[from + 2]));
        }
        long state = 0;
        for (int i = 0; i < count; i++) {
            state = mix(state, terms[from + i]);
        }
        return finish(state);
    }

    /** The hash of some columns of the row that starts at {@code from}. */
    static int of(int[] cells, int from, int[] columns) {
        long state = 0;
        for (int column : columns) {
            state = mix(state, cells[from + column]);
        }
        return finish(state);
    }
}
