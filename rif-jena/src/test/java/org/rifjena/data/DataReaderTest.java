package org.rifjena.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Failures.failsWith;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.GZIPOutputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;

class DataReaderTest {
    private static final String TURTLE = """
            PREFIX : <http://example.org/>
            :a :name "Zoë"@de ; :age 7 ; :knows [ :knows _:x ] . _:x :likes (1 :b) .
            """;
    private static final String TRIG = "PREFIX : <http://example.org/> :a :p 0 . :g { :a :p 1 } :h { :a :p 2 }";

    private final DataReader reader = new DataReader(Locator.local());
    private final List<Diagnostic> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    private List<Triple> read(Location location, String scope) {
        List<Triple> triples = new ArrayList<>();
        warnings.addAll(reader.read(location, scope, DataReader.triples(triples::add)));
        return triples;
    }

    private List<Triple> read(String name, byte[] bytes) throws IOException {
        return read(Location.of(Files.write(folder.resolve(name), bytes)), "d0");
    }

    private static Graph expected() {
        return RDFParser.fromString(TURTLE, Lang.TURTLE).toGraph();
    }

    private static byte[] written(String extension) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RDFDataMgr.write(out, expected(), RDFLanguages.fileExtToLang(extension));
        return out.toByteArray();
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private void assertExpected(List<Triple> triples) {
        Graph graph = GraphMemFactory.createDefaultGraph();
        triples.forEach(graph::add);
        assertThat(graph.isIsomorphicWith(expected())).as("%s", triples).isTrue();
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ttl", "nt", "nq", "trig", "rdf", "jsonld", "rj", "trix", "trdf", "rpb"})
    void readsEverySyntaxPackedOrNot(String extension) throws IOException {
        assertExpected(read("data." + extension, written(extension)));
        assertExpected(read("data." + extension + ".gz", gzip(written(extension))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ttl", "nt", "rdf", "jsonld", "trix"})
    void findsTheSyntaxOfAStreamAndReadsItTwice(String extension) throws IOException {
        Location stream = Location.ofStream("stdin", new ByteArrayInputStream(gzip(written(extension))));
        assertExpected(read(stream, "d0"));
        assertExpected(read(stream, "d0"));
    }

    @ParameterizedTest
    @CsvSource({"ttl, data.owl", "rdf, data.ttl", "jsonld, data.json", "ttl, DATA.TTL"})
    void contentOverrulesAMisleadingName(String extension, String name) throws IOException {
        assertExpected(read(name, written(extension)));
    }

    @Test
    void readsByteOrderMarks() throws IOException {
        assertExpected(read("utf8.ttl", ("\uFEFF" + TURTLE).getBytes(UTF_8)));
        assertExpected(read("utf16.ttl", ("\uFEFF" + TURTLE).getBytes(UTF_16LE)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ttl", "rdf", "jsonld", "trdf"})
    void blankNodesAreTheSameOnEveryRunAndApartInEachScope(String extension) {
        Location location = Location.ofBytes("data." + extension, written(extension), "http://example.org/");
        List<Triple> first = read(location, "d1");
        assertThat(read(location, "d1")).isEqualTo(first);
        assertThat(read(location, "d11"))
                .filteredOn(triple -> triple.getSubject().isBlank())
                .isNotEmpty()
                .doesNotContainAnyElementsOf(first);
    }

    @Test
    void keepsTheNamesOfGraphs() {
        Location location = Location.ofText("data", TRIG);
        assertThat(objects(location, graph -> true)).containsExactly("0", "1", "2");
        assertThat(objects(location, Quad::isDefaultGraph)).containsExactly("0");
        assertThat(objects(location, graph -> graph.hasURI("http://example.org/h")))
                .containsExactly("2");
        Location quads =
                Location.ofText("data", "<urn:x:a> <urn:x:p> \"0\" .\n<urn:x:a> <urn:x:p> \"1\"@en <urn:x:g> .");
        assertThat(objects(quads, graph -> graph.hasURI("urn:x:g"))).containsExactly("1");
    }

    private List<String> objects(Location location, Predicate<Node> graphs) {
        DatasetGraph dataset = DatasetGraphFactory.create();
        reader.read(location, "d0", StreamRDFLib.dataset(dataset));
        return dataset.stream()
                .filter(quad -> graphs.test(quad.getGraph()))
                .map(quad -> quad.getObject().getLiteralLexicalForm())
                .sorted()
                .toList();
    }

    @Test
    void resolvesRelativeIris() throws IOException {
        Triple triple = read("data.ttl", "<a> <http://example.org/x/../p> <#b> .".getBytes(UTF_8))
                .get(0);
        assertThat(triple.getSubject().getURI())
                .isEqualTo(folder.resolve("a").toUri().toString());
        assertThat(triple.getPredicate().getURI()).isEqualTo("http://example.org/p");
        assertThat(triple.getObject().getURI())
                .isEqualTo(folder.resolve("data.ttl").toUri() + "#b");
    }

    @Test
    void aSyntaxErrorShowsItsPlaceAndLine() {
        Diagnostic error = failsWith(
                ImportCode.DATA_SYNTAX, () -> read("bad.ttl.gz", gzip((TURTLE + ":a :p ex:b .\n").getBytes(UTF_8))));
        assertThat(error.render()).contains("bad.ttl.gz:3:7: error[DATA_SYNTAX]", "\n  :a :p ex:b .\n        ^");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bad.ttl    | \\n"text" <urn:x:p> 1 .
            bad.nt     | \\n<urn:x:a> <urn:x:p> .
            bad.nt     | \\n<urn:x:a b> <urn:x:p> <urn:x:c> .
            bad.jsonld | {\\n"a": ]}
            bad.rdf    | <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\\n</rdf:Other>
            """)
    void everyParserLocatesItsErrors(String name, String text) {
        Diagnostic error = failsWith(
                ImportCode.DATA_SYNTAX,
                () -> read(name, text.replace("\\n", "\n").getBytes(UTF_8)));
        assertThat(error.span().line()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"@value": "x", "@language": "en_US"} | DATA_OMITTED | en_US
            {"@id": "http://example.org/a b"}     | DATA_SUSPECT | example.org/a b
            """)
    void jsonLdLosesNoTripleInSilence(String object, ImportCode code, String culprit) {
        String text = "{\"@id\": \"urn:x:a\", \"urn:x:q\": 1,\n\"urn:x:p\": " + object + "}";
        Location location = Location.ofBytes("data.jsonld", text.getBytes(UTF_8), "http://example.org/");
        List<Diagnostic> warnings = reader.read(location, "d0", DataReader.triples(triple -> {}));
        assertThat(warnings).extracting(Diagnostic::code).containsExactly(code);
        assertThat(warnings.get(0).message()).contains(culprit);
        assertThat(warnings.get(0).span().line()).isEqualTo(code == ImportCode.DATA_OMITTED ? 2 : 0);
    }

    @Test
    void anotherEncodingIsRefusedNotMisread() {
        Diagnostic error = failsWith(ImportCode.DATA_ENCODING, () -> read("latin.ttl", TURTLE.getBytes(ISO_8859_1)));
        assertThat(error.span()).hasToString(folder.resolve("latin.ttl") + ":2:13");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 9})
    void thriftThatEndsWithinARowIsAnError(int missing) {
        byte[] whole = written("trdf");
        assertThat(failsWith(
                                ImportCode.CANNOT_READ,
                                () -> read("cut.trdf", Arrays.copyOf(whole, whole.length - missing)))
                        .message())
                .contains("cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nt", "rdf", "jsonld", "trdf", "rpb"})
    void aLongPackedFileThatIsCutShortIsAnError(String extension) throws IOException {
        Graph large = RDFParser.fromString("[] <urn:x:p> 1 . ".repeat(3000), Lang.TURTLE)
                .toGraph();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RDFDataMgr.write(out, large, RDFLanguages.fileExtToLang(extension));
        byte[] whole = gzip(out.toByteArray());
        byte[] cut = Arrays.copyOf(whole, whole.length - 20);
        assertThat(failsWith(ImportCode.CANNOT_READ, () -> read("cut." + extension + ".gz", cut))
                        .message())
                .contains("cut short");
    }

    @Test
    void deepNestingIsAnError() {
        String deep = "<urn:x:a> <urn:x:p> " + "[ <urn:x:p> ".repeat(200_000);
        failsWith(ImportCode.DATA_TOO_DEEP, () -> read("deep.ttl", deep.getBytes(UTF_8)));
    }

    @Test
    void jsonWithoutAContextIsNotSilentlyEmpty() throws IOException {
        assertThat(read("plain.json", "{\"name\": \"Ann\"}".getBytes(UTF_8))).isEmpty();
        assertThat(warnings).extracting(Diagnostic::code).containsExactly(ImportCode.NO_TRIPLES);
    }

    @Test
    void aMissingFileIsNamed() {
        assertThat(failsWith(ImportCode.CANNOT_READ, () -> read(Location.of(folder.resolve("no.ttl")), "d0"))
                        .message())
                .endsWith("no.ttl: there is no such file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ttl", "rdf", "jsonld"})
    void whatTheSinkThrowsPassesThrough(String extension) {
        IllegalStateException full = new IllegalStateException("full");
        Location location = Location.ofBytes("data." + extension, written(extension), "http://example.org/");
        assertThatThrownBy(() -> reader.read(location, "d0", DataReader.triples(triple -> {
                    throw full;
                })))
                .isSameAs(full);
    }
}
