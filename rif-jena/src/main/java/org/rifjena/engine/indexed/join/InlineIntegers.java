package org.rifjena.engine.indexed.join;

import org.rifjena.engine.indexed.store.Dictionary;

/**
 * Integers that stand in a register, or in a fact on its way to the store, in place of a term's number. A result that no
 * atom reads needs no number until it is written, and then many are looked up together.
 */
final class InlineIntegers {
    private static final int LIMIT = 1 << 29;

    /** Takes each such integer below all numbers of terms, and below the marks of {@link Registers}. */
    private static final int OFFSET = 1 << 30;

    private InlineIntegers() {}

    static boolean fits(long value) {
        return value > -LIMIT && value < LIMIT;
    }

    static int of(int value) {
        return value - OFFSET;
    }

    static boolean isOne(int cell) {
        return cell < -LIMIT;
    }

    static int value(int cell) {
        return cell + OFFSET;
    }

    /** Replaces those in a part of an array by the numbers of their terms. */
    static void number(int[] cells, int from, int to, Dictionary dictionary) {
        int[] values = new int[to - from];
        int count = 0;
        for (int at = from; at < to; at++) {
            values[count] = value(cells[at]);
            count += isOne(cells[at]) ? 1 : 0;
        }
        dictionary.internSmall(values, count);
        for (int at = from, next = 0; next < count; at++) {
            if (isOne(cells[at])) {
                cells[at] = values[next++];
            }
        }
    }
}
