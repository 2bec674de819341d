package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Http;

/** The options for files, tables and imports, from the command line to the conclusions. */
class DataAsItComesTest extends Folder {
    private static final String LEO =
            "<http://example.org/leo> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://example.org/Animal> .";
    private static final String LION =
            "<http://example.org/Lion> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://example.org/Animal> .";

    private Path leo() {
        return data("[] <http://www.w3.org/2002/07/owl#imports> ex:zoo . ex:leo a ex:Lion .");
    }

    private static Run underOwl(Object... arguments) {
        return rif(Stream.concat(Stream.of("run", "--profile", "owl-rdf-based", "--format", "nt"), Stream.of(arguments))
                .toArray());
    }

    private Path catalog(String name) {
        file(
                "zoo.ofn",
                "Ontology(<http://example.org/zoo> SubClassOf(<http://example.org/Lion> <http://example.org/Animal>))");
        return file(name, "<catalog><uri name='http://example.org/zoo' uri='zoo.ofn'/></catalog>");
    }

    @Test
    void anImportIsFoundInACatalogOrSkipped() {
        underOwl("--data", leo()).fails(2, "--catalog", "--skip-missing-imports");
        Run skipping = underOwl("--data", leo(), "--data", file("lion.nt", LION), "--skip-missing-imports")
                .succeeds();
        assertThat(skipping.lines()).containsExactly(LEO);
        assertThat(skipping.err()).containsOnlyOnce("IMPORT_SKIPPED");
        assertThat(underOwl("--data", leo(), "--catalog", catalog("other.xml"))
                        .succeeds()
                        .lines())
                .containsExactly(LEO);
    }

    @Test
    void anOntologyInASyntaxOfOwlIsARuleFileIfItHasRules() {
        Path withRule = file("rule.ofn", """
                Prefix(:=<http://example.org/>)
                Ontology(DLSafeRule(Body(ClassAtom(:Lion Variable(:x))) Head(ClassAtom(:Animal Variable(:x)))))""");
        assertThat(rif("run", withRule, "--data", data("ex:leo a ex:Lion ."), "--format", "nt")
                        .succeeds()
                        .lines())
                .contains(LEO);
        catalog("other.xml");
        rif("run", folder.resolve("zoo.ofn")).fails(2, "DATA_NOT_RULES");
    }

    @Test
    void aServerFindsWhatItsOwnDataImportsThroughTheCatalogBesideIt() throws InterruptedException {
        catalog("catalog-v001.xml");
        Serving serving = new Serving();
        try {
            Http client = serving.start(rules(COPY), leo(), "--profile", "owl-rdf-based");
            assertThat(client.select("SELECT ?x { ?x a :Animal }")).containsExactly("leo");
        } finally {
            serving.stop();
        }
    }

    @Test
    void badLinesAreSkippedOnRequest() {
        Path dump = file(
                "dump.nt",
                "<http://example.org/b ob> <http://example.org/p> \"1\" .\n<urn:cy> <http://example.org/p> \"2\" .\n");
        rif("run", rules(COPY), "--data", dump).fails(2, "--skip-invalid");
        Run run = rif("run", rules(COPY), "--data", dump, "--skip-invalid", "--format", "nt")
                .succeeds();
        assertThat(run.lines()).containsExactly("<urn:cy> <http://example.org/q> \"2\" .");
        assertThat(run.err()).contains("dump.nt:1:", "1 invalid line(s)");
    }

    @Test
    void aTableTakesItsPrefixFromTheRulesOrTheDataAndIsNeverOverwritten() {
        Path table = file("year=2024.csv", "p;r\n007;x\n");
        assertThat(rif("run", rules(COPY), "--table", "ex:=" + table, "--format", "nt")
                        .succeeds()
                        .out())
                .endsWith("<http://example.org/q> \"007\" .\n");
        assertThat(rif(
                                "run",
                                rules(COPY),
                                "--table",
                                "d:=" + table,
                                "--data",
                                data("PREFIX d: <http://example.org/> d:a d:b d:c ."))
                        .succeeds()
                        .out())
                .contains("\"007\"");
        assertThat(Run.withInput("p\tr\n8\tx\n", "run", rules(COPY), "--table", "ex:=-")
                        .succeeds()
                        .out())
                .contains("\"8\"");
        rif("run", rules(COPY), "--table", "other:=" + table).fails(2, "BAD_NAMESPACE");
        rif("run", rules(COPY), "--data", table).fails(2, "--table");
        rif("run", rules(COPY), "--table", table.resolveSibling("t.csv")).fails(2, "NAMESPACE=FILE");
        rif("run", rules(COPY), "--table", "ex:=" + table, "-o", table).fails(2, "OUTPUT_IS_INPUT");
    }
}
