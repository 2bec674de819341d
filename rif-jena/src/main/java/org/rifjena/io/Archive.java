package org.rifjena.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.InputStreamStatistics;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.ChecksumInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** Goes through the files in a zip or tar archive, in the order in which they are stored. */
final class Archive {
    /** Takes each file. Its bytes can be read once, and only during the call. */
    interface Visitor {
        void visit(String path, IOSupplier<InputStream> bytes) throws IOException;
    }

    private Archive() {}

    /** @param file the archive, if it lies in the file system as it is */
    static void read(Content content, @Nullable Path file, Visitor visitor) throws IOException {
        if (content.packing() == Packing.TAR) {
            readTar(content.bytes(), visitor);
        } else if (file != null) {
            content.expansion().credit(Files.size(file));
            readZip(file, content.expansion(), visitor);
        } else {
            // Only the directory at its end shows whether a zip file is whole.
            Path copy = Files.createTempFile("rif-jena-", ".zip");
            try {
                try (OutputStream out = Files.newOutputStream(copy)) {
                    content.bytes().transferTo(out);
                }
                readZip(copy, content.expansion(), visitor);
            } finally {
                Files.deleteIfExists(copy);
            }
        }
    }

    private static void readTar(InputStream in, Visitor visitor) throws IOException {
        TarArchiveInputStream tar = new TarArchiveInputStream(in, "UTF-8");
        long end = 0;
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            if (entry.isSparse()) {
                throw new IOException("it holds the sparse file " + entry.getName() + "; unpack it first");
            }
            end = tar.getBytesRead() + (entry.getSize() + 511) / 512 * 512;
            if (!entry.isDirectory()) {
                visitor.visit(
                        entry.getName(),
                        entry.isSymbolicLink() || entry.isLink()
                                ? InputStream::nullInputStream
                                : () -> CloseShieldInputStream.wrap(tar));
            }
        }
        // A block of zeros marks the end, and the checksum of a compressed archive follows that.
        if (tar.getBytesRead() < end + 512) {
            throw new EOFException();
        }
        in.transferTo(OutputStream.nullOutputStream());
    }

    private static void readZip(Path file, Expansion expansion, Visitor visitor) throws IOException {
        try (ZipFile zip = open(file)) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                if (!entry.isDirectory()) {
                    visitor.visit(
                            entry.getName(),
                            entry.isUnixSymlink() ? InputStream::nullInputStream : () -> bytes(zip, entry, expansion));
                }
            }
        }
    }

    private static ZipFile open(Path file) throws IOException {
        try {
            return ZipFile.builder().setPath(file).get();
        } catch (IOException e) {
            throw new IOException("the zip file is damaged or cut short", e);
        }
    }

    private static InputStream bytes(ZipFile zip, ZipArchiveEntry entry, Expansion expansion) throws IOException {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new IOException("it is encrypted");
        }
        InputStream in;
        try {
            in = zip.getInputStream(entry);
        } catch (NoClassDefFoundError optionalCodec) {
            throw new IOException("its method of compression is not supported; unpack it first", optionalCodec);
        }
        return ChecksumInputStream.builder()
                .setInputStream(expansion.limiting(in, ((InputStreamStatistics) in)::getCompressedCount))
                .setChecksum(new CRC32())
                .setExpectedChecksumValue(entry.getCrc())
                .setCountThreshold(-1)
                .get();
    }
}
