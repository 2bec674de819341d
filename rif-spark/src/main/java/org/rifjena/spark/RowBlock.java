package org.rifjena.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.spark.sql.Row;
import org.rifjena.diagnostic.RifException;

/**
 * Rows of numbers, each after its length. This is what Spark caches and checkpoints.
 *
 * @param round in a {@link FactStore}, none of the rows came later than this
 */
@SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
record RowBlock(int round, long[] words) implements Serializable {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;
    private static final int FULL = 1 << 14;

    Iterator<long[]> rows() {
        return rows(words, 0);
    }

    /** The rows that lie from a position to the end of some words. */
    static Iterator<long[]> rows(long[] words, int from) {
        return new Iterator<>() {
            private int at = from;

            @Override
            public boolean hasNext() {
                return at < words.length;
            }

            @Override
            public long[] next() {
                int start = at + 1;
                at = start + (int) words[at];
                return Arrays.copyOfRange(words, start, at);
            }
        };
    }

    static Iterator<long[]> rows(Iterator<RowBlock> blocks) {
        return Iter.flatMap(blocks, RowBlock::rows);
    }

    static Iterator<RowBlock> of(int round, Iterator<long[]> rows) {
        return write(round, rows, (row, out) -> out.addRow(row));
    }

    /** The blocks of the rows that are written for some items. Items are taken only as blocks are wanted. */
    static <T> Iterator<RowBlock> write(int round, Iterator<T> items, BiConsumer<T, Words> writer) {
        Words out = new Words();
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                try {
                    while (out.size() < FULL && items.hasNext()) {
                        writer.accept(items.next(), out);
                    }
                } catch (RifException e) {
                    throw new TaskFailure(e);
                }
                return out.size() > 0;
            }

            @Override
            public RowBlock next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return new RowBlock(round, out.take());
            }
        };
    }

    static long hash(long[] words) {
        long hash = 0;
        for (long word : words) {
            hash = mix(hash, word);
        }
        return hash;
    }

    static long mix(long hash, long word) {
        long bits = (hash ^ word) * GOLDEN + GOLDEN;
        bits = (bits ^ (bits >>> 32)) * GOLDEN;
        bits = (bits ^ (bits >>> 29)) * GOLDEN;
        return bits ^ (bits >>> 32);
    }

    /** Some words as a binary column holds them. */
    static byte[] bytes(long[] words, int from, int to) {
        ByteBuffer bytes = ByteBuffer.allocate((to - from) * Long.BYTES);
        for (int i = from; i < to; i++) {
            bytes.putLong(words[i]);
        }
        return bytes.array();
    }

    static byte[] bytes(long[] words) {
        return bytes(words, 0, words.length);
    }

    static long[] words(Row row, int column) {
        ByteBuffer bytes = ByteBuffer.wrap((byte[]) row.get(column));
        long[] words = new long[bytes.capacity() / Long.BYTES];
        for (int i = 0; i < words.length; i++) {
            words[i] = bytes.getLong();
        }
        return words;
    }
}
