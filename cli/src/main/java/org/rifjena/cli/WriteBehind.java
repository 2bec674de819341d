package org.rifjena.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Gathers pieces of output while another thread joins and writes those before. A short output starts no thread. */
final class WriteBehind {
    /** The most pieces that may be put at once. */
    static final int FEW = 512;

    /** Fewer than {@link TermBytes} holds on to, so their size needs no limit of its own. */
    private static final int MOST_PIECES = 1 << 15;

    private static final Executor THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "rif-write");
        thread.setDaemon(true);
        return thread;
    });

    private final OutputStream out;
    private final byte[] buffer = new byte[2 * CheckedStream.BUFFER];
    private byte[][] pieces = new byte[MOST_PIECES][];

    /** The pieces that are being written. */
    private byte[][] spare = new byte[MOST_PIECES][];

    private int count;
    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);

    WriteBehind(OutputStream out) {
        this.out = out;
    }

    /** The caller must not change the piece afterwards. */
    void put(byte[] piece) throws IOException {
        pieces[count] = piece;
        advance(1);
    }

    /** The same for the start of an array, which is no longer than {@link #FEW}. */
    void put(byte[][] few, int length) throws IOException {
        System.arraycopy(few, 0, pieces, count, length);
        advance(length);
    }

    private void advance(int morePieces) throws IOException {
        count += morePieces;
        if (count > MOST_PIECES - FEW) {
            handOver();
        }
    }

    private void handOver() throws IOException {
        await();
        byte[][] full = pieces;
        int length = count;
        writing = CompletableFuture.runAsync(
                () -> {
                    try {
                        write(full, length);
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                },
                THREADS);
        pieces = spare;
        spare = full;
        count = 0;
    }

    private void write(byte[][] full, int length) throws IOException {
        byte[] joined = buffer;
        int used = 0;
        for (int i = 0; i < length; i++) {
            byte[] piece = full[i];
            if (piece.length > joined.length - used) {
                out.write(joined, 0, used);
                used = 0;
            }
            if (piece.length > joined.length) {
                out.write(piece);
            } else {
                System.arraycopy(piece, 0, joined, used, piece.length);
                used += piece.length;
            }
        }
        out.write(joined, 0, used);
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
        write(pieces, count);
        count = 0;
    }
}
