package org.rifjena.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Fills one buffer while another thread writes the one before. A short output starts no thread. */
final class WriteBehind {
    private static final int SIZE = 1 << 20;

    private final OutputStream out;
    private byte[] filling = new byte[SIZE];
    private byte[] spare = new byte[0];
    private int used;
    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);

    WriteBehind(OutputStream out) {
        this.out = out;
    }

    void put(byte[] bytes) throws IOException {
        if (bytes.length > filling.length - used) {
            swap(bytes.length);
        }
        System.arraycopy(bytes, 0, filling, used, bytes.length);
        used += bytes.length;
    }

    private void swap(int needed) throws IOException {
        await();
        byte[] full = filling;
        int length = used;
        writing = CompletableFuture.runAsync(() -> {
            try {
                out.write(full, 0, length);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        filling = spare.length >= Math.max(SIZE, needed) ? spare : new byte[Math.max(SIZE, needed)];
        spare = full;
        used = 0;
    }

    private void await() throws IOException {
        try {
            writing.join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof UncheckedIOException unwritten) {
                throw unwritten.getCause();
            }
            throw failure;
        }
    }

    /** Returns when all has been written. */
    void finish() throws IOException {
        await();
        out.write(filling, 0, used);
        used = 0;
    }
}
