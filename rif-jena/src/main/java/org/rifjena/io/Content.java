package org.rifjena.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * An open location.
 *
 * @param bytes what it holds, unpacked; the stream supports {@code mark}
 * @param base the IRI that relative ones in it are resolved against
 * @param mediaType what a server said that it is, or empty
 */
public record Content(InputStream bytes, String base, String mediaType) implements Closeable {
    private static final int BUFFER = 1 << 16;

    /** Takes over a stream, and unpacks it if it is gzip, whatever its name. */
    static Content of(InputStream raw, String base, String mediaType) throws IOException {
        InputStream in = new BufferedInputStream(raw, BUFFER);
        try {
            in.mark(2);
            boolean packed = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
            in.reset();
            return new Content(
                    packed ? new BufferedInputStream(new GZIPInputStream(in, BUFFER), BUFFER) : in, base, mediaType);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The first bytes, which stay to be read. */
    public byte[] peek(int count) throws IOException {
        bytes.mark(count);
        byte[] head = bytes.readNBytes(count);
        bytes.reset();
        return head;
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
