package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results reach their file whole or not at all, and a failure to write is told. */
class OutputTest extends Folder {
    private static final String FACT = "ex:a[ex:p -> ex:b]";
    private static final String TRIPLE = "<http://example.org/a> <http://example.org/p> <http://example.org/b> .\n";

    @Test
    void theExtensionChoosesTheFormat() {
        Path out = folder.resolve("out.nt");
        assertThat(rif("run", rules(FACT), "-o", out).succeeds().out()).isEmpty();
        assertThat(out).hasContent(TRIPLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--all", "--only=ex:q --only=ex:r"})
    void aLongResultHasEachTripleOnce(String options) {
        Path rules = rules("Forall ?x ?y (And(?x[ex:q -> ?y] ?y[ex:r -> ?x]) :- ?x[ex:p -> ?y])");
        String line = "<http://example.org/%s> <http://example.org/%s> <http://example.org/%s> .";
        List<String> given = new ArrayList<>();
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < 12_000; i++) {
            given.add(line.formatted("s" + i / 7, "p", "o" + i % 101));
            expected.add(line.formatted("s" + i / 7, "q", "o" + i % 101));
            expected.add(line.formatted("o" + i % 101, "r", "s" + i / 7));
        }
        expected.addAll(options.equals("--all") ? given : List.of());
        Path data = file("long.nt", String.join("\n", given));
        Object[] arguments = Stream.concat(
                        Stream.of("run", rules, "--data", data, "--format", "nt"),
                        Stream.of(options.split(" ")).filter(it -> !it.isEmpty()))
                .toArray();
        assertThat(rif(arguments).succeeds().out().lines().sorted().toList())
                .isEqualTo(expected.stream().sorted().toList());
    }

    @Test
    void aFileNamedGzIsCompressed() throws IOException {
        Path out = folder.resolve("out.nt.gz");
        rif("run", rules(FACT), "-o", out).succeeds();
        try (InputStream in = new GZIPInputStream(Files.newInputStream(out))) {
            assertThat(in).hasContent(TRIPLE);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"<<( ex:a ex:b ex:c )>>", "'x'@en--ltr"})
    void aFormatThatWouldLoseATermIsRefused(String term) {
        for (String format : new String[] {"rdfxml", "jsonld"}) {
            rif("run", rules(COPY), "--data", data("ex:a ex:p " + term + " ."), "--format", format)
                    .fails(2, "FORMAT_CANNOT_HOLD", "RDF 1.2");
        }
    }

    @Test
    void aFailureLeavesTheFileAndNoLitter() {
        Path out = file("out.rdf", "precious");
        rif("run", rules(RUNAWAY), "--max-facts", 10, "-o", out).fails(3, "FACT_LIMIT");
        rif("run", rules("ex:a[<http://example.org/1> -> 1]"), "-o", out).fails(2, "FORMAT_CANNOT_HOLD", "XML name");
        assertThat(out).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("out.rdf", "rules.rifps");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkAndPermissionsAreKept() throws IOException {
        Path real = Files.setPosixFilePermissions(file("real.nt", "old"), PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.nt"), real);
        rif("run", rules(FACT), "-o", link).succeeds();
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent(TRIPLE);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-------");
    }

    @Test
    void anImpossibleFileIsRefusedBeforeReasoning() {
        rif("run", rules(RUNAWAY), "-o", folder.resolve("absent/out.nt")).fails(2, "its folder does not exist");
        rif("run", rules(RUNAWAY), "-o", folder).fails(2, "it is a folder");
        rif("run", rules(RUNAWAY), "-o", folder.resolve("out.nt.bz2")).fails(2, "only gzip");
    }

    @Test
    void conclusionsAloneDoNotReplaceTheirData() {
        Path data = data("ex:a ex:p 1 .");
        rif("run", rules(COPY), "--data", data, "-o", data).fails(2, "OUTPUT_IS_INPUT");
        rif("run", rules(COPY), "--data", data, "-o", data, "--all").succeeds();
        assertThat(data).content().contains("ex:p 1", "ex:q 1");
    }

    @Test
    void noInputIsReplacedByLessThanItHeld() throws IOException {
        Path rules = rules(COPY);
        Path quads = data("ex:g { ex:a ex:p 1 }");
        Path table = file("table.csv", "p\n1");
        Path member =
                Files.writeString(Files.createDirectory(folder.resolve("dump")).resolve("a.nt"), TRIPLE);
        Path importing = file("importing.rifps", "Document(Import(<rules.rifps>))");
        Path ontology = file("main.ttl", "<urn:o> <http://www.w3.org/2002/07/owl#imports> <dump/a.nt> .");
        Path remote = file("remote.ttl", "<urn:o> <http://www.w3.org/2002/07/owl#imports> <urn:a> .");
        Path catalog = file("catalog.xml", "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'/>");
        String map = "--map=urn:a=" + member;
        Stream.of(
                        rif("run", rules, "--data", "urn:a", map, "-o", member),
                        rif("run", "--data", remote, "--profile", "owl-rdf-based", map, "-o", member),
                        rif("run", rules, "--catalog", catalog, "-o", catalog),
                        rif("run", rules, "--all", "--data", quads, "-o", quads),
                        rif("run", rules, "--all", "--table", "ex:=" + table, "-o", table),
                        rif("run", rules, "--all", "--data", member, "--skip-invalid", "-o", member),
                        rif("run", rules, "--data", member.getParent(), "-o", member),
                        rif("run", importing, "-o", rules),
                        rif("convert", importing, "--to", "jena", "-o", rules),
                        rif("run", "--data", ontology, "--profile", "owl-rdf-based", "-o", member))
                .forEach(run -> run.fails(2, "OUTPUT_IS_INPUT"));
        rif("run", rules, "--all", "--data", quads, "--graphs", "each", "-o", quads)
                .succeeds();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run --format nt",
                "run --format ttl",
                "run --format jsonld",
                "run --format rdfxml",
                "run --format rif",
                "query --sparql SELECT*{?s?p?o} --format table",
                "query --sparql SELECT*{?s?p?o} --format tsv",
                "query --sparql SELECT*{?s?p?o} --format csv",
                "query --sparql SELECT*{?s?p?o} --format json",
                "convert --to ps"
            })
    void aFullDiskIsReported(String command) {
        Path rules = rules("ex:a[ex:p -> \"" + "x".repeat(1_100_000) + "\" ex:q -> 1]");
        // A writer that swallows one failure must not pass for a success.
        OutputStream fullOnce = new OutputStream() {
            private boolean failed;

            @Override
            public void write(int value) throws IOException {
                if (!failed) {
                    failed = true;
                    throw new IOException("No space left on device");
                }
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] arguments = Stream.concat(Stream.of(command.split(" ")), Stream.of(rules.toString()))
                .toArray(String[]::new);
        assertThat(Main.run(arguments, InputStream.nullInputStream(), fullOnce, err))
                .isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains("CANNOT_WRITE", "No space left on device");
    }
}
