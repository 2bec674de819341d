package org.rifjena.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.model.Namespaces;

class SparkCommandTest {
    private static final String CHAIN = "Forall ?x ?y (?x[ex:reaches -> ?y] :- ?x[ex:next -> ?y])"
            + " Forall ?x ?y ?z (?x[ex:reaches -> ?z] :- And(?x[ex:reaches -> ?y] ?y[ex:reaches -> ?z]))";
    private static final String ENDLESS =
            "ex:a[ex:n -> 0] Forall ?n (ex:a[ex:n -> External(func:numeric-add(?n 1))] :- ex:a[ex:n -> ?n])";
    private static final Thresholds SMALL_PARTS = new Thresholds(100, 1_000, 200, Numbering.HASH_BITS);

    @TempDir
    Path folder;

    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @BeforeAll
    static void startSpark() {
        Agreement.session();
    }

    static String document(String rules) {
        return "Document(Prefix(ex <http://e/>) Prefix(func <" + Namespaces.FUNC + ">) Prefix(rif <" + Namespaces.RIF
                + ">) Group(" + rules + "))";
    }

    /** A path of so many edges between blank nodes. */
    private static String chain(int edges) {
        return IntStream.range(0, edges)
                .mapToObj(i -> "_:n" + i + " <http://e/next> _:n" + (i + 1) + " .\n")
                .collect(Collectors.joining());
    }

    private int run(String rules, String data, String... options) throws IOException {
        Files.writeString(folder.resolve("rules.rifps"), document(rules));
        Files.writeString(folder.resolve("data.nt"), data);
        List<String> args =
                new ArrayList<>(List.of("run", path("rules.rifps"), "-o", path("out"), "--data", path("data.nt")));
        args.addAll(List.of(options));
        return new SparkMain(new PrintStream(err, true, StandardCharsets.UTF_8))
                .run(args.toArray(String[]::new), SMALL_PARTS);
    }

    private String path(String name) {
        return folder.resolve(name).toString();
    }

