package org.rifjena.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.utils.InputStreamStatistics;

/** The ways in which a file may be packed, told by its first bytes and never by its name. */
@SuppressWarnings("ImmutableEnumChecker") // The list of marks cannot be changed.
enum Packing {
    GZIP(0, "\u001F\u008B"),
    BZIP2(4, "1AY&SY", "\u0017rE8P"),
    XZ(0, "\u00FD7zXZ\0"),
    ZIP(0, "PK\u0003\u0004", "PK\u0005\u0006"),
    TAR(257, "ustar\0", "ustar  \0"),
    ZSTANDARD(0, "(\u00B5/\u00FD"),
    SEVEN_ZIP(0, "7z\u00BC\u00AF'\u001C"),
    RAR(0, "Rar!\u001A\u0007"),
    NONE(0);

    /** How many bytes are enough to tell. */
    static final int HEAD = 265;

    /** Four times what the strongest preset of xz needs. */
    private static final int MAX_DICTIONARY_KB = 256 << 10;

    private final int offset;
    private final List<String> marks;

    Packing(int offset, String... marks) {
        this.offset = offset;
        this.marks = List.of(marks);
    }

    static Packing of(byte[] head) {
        String text = new String(head, StandardCharsets.ISO_8859_1);
        for (Packing packing : values()) {
            for (String mark : packing.marks) {
                if (text.startsWith(mark, packing.offset)) {
                    return packing;
                }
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
