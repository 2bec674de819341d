package org.rifjena.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.testing.Shared;

/** Text in UTF-16 is read by RIOT alone. The same text in UTF-8 must give the same statements and the same messages. */
class PlainStatementsTest {
    private static final List<String> NAMES = List.of(
            "<http://e.org/a>",
            "<http://e.org/b#c>",
            "<urn:x:é>",
            "<http://e.org/\\u0041>",
            "<rel>",
            "<>",
            "_:b",
            "_:b.1",
            "<http://e.org/a/../b>",
            "<http://e.org/a.b>",
            "<http:/a>",
            "<http://e.org/" + "x".repeat(242) + ">",
            "<http://e.org/" + "x".repeat(243) + ">");
    private static final List<String> LITERALS = List.of(
            "\"\"",
            "\"a . # <b>\"",
            "\"Zoë \\\" \\n\\\\\"",
            "\"x\"@en",
            "\"é\t😀\"@de-1996",
            "\"x\"@EN-gb",
            "\"x\"@ar--rtl",
            "'y'",
            "\"5\"^^<http://www.w3.org/2001/XMLSchema#integer>",
            "\"05\"^^<http://www.w3.org/2001/XMLSchema#integer>",
            "\"é\"^^<type>",
            "\"x\" @en",
            "<<( <http://e.org/a> <http://e.org/b> \"c\" )>>");
    private static final List<String> TURTLE_NAMES =
            List.of(":a", "e:a", "e:", "e:a.b", "e:1", "e:a\\.", "e:%41", "e:a:b", "e:é");
    private static final List<String> TURTLE_OBJECTS = List.of(
            "1",
            "-1",
            "-0.50",
            "007",
            "+01",
            "1.5",
            ".5",
            "1e3",
            "true",
            "\"1\"^^e:t",
            "[]",
            "[ e:p 1 ]",
            "(1 :a)",
            "\"\"\"a .\n\"b\" .\n\"\"\"",
            "'''.\n'''");
    private static final List<String> DIRECTIVES = List.of(
            "@prefix e: <http://f.org/> .\n",
            "PREFIX e: <http://g.org/x#>\n",
            "@base <http://h.org/> .\n",
            "PREFIX e: <http://g.org/é/../>\n",
            "PREFIX e: <tag:e,2020:>\n",
            "BASE <sub/>\n");
    private static final List<String> SPACES =
            List.of(" ", " ", " ", " ", "\t", "  ", "\n", "\r\n", " # it's . \n", " # é\n");
    private static final List<String> ENDS =
            List.of(" .\n", " .\n", ".\n", " .\r\n", " . ", " . # \"\n", " .\n\n", " .\r");
    private static final String SLIPS = "\"'<>.;,:#\\ \n^@_a{|\u0000\uFFFE";

    @TempDir
    Path folder;