    static List<String> lines(Path output) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(output)) {
            for (Path file : files.filter(it -> it.getFileName().toString().startsWith("part-"))
                    .toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines;
    }

    private void assertFailed(int status, int expected, String... messages) {
        assertThat(err.toString(StandardCharsets.UTF_8)).contains(messages);
        assertThat(status).isEqualTo(expected);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rules.rifps", "data.nt");
    }

    @Test
    void blankNodesAreTheSameInAllPartsOfAFileAndInNoOther() throws IOException {
        Files.writeString(folder.resolve("more.ttl"), "_:n20 <http://e/next> <http://e/end> .");
        assertThat(run(CHAIN, chain(20), path("more.ttl"))).isZero();
        assertThat(lines(folder.resolve("out"))).doesNotHaveDuplicates().hasSize(20 * 21 / 2 + 1);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("round 1: 21 new facts", "round 2: 19 new facts");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rules.rifps", "data.nt", "more.ttl", "out");
    }

    @Test
    void thePartsOfAnOutputShareTheirBlankNodesHoweverTheyAreNamed() throws IOException {
        Path parts = Files.createDirectory(folder.resolve("parts"));
        List<String> edges = chain(4).lines().toList();
        Files.writeString(parts.resolve("part-00000"), edges.get(0));
        Files.writeString(parts.resolve("part-r-00001.nt"), edges.get(1));
        Files.writeString(parts.resolve("part-00002-5e1f-c000.txt"), edges.get(2));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(parts.resolve("part-00003.gz")))) {
            out.write(edges.get(3).getBytes(StandardCharsets.UTF_8));
        }
        assertThat(run(
                        CHAIN,
                        "",
                        path("parts/part-00000"),
                        path("parts/part-r-00001.nt"),
                        path("parts/part-0000[23]*")))
                .isZero();
        assertThat(lines(folder.resolve("out"))).hasSize(4 * 5 / 2);
    }

    @Test
    void theDataImportsThroughTheCatalogBesideIt() throws IOException {
        Files.writeString(
                folder.resolve("catalog-v001.xml"),
                "<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'><uri name='urn:x:schema' uri='schema.nt'/></catalog>");
        Files.writeString(
                folder.resolve("schema.nt"), "<http://e/A> <" + Namespaces.RDFS + "subClassOf> <http://e/B> .");
        String type = "<http://e/x> <" + Namespaces.RDF + "type> ";
        String data = "<urn:x:site> <" + Namespaces.OWL + "imports> <urn:x:schema> .\n" + type + "<http://e/A> .\n";
        assertThat(run("", data, "--profile", "owl-rdf-based"))
                .as(() -> err.toString(StandardCharsets.UTF_8))
                .isZero();
        assertThat(lines(folder.resolve("out"))).contains(type + "<http://e/B> .");
    }

    @Test
    void aFolderIsReadAsByRifRun() throws IOException {
        Path files = Files.createDirectory(folder.resolve("files"));
        Files.writeString(files.resolve("pom.xml"), "<project/>");
        Files.writeString(files.resolve("dump-10:00.nt"), chain(1));
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(files.resolve("more.zip")))) {
            out.putNextEntry(new ZipEntry("more.nt"));
            out.write(chain(1).getBytes(StandardCharsets.UTF_8));
        }
        assertThat(run(CHAIN, "", files.toString()))
                .as(() -> err.toString(StandardCharsets.UTF_8))
                .isZero();
        assertThat(lines(folder.resolve("out"))).hasSize(2);
        assertThat(err.toString(StandardCharsets.UTF_8)).containsSubsequence("NOT_READ", "pom.xml", "round 1");
    }

    @Test
    void theUnfinishedOutputOfAnotherJobIsRefused(@TempDir Path half) throws IOException {
        Files.writeString(Files.createDirectory(half.resolve("_temporary")).resolve("part-00000"), chain(1));
        assertFailed(run(CHAIN, "", half.toString()), 2, "NO_INPUT", "has not finished");
    }

    @Test
    void parquetHoldsTheDataTooIfAsked() throws IOException {
        String data = "<http://e/a> <http://e/next> \"01\"^^<http://www.w3.org/2001/XMLSchema#int> .\n";
        assertThat(run(CHAIN, data + data, "--all", "--format", "parquet")).isZero();
        assertThat(Agreement.session().read().parquet(path("out")).collectAsList())
                .extracting(row -> row.mkString(" ") + " .\n")
                .containsExactlyInAnyOrder(data, data.replace("next", "reaches"));
    }

    @Test
    void aBadLineIsReportedWithItsFile() throws IOException {
        int status = run(CHAIN, chain(20) + "<http://e/a> oops .\n" + chain(20));
        assertFailed(status, 2, "data.nt (from byte ", "<http://e/a> oops .", "DATA_SYNTAX");
    }

    @Test
    void aMissingFileIsNamed() throws IOException {
        assertFailed(run(CHAIN, "", path("absent.nt")), 2, "NO_INPUT", "absent.nt");
    }

    @Test
    void anOutputIsNeverReplaced() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("part-0"), "old");
        assertThat(run(CHAIN, chain(1))).isEqualTo(2);
        assertThat(lines(folder.resolve("out"))).containsExactly("old");
    }

    @Test
    void theLimitOfFactsHolds() throws IOException {
        assertFailed(run(ENDLESS, "", "--max-facts", "3"), 3, "FACT_LIMIT", "--max-facts");
    }

    @Test
    void theLimitOfFactsEndsARound() throws IOException {
        String product =
                "Forall ?a ?b ?c ?d ?e ?f ?g ?h (ex:p(?a ?c ?e ?g) :- And(?a[ex:next -> ?b] ?c[ex:next -> ?d] ?e[ex:next -> ?f] ?g[ex:next -> ?h]))";
        assertFailed(run(product, chain(90), "--max-facts", "1000"), 3, "FACT_LIMIT");
        assertThat(err.toString(StandardCharsets.UTF_8)).doesNotContain("round 1");
    }

    @Test
    void theLimitOfTimeHolds() throws IOException {
        assertFailed(run(ENDLESS, "", "--timeout", "1"), 3, "TIME_LIMIT");
    }

    @Test
    void anInconsistencyFailsTheRun() throws IOException {
        int status =
                run("Forall ?x (rif:error() :- ?x[ex:next -> ?x])", "<http://e/a> <http://e/next> <http://e/a> .\n");
        assertFailed(status, 4, "CONSTRAINT_VIOLATED", "?x = ex:a");
    }

    @Test
    void aCycleThroughNafIsRefusedBeforeTheDataIsRead() throws IOException {
        int status = run("Forall ?x ?y (?x # ex:Won :- And(?x[ex:next -> ?y] Naf ?y # ex:Won))", "not RDF");
        assertFailed(status, 2, "NOT_ON_SPARK", "a cycle through Naf", "rules.rifps:1");
    }
}
