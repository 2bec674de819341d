package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.util.IsoMatcher;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.testing.Http;
import org.rifjena.testing.Shared;

/**
 * A store that commit 4dcd221 wrote opens whole. That commit's {@code rif serve --tdb2} loaded {@code data.trig}, took
 * an update that added {@code ex:b ex:parent ex:c} and a PUT of {@code replacement.rifps}, and was stopped. Its folder
 * was zipped, and the zip compressed once more. Never write that archive again with later code.
 */
class ReleasedStoreTest {
    private static final Path RELEASED = Shared.project("cli/src/test/resources/org/rifjena/cli/released");
    private static final String UPDATED = "ex:b ex:parent ex:c .";
    private static final String CONCLUDED = """
            ex:a ex:ancestor ex:b, ex:c ; ex:ancestors 2 .
            ex:b ex:ancestor ex:c ; ex:ancestors 1 .
            ex:c a ex:Founder .
            """;

    private final Serving serving = new Serving();

    @AfterEach
    void stop() throws InterruptedException {
        serving.stop();
    }

    @Test
    void hasItsDataRulesAndConclusionsAndTakesUpdates(@TempDir Path folder) throws IOException, InterruptedException {
        Path store = unpack(folder.resolve("store"));
        Path configured = Files.writeString(folder.resolve("configured.rifps"), "Document()");
        Path noData = Files.writeString(folder.resolve("none.ttl"), "");
        Http server = serving.start(configured, noData, "--tdb2", store.toString());

        Http.Answer rules = server.accepting("text/plain").get("/ds/rules").is(200);
        assertThat(rules.body()).isEqualTo(Files.readString(RELEASED.resolve("replacement.rifps")));
        assertThat(rules.headers().firstValue("RIF-Rules")).hasValue("replacement");

        String shown = server.accepting("application/trig").get("/ds").is(200).body();
        String expected = Files.readString(RELEASED.resolve("data.trig")) + UPDATED + "\n" + CONCLUDED;
        assertThat(IsoMatcher.isomorphic(
                        RDFParser.fromString(shown, Lang.TRIG).toDatasetGraph(),
                        RDFParser.fromString(expected, Lang.TRIG).toDatasetGraph()))
                .as(shown)
                .isTrue();
        assertThat(server.select("SELECT DISTINCT ?p { GRAPH <urn:rif-jena:asserted> { ?s ?p ?o } }"))
                .containsExactly("address", "born", "floor", "height", "name", "parent");

        server.update("INSERT DATA { :c :parent :d }").is(204);
        server = serving.start(configured, noData, "--tdb2", store.toString());
        assertThat(server.select("SELECT ?x ?n { :a :ancestors ?n . ?x a :Founder }"))
                .containsExactly("d,3");
    }

    private static Path unpack(Path folder) throws IOException {
        try (ZipInputStream zip =
                new ZipInputStream(new GZIPInputStream(Files.newInputStream(RELEASED.resolve("store.zip.gz"))))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path path = folder.resolve(entry.getName());
                if (entry.isDirectory()) {
                    Files.createDirectories(path);
                } else {
                    writeSparse(path, zip.readAllBytes());
                }
            }
        }
        return folder;
    }

    /** The indexes are 200 MB, nearly all of it zeros at their ends. */
    private static void writeSparse(Path path, byte[] bytes) throws IOException {
        int used = bytes.length;
        while (used > 0 && bytes[used - 1] == 0) {
            used--;
        }
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.write(bytes, 0, used);
            file.setLength(bytes.length);
        }
    }
}
