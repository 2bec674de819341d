package org.rifjena.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.utils.InputStreamStatistics;

/** The ways in which a file may be packed, told by its first bytes and never by its name. */
enum Packing {
    GZIP("\u001F\u008B"),
    BZIP2("BZh[1-9](?:1AY&SY|\u0017rE8P)"),
    XZ("\u00FD7zXZ\0"),
    ZIP("PK(?:\u0003\u0004|\u0005\u0006)"),
    TAR(".{257}ustar(?:\00000|  \0)"),
    ZSTANDARD("\\(\u00B5/\u00FD"),
    SEVEN_ZIP("7z\u00BC\u00AF'\u001C"),
    RAR("Rar!\u001A\u0007"),
    NONE("");

    /** How many bytes are enough to tell. */
    static final int HEAD = 265;

    /** Four times what the strongest preset of xz needs. */
    private static final int MAX_DICTIONARY_KB = 256 << 10;

    private final Pattern start;

    Packing(String start) {
        this.start = Pattern.compile(start, Pattern.DOTALL);
    }

    static Packing of(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        for (Packing packing : values()) {
            if (packing.start.matcher(text).lookingAt()) {
                return packing;
            }
        }
        return NONE;
    }

    boolean isArchive() {
        return this == ZIP || this == TAR;
    }

    boolean isCompression() {
        return this != NONE && !isArchive();
    }

    /** Unpacks all the members of a compressed stream. */
    InputStream unpack(InputStream in, Expansion expansion) throws IOException {
        return switch (this) {
            case GZIP -> Decompressor.open("gz", in, expansion);
            case BZIP2 -> Decompressor.open("bzip2", in, expansion);
            case XZ -> Decompressor.open("xz", in, expansion);
            case ZSTANDARD -> throw notRead("Zstandard");
            case SEVEN_ZIP -> throw notRead("7-Zip");
            case RAR -> throw notRead("RAR");
            case ZIP, TAR, NONE -> throw new IllegalStateException(this + " is no compression");
        };
    }

    private static IOException notRead(String format) {
        return new IOException(
                "it is packed with " + format + "; unpack it, or pack it with gzip, bzip2, xz, zip or tar");
    }

    /** A class apart, so that Commons Compress is loaded only for a file that needs it. */
    private static final class Decompressor {
        static InputStream open(String format, InputStream in, Expansion expansion) throws IOException {
            try {
                CompressorInputStream unpacking =
                        new CompressorStreamFactory(true, MAX_DICTIONARY_KB).createCompressorInputStream(format, in);
                return expansion.limiting(unpacking, ((InputStreamStatistics) unpacking)::getCompressedCount);
            } catch (CompressorException e) {
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
            }
        }
    }
}
