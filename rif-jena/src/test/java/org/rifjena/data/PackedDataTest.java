package org.rifjena.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.io.Location;
import org.rifjena.testing.Mutations;

/** Compressed files, archives and folders. */
class PackedDataTest {
    @TempDir
    Path folder;

    private static byte[] line(int number) {
        return ("_:x <urn:p> \"" + number + "\" .\n").getBytes(UTF_8);
    }

    private static byte[] packed(String format, byte[]... members) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (byte[] member : members) {
            try (OutputStream out = new CompressorStreamFactory().createCompressorOutputStream(format, all)) {
                out.write(member);
            }
        }
        return all.toByteArray();
    }

    private static byte[] archive(String format, Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (OutputStream out =
                format.equals("zip") ? new ZipOutputStream(all) : new TarArchiveOutputStream(all, 512)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                if (out instanceof TarArchiveOutputStream tar) {
                    TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
                    entry.setSize(file.getValue().length);
                    entry.setModTime(0);
                    tar.putArchiveEntry(entry);
                    tar.write(file.getValue());
                    tar.closeArchiveEntry();
                } else {
                    ZipEntry entry = new ZipEntry(file.getKey());
                    entry.setTime(1_000_000_000_000L);
                    ((ZipOutputStream) out).putNextEntry(entry);
                    out.write(file.getValue());
                }
            }
        }
        return all.toByteArray();
    }

    private static Map<String, byte[]> mixedFiles() throws IOException {
        return Map.of(
                "a b.nt", line(1),
                "b/deep/c.ttl.bz2", packed("bzip2", line(2)),
                "c.zip", archive("zip", Map.of("inner.nt", line(3))),
                "d.json", "{\"@id\": \"_:x\", \"urn:p\": \"4\"}".getBytes(UTF_8),
                "README", "Not data.".getBytes(UTF_8),
                "pom.xml", "<project/>".getBytes(UTF_8),
                "package.json", "{\"name\": 1}".getBytes(UTF_8),
                "b/._c.ttl", new byte[] {0, 5, 22, 7});
    }

    private static void assertMixed(Loaded loaded) {
        assertThat(loaded.objects()).containsExactly("1", "2", "3", "4");
        assertThat(loaded.triples().stream().map(Triple::getSubject)).doesNotHaveDuplicates();
        assertThat(loaded.warnings())
                .singleElement()
                .asString()
                .contains("4 file(s) were read, and 4 passed over", "README");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz"})
    void readsEveryMemberOfAStream(String format) throws IOException {
        assertThat(Loaded.from(Loaded.bytes("<stdin>", packed(format, line(1), line(2), line(3))))
                        .objects())
                .containsExactly("1", "2", "3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "tar"})
    void readsTheDataInAnArchiveAndCountsTheRest(String format) throws IOException {
        byte[] bytes = archive(format, mixedFiles());
        assertMixed(Loaded.from(Location.of(Files.write(folder.resolve("all." + format), bytes))));
        assertMixed(Loaded.from(Loaded.bytes("download", packed("gz", bytes))));
    }

    @Test
    void readsTheDataUnderAFolderOnceWhereverItsLinksLead() throws IOException {
        for (Map.Entry<String, byte[]> file : mixedFiles().entrySet()) {
            Files.createDirectories(folder.resolve(file.getKey()).getParent());
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
        Files.createSymbolicLink(folder.resolve("b/up"), folder);
        assertMixed(Loaded.from(Location.of(folder)));
    }

    @Test
    void aFaultInAnArchiveNamesItsFileAndLine() throws IOException {
        byte[] zip = archive("zip", Map.of("x/bad.ttl", "\n<urn:a> <urn:b> .\n".getBytes(UTF_8)));
        assertThat(Loaded.refusal(Loaded.bytes("all.zip", zip)).span().toString())
                .startsWith("all.zip!/x/bad.ttl:2:");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zip", "tar"})
    void aFileThatIsCutShortNeverPassesForAWholeOne(String format) throws IOException {
        boolean isArchive = format.equals("zip") || format.equals("tar");
        byte[] whole = isArchive ? archive(format, Map.of("a.nt", line(1), "b.nt", line(2))) : packed(format, line(1));
        int dataEnds = format.equals("tar") ? 2048 + 511 : whole.length;
        for (int length = format.equals("tar") ? 272 : 10; length < dataEnds; length += format.equals("tar") ? 16 : 1) {
            assertThat(Loaded.refusal(Loaded.bytes("cut", Arrays.copyOf(whole, length)))
                            .render())
                    .as("%d bytes", length)
                    .contains(ImportCode.CANNOT_READ.name(), "in full");
        }
    }

    @Test
    void aZipEntryIsHeldToItsChecksum() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(0);
            zip.putNextEntry(new ZipEntry("a.nt"));
            zip.write(line(1));
        }
        byte[] changed = bytes.toString(StandardCharsets.ISO_8859_1)
                .replace("\"1\"", "\"2\"")
                .getBytes(StandardCharsets.ISO_8859_1);
        assertThat(Loaded.refusal(Loaded.bytes("a.zip", changed)).message()).contains("a.zip!/a.nt", "Checksum");
    }

    @Test
    @Tag("slow")
    void refusesBombs() throws IOException {
        byte[] blank = " ".repeat(16 << 20).getBytes(UTF_8);
        byte[][] members = new byte[64][];
        Arrays.fill(members, packed("gz", blank));
        ByteArrayOutputStream gigabyte = new ByteArrayOutputStream();
        Map<String, byte[]> entries = new HashMap<>();
        for (byte[] member : members) {
            gigabyte.write(member);
            entries.put(entries.size() + ".nt.gz", member);
        }
        assertThat(Loaded.refusal(Loaded.bytes("bomb.nt.gz", gigabyte.toByteArray()))
                        .render())
                .contains("EXPANSION_LIMIT");
        assertThat(Loaded.refusal(Loaded.bytes("bomb.zip", archive("zip", entries)))
                        .render())
                .contains("EXPANSION_LIMIT");

        TarArchiveEntry unwanted = new TarArchiveEntry("README");
        unwanted.setSize(64L * blank.length);
        byte[] header = new byte[512];
        unwanted.writeEntryHeader(header);
        ByteArrayOutputStream tar = new ByteArrayOutputStream();
        tar.write(packed("gz", header));
        gigabyte.writeTo(tar);
        assertThat(Loaded.refusal(Loaded.bytes("bomb.tgz", tar.toByteArray())).render())
                .contains("EXPANSION_LIMIT");

        byte[] nested = archive("zip", Map.of("a.nt", line(1)));
        for (int depth = 0; depth < 3; depth++) {
            nested = archive("zip", Map.of("a.zip", nested));
        }
        assertThat(Loaded.refusal(Loaded.bytes("deep.zip", nested)).message()).contains("3 nested archives");
    }

    @Test
    void namesAPackingThatIsNotRead() {
        assertThat(Loaded.refusal(Loaded.bytes("a.nt.zst", new byte[] {0x28, (byte) 0xB5, 0x2F, (byte) 0xFD, 0}))
                        .message())
                .contains("Zstandard");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gz", "bzip2", "xz", "zip", "tar"})
    void mutationsEndWell(String format) throws IOException {
        byte[] sample = format.equals("zip") || format.equals("tar")
                ? archive(format, Map.of("a.nt", line(1), "b.nt.gz", packed("gz", line(2))))
                : packed(format, line(1), line(2));
        Mutations.endWell(sample, 200, "damaged", bytes -> Loaded.from(Loaded.bytes("damaged", bytes)));
    }
}
