package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.riot.WebContent;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;

/**
 * The body of a request, read to its end before anything is written. Jena's parsers take a broken connection for the
 * end of their input, and a slow client would hold up every other writer.
 */
final class WholeBody implements AutoCloseable {
    /** The rest goes to a temporary file. */
    private static final int BYTES_IN_MEMORY = 1 << 20;

    private final HttpAction original;
    private byte[] head = new byte[0];
    private @Nullable FileChannel rest;

    WholeBody(HttpAction original) {
        this.original = original;
    }

    /** Reads the body, and gives the same request with a body that cannot fail. */
    HttpAction read() {
        InputStream body = receive(original.getRequest()::getInputStream);
        head = receive(() -> body.readNBytes(BYTES_IN_MEMORY));
        try {
            if (head.length == BYTES_IN_MEMORY) {
                spool(body);
            }
            if (WebContent.encodingGzip.equals(original.getRequestHeader("Content-Encoding"))) {
                InputStream packed = open();
                receive(() -> new GZIPInputStream(packed).transferTo(OutputStream.nullOutputStream()));
            }
            return replay(open());
        } catch (IOException e) {
            throw new RifException(ServerCode.CANNOT_STORE.at(
                    Span.NONE,
                    e,
                    "make room in " + System.getProperty("java.io.tmpdir") + ", where large requests wait"));
        }
    }

    private static <T> T receive(IOSupplier<T> step) {
        try {
            return step.get();
        } catch (IOException e) {
            throw cutShort(e);
        }
    }

    static RifException cutShort(IOException cause) {
        return new RifException(ServerCode.REQUEST_CUT.at(Span.NONE, ExceptionUtils.getRootCauseMessage(cause)));
    }

    private void spool(InputStream body) throws IOException {
        FileChannel file = FileChannel.open(Files.createTempFile("rif-request", null), READ, WRITE, DELETE_ON_CLOSE);
        rest = file;
        OutputStream out = Channels.newOutputStream(file);
        byte[] buffer = new byte[BYTES_IN_MEMORY];
        for (int count = buffer.length; count == buffer.length; out.write(buffer, 0, count)) {
            count = receive(() -> body.readNBytes(buffer, 0, buffer.length));
        }
    }

    private InputStream open() throws IOException {
        InputStream start = new ByteArrayInputStream(head);
        return rest == null
                ? start
                : new SequenceInputStream(
                        start, CloseShieldInputStream.wrap(Channels.newInputStream(rest.position(0))));
    }

    private HttpAction replay(InputStream body) {
        ServletInputStream stream = new Replay(body);
        HttpServletRequest request = new HttpServletRequestWrapper(original.getRequest()) {
            @Override
            public ServletInputStream getInputStream() {
                return stream;
            }
        };
        HttpAction action =
                new HttpAction(original.id, original.log, original.category, request, original.getResponse());
        action.setRequest(original.getDataAccessPoint(), original.getDataService());
        action.setEndpoint(original.getEndpoint());
        return action;
    }

    /** The first bytes, as text. */
    String start(int length) {
        return new String(head, 0, Math.min(length, head.length), UTF_8);
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(rest);
    }

    /** A stream in the form that a servlet takes. */
    private static final class Replay extends ServletInputStream {
        private final InputStream bytes;
        private boolean isFinished;

        Replay(InputStream bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read() throws IOException {
            return noteEnd(bytes.read());
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            return noteEnd(bytes.read(buffer, offset, length));
        }

        private int noteEnd(int result) {
            isFinished = result < 0;
            return result;
        }

        @Override
        public boolean isFinished() {
            return isFinished;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("the request is not asynchronous");
        }
    }
}
