package org.rifjena.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import org.apache.jena.atlas.lib.IRILib;

/** An open location. */
public final class Content implements Closeable {
    private static final int BUFFER = 1 << 16;

    /** A server may compress a compressed file once more. */
    private static final int MAX_LAYERS = 3;

    private final InputStream bytes;
    private final String base;
    private final String mediaType;
    private final Expansion expansion;
    private final boolean unpacked;

    private Content(InputStream bytes, String base, String mediaType, Expansion expansion, boolean unpacked) {
        this.bytes = bytes;
        this.base = base;
        this.mediaType = mediaType;
        this.expansion = expansion;
        this.unpacked = unpacked;
    }

    /** Takes over a stream, and unpacks it if it is compressed, whatever its name. */
    static Content of(InputStream raw, String base, String mediaType) throws IOException {
        Expansion expansion = new Expansion();
        return of(expansion.crediting(raw), base, mediaType, expansion);
    }

    private static Content of(InputStream raw, String base, String mediaType, Expansion expansion) throws IOException {
        InputStream in = raw;
        try {
            for (int layer = 0; layer <= MAX_LAYERS; layer++) {
                Content content =
                        new Content(new BufferedInputStream(in, BUFFER), base, mediaType, expansion, layer > 0);
                Packing packing = content.packing();
                if (!packing.isCompression()) {
                    return content;
                }
                in = packing.unpack(content.bytes, expansion);
            }
            throw new IOException("it is compressed more than the limit of " + MAX_LAYERS + " times over");
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** A file in this archive. */
    Content entry(String path, InputStream raw) throws IOException {
        String escaped = IRILib.encodeUriPath(path);
        return of(raw, (base.startsWith("file:") ? "jar:" : "") + base + "!/" + escaped, "", expansion);
    }

    Content withBase(String other) {
        return new Content(bytes, other, mediaType, expansion, unpacked);
    }

    /** What it holds, unpacked. The stream supports {@code mark}. */
    public InputStream bytes() {
        return bytes;
    }

    /** The IRI that relative ones in it are resolved against. */
    public String base() {
        return base;
    }

    /** What a server said that it is, or empty. */
    public String mediaType() {
        return mediaType;
    }

    Expansion expansion() {
        return expansion;
    }

    /** Whether the bytes are not those of the location, which is compressed. */
    boolean isUnpacked() {
        return unpacked;
    }

    Packing packing() throws IOException {
        return Packing.of(peek(Packing.HEAD));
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
