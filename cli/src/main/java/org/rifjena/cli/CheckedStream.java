package org.rifjena.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import org.apache.commons.io.output.ProxyOutputStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;

/** Writes to a stream through a buffer, and lets no failure to write go unnoticed. */
final class CheckedStream {
    static final int BUFFER = 1 << 16;

    /** Something that can be written. */
    @FunctionalInterface
    interface Content {
        void writeTo(OutputStream stream) throws IOException;
    }

    private CheckedStream() {}

    static void write(OutputStream stream, Content content) {
        try {
            drain(stream, content);
        } catch (IOException failure) {
            String hint = "what was written is incomplete; check the reader of the pipe, or the free space";
            throw new RifException(CommandCode.CANNOT_WRITE.at(Span.NONE, reason(failure), hint));
        }
    }

    static void drain(OutputStream stream, Content content) throws IOException {
        Watched watched = new Watched(stream);
        OutputStream buffered = new BufferedOutputStream(watched, BUFFER);
        try {
            content.writeTo(buffered);
            buffered.flush();
        } catch (RuntimeException failure) {
            watched.rethrow();
            throw failure;
        }
        watched.rethrow();
    }

    /** Remembers a failure to write, which some of Jena's writers swallow and others wrap. */
    private static final class Watched extends ProxyOutputStream {
        private volatile @Nullable IOException failure;

        Watched(OutputStream stream) {
            super(stream);
        }

        @Override
        protected void handleIOException(IOException thrown) throws IOException {
            failure = thrown;
            throw thrown;
        }

        void rethrow() throws IOException {
            IOException thrown = failure;
            if (thrown != null) {
                throw thrown;
            }
        }

        /** The stream is not a writer's to close. */
        @Override
        public void close() {}
    }

    static String reason(IOException failure) {
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
