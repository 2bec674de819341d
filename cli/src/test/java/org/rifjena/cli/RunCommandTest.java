package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.rifjena.cli.Run.rif;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.assertSameGraph;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.util.IsoMatcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.rifjena.model.Profile;
import org.rifjena.testing.Shared;

/** {@code rif run}. */
class RunCommandTest extends Folder {
    private static final String AWKWARD = """
            "a\\"b\\\\c\\n\\t é 😀", "x"@en-gb, 01, 1.50, 1e0, true, "7"^^ex:t, <http://example.org/a/b.>,
            <http://example.org/é%20(1)>, ex:, [], "2020-01-01"^^<http://www.w3.org/2001/XMLSchema#date>""";
    private static final String JOIN = "Forall ?x ?y ?z (?x[ex:q -> ?z] :- And(?x[ex:p -> ?y] ?y[ex:p -> ?z]))";
    private static final String GRAPHS =
            "ex:a ex:p ex:b . ex:g { ex:b ex:p ex:c } ex:h { ex:c ex:p ex:d . ex:d ex:p ex:e }";

    private static Model parse(Run run, Lang syntax) {
        return RDFParser.fromString(run.succeeds().out(), syntax).toModel();
    }

    private static Model turtle(Object... arguments) {
        return parse(rif(arguments), Lang.TURTLE);
    }

    @ParameterizedTest
    @CsvSource({"ttl, Turtle", "nt, N-Triples", "jsonld, JSON-LD", "rdfxml, RDF/XML"})
    void everyFormatHoldsAwkwardTerms(String format, String syntax) {
        Run run = rif("run", rules(COPY), "--data", data("ex:a ex:p " + AWKWARD + " ."), "--format", format);
        assertSameGraph(parse(run, RDFLanguages.nameToLang(syntax)), "ex:a ex:q " + AWKWARD + " .");
    }

    @Test
    void allAddsTheDataEachTripleOnce() {
        Path data = data("ex:a ex:p 1, 1, 2 ; ex:q 1 ; ex:other 3 .");
        Run run = rif("run", rules(COPY), "--data", data, "--all", "--format", "nt");
        assertThat(run.lines()).hasSize(5);
        assertSameGraph(parse(run, Lang.NTRIPLES), "ex:a ex:p 1, 2 ; ex:q 1, 2 ; ex:other 3 .");
    }

    @ParameterizedTest
    @CsvSource({"ttl, Turtle", "nt, N-Triples"})
    void aLongResultIsWholeAndTheSameOnEveryRun(String format, String syntax) {
        Path data = data(IntStream.range(0, 160)
                .mapToObj(i -> "[ ex:p '%s%d' ] .".formatted("x".repeat(i == 0 ? 5000 : 30), i))
                .collect(Collectors.joining("\n")));
        Path rules = rules("Forall ?a ?b ?x ?y (?a[ex:q -> ?y] :- And(?a[ex:p -> ?x] ?b[ex:p -> ?y]))");
        Run run = rif("run", rules, "--data", data, "--format", format, "--threads", 1);
        assertThat(parse(run, RDFLanguages.nameToLang(syntax)).size()).isEqualTo(160 * 160);
        assertThat(rif("run", rules, "--data", data, "--format", format, "--threads", 3)
                        .equals(run))
                .isTrue();
    }

    @Test
    void rifHoldsWhatRdfCannotAndReadsBack() {
        Path rules = rules("ex:r(ex:f(1) List(2)) ex:s(k -> _x) 1[ex:p -> 2] ex:C ## ex:D ex:a # ex:C " + COPY);
        Run run = rif("run", rules, "--format", "rif").succeeds();
        assertThat(run.lines().stream().filter(line -> line.startsWith("    ")).map(String::strip))
                .containsExactlyInAnyOrder(
                        "ex:r(ex:f(1) List(2))",
                        "ex:s(k -> _x)",
                        "1[ex:p -> 2]",
                        "1[ex:q -> 2]",
                        "ex:C ## ex:D",
                        "ex:C[rdfs:subClassOf -> ex:D]",
                        "ex:a # ex:C",
                        "ex:a # ex:D");
        assertThat(run.err()).doesNotContain("FRAME_NOT_RDF");
        Run again = rif("run", file("facts.rifps", run.out()), "--strict", "--format", "rif");
        assertThat(again.succeeds().out()).isEqualTo(run.out());
    }