    private static String pick(Random random, List<String> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static String document(Random random, String extension) {
        boolean turtle = extension.equals("ttl");
        StringBuilder text =
                new StringBuilder(turtle ? "PREFIX : <http://e.org/>\n@prefix e: <http://e.org/e#> .\n" : "");
        for (int statement = 0; statement < 8; statement++) {
            text.append(turtle && random.nextInt(6) == 0 ? pick(random, DIRECTIVES) : "")
                    .append(name(random, turtle, NAMES.size()));
            for (String mark = "";
                    mark != null;
                    mark = turtle && random.nextBoolean() ? pick(random, List.of(";", " ,")) : null) {
                text.append(mark).append(pick(random, SPACES));
                if (!mark.equals(" ,")) {
                    text.append(turtle && random.nextInt(5) == 0 ? "a" : name(random, turtle, 6))
                            .append(pick(random, SPACES));
                }
                text.append(
                        random.nextBoolean()
                                ? name(random, turtle, NAMES.size())
                                : pick(random, turtle && random.nextBoolean() ? TURTLE_OBJECTS : LITERALS));
            }
            text.append(extension.equals("nq") && random.nextBoolean() ? " " + pick(random, NAMES) : "")
                    .append(turtle && random.nextInt(8) == 0 ? " ;" : "")
                    .append(pick(random, ENDS));
        }
        return text.toString();
    }

    private static String name(Random random, boolean turtle, int choices) {
        return pick(random, turtle && random.nextBoolean() ? TURTLE_NAMES : NAMES.subList(0, choices));
    }

    /** The statements and warnings; or, if reading fails, the place of the error. */
    private List<Object> read(String name, byte[] bytes) throws IOException {
        List<Object> events = new ArrayList<>();
        try {
            List<Diagnostic> warnings = new DataReader(Locator.local())
                    .read(Location.of(Files.write(folder.resolve(name), bytes)), "d0", new StreamRDFBase() {
                        @Override
                        public void triple(Triple triple) {
                            events.add(triple);
                        }

                        @Override
                        public void quad(Quad quad) {
                            events.add(quad);
                        }

                        @Override
                        public void prefix(String prefix, String iri) {
                            events.add(prefix + ": " + iri);
                        }
                    });
            warnings.forEach(warning -> events.add(warning.render()));
            return events;
        } catch (RifException refusal) {
            return List.of("refused: " + refusal.diagnostics().get(0).render());
        }
    }

    private List<Object> assertReadAlike(String name, String text) throws IOException {
        List<Object> expected = read(name, text.getBytes(UTF_16));
        List<Object> actual = read(name, text.getBytes(UTF_8));
        assertThat(actual.equals(expected))
                .as(() -> text + "\ngave " + actual + "\nnot " + expected)
                .isTrue();
        return actual;
    }

    private static boolean isRefusal(List<Object> events) {
        return !events.isEmpty() && events.get(0).toString().startsWith("refused");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nt", "nq", "ttl"})
    void randomDocumentsWithAndWithoutASlip(String extension) throws IOException {
        int seeds = Integer.getInteger("seeds", 300);
        int refused = 0;
        for (int seed = 0; seed < seeds; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            StringBuilder text = new StringBuilder(document(random, extension));
            assertThat(isRefusal(assertReadAlike("data." + extension, text.toString())))
                    .as("%s", text)
                    .isFalse();
            int at = text.offsetByCodePoints(1, random.nextInt(text.codePointCount(1, text.length())));
            text.replace(
                    at,
                    text.offsetByCodePoints(at, random.nextInt(2)),
                    random.nextInt(4) == 0 ? "" : "" + SLIPS.charAt(random.nextInt(SLIPS.length())));
            refused += isRefusal(assertReadAlike("data." + extension, text.toString())) ? 1 : 0;
        }
        assertThat(refused).isBetween(seeds / 10, seeds * 9 / 10);
    }

    @Test
    void aPrefixBeyondAsciiIsNotTakenForTheOneThatItsBytesSpellInLatin1() throws IOException {
        String text = "@prefix ķ: <http://right/> .\n@prefix Ä·: <http://wrong/> .\n" + "ķ:s ķ:p ķ:o .\n".repeat(9);
        assertThat(assertReadAlike("prefix.ttl", text)).last().asString().doesNotContain("wrong");
    }

    @Test
    void theFilesOfTheSuites() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.walk(Shared.path("w3c"))) {
            files = all.filter(file -> file.toString().matches(".*\\.(ttl|nt)")).toList();
        }
        assertThat(files).hasSizeGreaterThan(500);
        for (Path file : files) {
            assertReadAlike(
                    file.getFileName().toString(), Files.readString(file).replace("\uFEFF", ""));
        }
    }

    @Test
    void statementsAcrossBuffersAndAnErrorAfterThem() throws IOException {
        Random random = new Random(1);
        String text =
                IntStream.range(0, 400).mapToObj(i -> document(random, "ttl")).collect(Collectors.joining());
        assertThat(assertReadAlike("long.ttl", text)).hasSizeGreaterThan(5000);
        assertThat(isRefusal(assertReadAlike("long.ttl", text + "\n:a :b nowhere:c .\n")))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {100_000, 5_000_000})
    void aVeryLongStatement(int length) throws IOException {
        String text =
                "PREFIX : <http://e.org/>\n:a :p 1 .\n:a :p 2 .\n:a :p \"" + "x".repeat(length) + "\" .\n:a :p 3 .\n";
        assertThat(assertReadAlike("long.ttl", text)).hasSize(5);
        assertThat(assertReadAlike("long.ttl", text + ":a :p ? .\n").get(0).toString())
                .contains("long.ttl:6:7");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# é\n",
                "<http://e.org/a> <http://e.org/p> \"é\" .\n",
                "<http://e.org/é> <http://e.org/p> _:b .\n"
            })
    void bytesThatAreNotUtf8AreRefusedWhereverTheyStand(String line) throws IOException {
        String plain = "<http://e.org/a> <http://e.org/p> <http://e.org/b> .\n";
        assertThat(read("latin.nt", (plain + line + plain).getBytes(ISO_8859_1)).toString())
                .contains("latin.nt:2:", "DATA_ENCODING");
    }
}
