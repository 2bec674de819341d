package org.rifjena.spark;

import java.util.Arrays;

/** A growing array of numbers. */
final class Words {
    private long[] words = new long[16];
    private int size;

    Words add(long word) {
        if (size == words.length) {
            words = Arrays.copyOf(words, 2 * size);
        }
        words[size++] = word;
        return this;
    }

    Words addAll(long[] more) {
        if (size + more.length > words.length) {
            words = Arrays.copyOf(words, Math.max(2 * size, size + more.length));
        }
        System.arraycopy(more, 0, words, size, more.length);
        size += more.length;
        return this;
    }

    /** Adds a row as a {@link RowBlock} holds it. */
    Words addRow(long[] row) {
        return add(row.length).addAll(row);
    }

    int size() {
        return size;
    }

    /** Gives all words, and starts again. */
    long[] take() {
        long[] all = Arrays.copyOf(words, size);
        size = 0;
        return all;
    }
}