    @Test
    void rifHoldsDenialsAndTheAtomsOfVariablePredicates() {
        Path rules =
                rules("ex:p(1) Neg ex:p(2) ex:copy(ex:p ex:q) Forall ?p ?q ?x (?q(?x) :- And(ex:copy(?p ?q) ?p(?x)))");
        Run run = rif("run", rules, "--format", "rif", "--only", "ex:p", "--only", "ex:q")
                .succeeds();
        assertThat(run.lines().stream().filter(line -> line.startsWith("    ")).map(String::strip))
                .containsExactlyInAnyOrder("ex:p(1)", "ex:q(1)", "Neg ex:p(2)");
    }

    @Test
    void listsUsefulConclusionsUnlessToldOtherwise() {
        Path rules = rules("Forall ?x (?x[ex:q -> 1] :- ?x # ex:D)");
        Path data = data("ex:a a ex:C . ex:C <http://www.w3.org/2000/01/rdf-schema#subClassOf> ex:D .");
        assertSameGraph(turtle("run", rules, "--data", data, "--profile", "rdfs"), "ex:a a ex:D ; ex:q 1 .");
        assertSameGraph(
                turtle("run", rules, "--data", data, "--profile", "rdfs", "--conclusions", "rules"), "ex:a ex:q 1 .");
        assertSameGraph(
                turtle("run", rules, "--data", data, "--profile", "rdfs", "--only", "rdf:type"), "ex:a a ex:D .");
        assertThat(rif("run", rules, "--data", data, "--profile", "rdfs", "--conclusions", "all")
                        .out())
                .contains("Resource");
    }

    @Test
    void aChosenPredicateBringsTheCellsOfItsLists() {
        Path rules = rules("ex:a[ex:p -> List(1 List(2))] ex:a[ex:q -> List(3)]");
        assertSameGraph(turtle("run", rules, "--only", "ex:p"), "ex:a ex:p (1 (2)) .");
    }

    @Test
    void readsTheChosenGraphs() {
        Path rules = rules(JOIN);
        Path data = data(GRAPHS);
        assertSameGraph(turtle("run", rules, "--data", data), "ex:a ex:q ex:c . ex:b ex:q ex:d . ex:c ex:q ex:e .");
        assertSameGraph(turtle("run", rules, "--data", data, "--graphs", "default"), "");
        assertSameGraph(turtle("run", "--data", data, "--graphs", "default", EX + "g", rules), "ex:a ex:q ex:c .");
        assertThat(rif("run", rules, "--data", data, "--graphs", EX + "typo").err())
                .contains("NO_SUCH_GRAPH");
    }

    @ParameterizedTest
    @CsvSource({"ttl, TriG", "nt, N-Quads", "jsonld, JSON-LD"})
    void takesEachGraphApart(String format, String syntax) {
        Run run = rif("run", rules(JOIN), "--data", data(GRAPHS), "--graphs", "each", "default", "--format", format);
        DatasetGraph written = RDFParser.fromString(run.succeeds().out(), RDFLanguages.nameToLang(syntax))
                .toDatasetGraph();
        DatasetGraph expected = RDFParser.source(data("ex:g { ex:a ex:q ex:c } ex:h { ex:c ex:q ex:e }"))
                .toDatasetGraph();
        assertThat(IsoMatcher.isomorphic(written, expected)).as(run.out()).isTrue();
    }

    @Test
    void emptyDataGetsAWarning() {
        assertThat(rif("run", rules(COPY), "--data", data("")).succeeds().err())
                .contains("data.trig: warning[EMPTY_DATA]");
    }

    @Test
    void readsStandardInputOnce() {
        String triple = "<" + EX + "a> <" + EX + "p> 1 .";
        assertSameGraph(parse(Run.withInput(triple, "run", rules(COPY), "--data", "-"), Lang.TURTLE), "ex:a ex:q 1 .");
        Run.withInput("Document()", "run", "-", "--data", "-").fails(2, "INPUT_TWICE");
    }

