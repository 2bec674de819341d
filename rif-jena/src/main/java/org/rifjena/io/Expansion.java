package org.rifjena.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.apache.commons.io.input.ProxyInputStream;

/** The limit on how far one file may grow as it is unpacked, through all the layers and entries that it has. */
final class Expansion {
    /** So many bytes are allowed whatever the size of the file. */
    static final long FREE_BYTES = 32 << 20;

    /** Real RDF packs by 10 to 100, and generated data by up to 300. Deflate reaches 1,032. */
    static final int RATIO = 500;

    private long packed;
    private long unpacked;

    /** Notes bytes of the file itself. */
    void credit(long count) {
        packed += count;
    }

    /** The bytes of the file itself, which are noted as they are read. */
    InputStream crediting(InputStream file) {
        return new ProxyInputStream(file) {
            @Override
            protected void afterRead(int count) {
                credit(Math.max(count, 0));
            }
        };
    }

    /**
     * Holds a stream that unpacks to the limit, both by itself and together with the others of the file.
     *
     * @param consumed how many packed bytes it has read
     */
    InputStream limiting(InputStream unpacking, LongSupplier consumed) {
        return new ProxyInputStream(unpacking) {
            private long own;

            @Override
            protected void afterRead(int count) throws IOException {
                own += Math.max(count, 0);
                unpacked += Math.max(count, 0);
                if (own > FREE_BYTES + RATIO * consumed.getAsLong() || unpacked > FREE_BYTES + RATIO * packed) {
                    throw new Exceeded();
                }
            }
        };
    }

    /** The file is taken for a bomb. */
    static final class Exceeded extends IOException {
        Exceeded() {
            super("it unpacks to more than the limit of " + RATIO + " times its size");
        }
    }
}