    @Test
    void dataBringsItsRulesFromAFileOrANamedGraph() {
        Path rules = rules(COPY);
        String used = " <http://www.w3.org/2007/rif#usedWithProfile> <" + Profile.SIMPLE.iri() + "> . ex:a ex:p 1 .";
        assertSameGraph(turtle("run", "--data", data("<rules.rifps>" + used)), "ex:a ex:q 1 .");
        String inRdf =
                RDFParser.fromString(
                                rif("convert", rules, "--to", "ttl").succeeds().out(), Lang.TURTLE)
                        .toGraph()
                        .stream()
                        .map(NodeFmtLib::strNT)
                        .collect(Collectors.joining("\n"));
        Path data = data("ex:rules" + used + " ex:rules {" + inRdf + "}");
        assertSameGraph(turtle("run", "--data", data, "--graphs", "default"), "ex:a ex:q 1 .");
    }

    @Test
    void faultsInRulesAndDataAreLocated() {
        rif("run", rules("ex:a[ex:p 1]")).fails(2, "rules.rifps:2:11: error[", "^");
        rif("run", rules(COPY), "--data", data("ex:a ex:p 1 .\nex:b ex:p ] .")).fails(2, "data.trig:3:11: error[");
        rif("run", rules(COPY), "--data", folder.resolve("absent.ttl")).fails(2, "absent.ttl", "no such file");
    }

    @Test
    void aLimitNamesTheRuleAndWritesNothing() {
        rif("run", rules(RUNAWAY), "--max-facts", 1000).fails(3, "rules.rifps:3:1: error[FACT_LIMIT]");
        rif("run", rules(RUNAWAY), "--timeout", 0.3).fails(3, "error[TIME_LIMIT]");
    }

    @Test
    void anInconsistencyFailsOrWarns() {
        Path rules = rules(COPY + "\nForall ?x (rif:error() :- ?x[ex:q -> 0])");
        Path data = data("ex:a ex:p 0 .");
        rif("run", rules, "--data", data).fails(4, "rules.rifps:3:1: error[CONSTRAINT_VIOLATED]", "?x = ex:a");
        Run run = rif("run", rules, "--data", data, "--on-inconsistency", "warn");
        assertSameGraph(parse(run, Lang.TURTLE), "ex:a ex:q 0 .");
        assertThat(run.err()).contains("warning[CONSTRAINT_VIOLATED]");
    }

    @Test
    void statisticsCountFiringsAndNameIdleRules() {
        Path rules = rules("(* ex:copy *) " + COPY + " (* ex:idle *) Forall ?x (?x # ex:C :- ?x[ex:p -> 9])");
        Run run = rif("run", rules, "--data", data("ex:a ex:p 1, 2, 3 ; ex:q 1 ."), "--stats");
        assertThat(run.succeeds().err()).containsPattern("3 +2  ex:copy").contains("never fired: ex:idle");

        List<Double> times = run.err()
                .lines()
                .filter(line -> line.matches(" *[0-9.]+ .*"))
                .map(line -> Double.valueOf(line.strip().split(" ")[0]))
                .toList();
        double all = times.get(times.size() - 1);
        assertThat(run.err()).contains("(equality, deletion and scheduling)").containsPattern("3 +2  \\(all reasoning");
        assertThat(times.stream().mapToDouble(it -> it).sum() - all).isCloseTo(all, within(0.05 * times.size() + 0.01));
    }

    static Stream<Path> untidyRules() throws IOException {
        try (Stream<Path> files = Files.list(Shared.path("inputs/accept"))) {
            return files.sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("untidyRules")
    void runsRulesAsPeopleWriteThem(Path rules) throws IOException {
        Path data = Shared.path("inputs/data.ttl");
        Run run = rif("run", rules, "--data", data, "--format", "nt").succeeds();
        assertThat(run.out()).isEqualTo(Files.readString(Shared.path("inputs/expected.nt")));
        rif("run", rules, "--data", data, "--strict").exits(run.err().isEmpty() ? 0 : 2);
    }
}
