package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.cli.Run.rif;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.testing.Shared;

/** The stable semantics, through the command and the Java API. */
class ModelsCommandTest extends Folder {
    private static final String EX = "http://example.org/";
    private static final String CHOICE = "Or(ex:x # ex:A  ex:x # ex:B) ";

    @BeforeEach
    void needsClingo() {
        Shared.requireProgram("clingo");
    }

    private Path program(String rules) {
        return file("rules.rifps", """
                Document(
                  Prefix(ex <http://example.org/>) Prefix(rif <http://www.w3.org/2007/rif#>)
                  Prefix(rdfs <http://www.w3.org/2000/01/rdf-schema#>) Prefix(owl <http://www.w3.org/2002/07/owl#>)
                  Prefix(func <http://www.w3.org/2007/rif-builtin-function#>)
                  Prefix(pred <http://www.w3.org/2007/rif-builtin-predicate#>)
                  Group(%s))""".formatted(rules));
    }

    private Path queens() {
        return program(
                IntStream.rangeClosed(1, 8).mapToObj("ex:n(%d) "::formatted).collect(Collectors.joining()) + """
                Forall ?r ?c (Or(ex:queen(?r ?c) ex:free(?r ?c)) :- And(ex:n(?r) ex:n(?c)))
                Forall ?r (rif:error() :- And(ex:n(?r) Naf 1 = Count{?c [?r] | ex:queen(?r ?c)}))
                Forall ?r ?c ?s ?d (rif:error() :- And(ex:queen(?r ?c) ex:queen(?s ?d) External(pred:numeric-less-than(?r ?s))
                  Or(?c = ?d
                     External(func:numeric-subtract(?s ?r)) = External(func:numeric-subtract(?c ?d))
                     External(func:numeric-subtract(?s ?r)) = External(func:numeric-subtract(?d ?c)))))
                Forall ?r ?c (ex:board[ex:taken -> External(func:concat(?r "," ?c))] :- ex:queen(?r ?c))""");
    }

    @Test
    void eightQueensHave92Models() {
        assertThat(rif("models", queens(), "--count").exits(0).lines()).containsExactly("92");
        DatasetGraph all = RDFParser.fromString(
                        rif("models", queens(), "--limit", "0").exits(0).out(), Lang.TRIG)
                .toDatasetGraph();
        assertThat(Iter.iter(all.listGraphNodes())
                        .map(name -> all.getGraph(name).find().toSet())
                        .toSet())
                .hasSize(92)
                .allSatisfy(board -> assertThat(board).hasSize(8));
        assertThat(rif("models", queens(), "--format", "nq").exits(0).lines()).hasSize(8);
        assertThat(rif("models", queens(), "--format", "nq", "--limit", "3")
                        .exits(0)
                        .lines())
                .hasSize(24);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            Or(ex:a() ex:b())  ex:a() => 1
            Or(ex:a() ex:b())  ex:a() :- ex:b()  ex:b() :- ex:a() => 1
            ex:a() :- Naf ex:b()  ex:b() :- Naf ex:a() => 2
            ex:a() :- Naf ex:a() => 0
            Or(ex:a() ex:b())  Neg ex:a() => 1
            Neg And(ex:a() ex:b()) => 2
            Or(ex:a() rif:error()) => 1
            Or() => 0
            Or(ex:a() And()) => 1
            Or(ex:a() And(ex:b() Or(ex:c() ex:d()))) => 3
            Or(ex:a() Exists ?x (ex:b(?x)))  rif:error() :- Exists ?x (ex:b(?x)) => 1
            Or(ex:p(ex:f(1)) ex:p(List(1 2)))  Forall ?x (rif:error() :- ex:p(List(?x 2))) => 1
            Or(ex:p(ex:a) ex:p(ex:b))  ex:a = ex:b => 1
            Or(ex:p(1) ex:q())  Or(ex:p(2) ex:r())  rif:error() :- Naf List(1 2) = Set{?x | ex:p(?x)} => 1
            Or(ex:p(1) ex:q())  Or(ex:p(2) ex:r())  rif:error() :- Naf 1.5 = Avg{?x | ex:p(?x)} => 1
            Or(ex:p(1 1) ex:q())  Forall ?g ?n (rif:error() :- ?n = Count{?x [?g] | ex:p(?g ?x)}) => 1
            Or(ex:p(1) ex:p(2))  Forall ?x (rif:error() :- And(ex:p(?x) Naf Exists ?y (And(ex:p(?y) 3 = External(func:numeric-add(?x External(func:numeric-multiply(?y 2)))))))) => 1
            Or(ex:p("). a. %") ex:p("#show.")) => 2
            """)
    void countsTheLeastWaysToSatisfyTheRules(String rules, int count) {
        assertThat(rif("models", program(rules), "--count")
                        .exits(count == 0 ? 1 : 0)
                        .lines())
                .containsExactly("" + count);
    }

    @Test
    void saysWhyAModelOfAtomsIsAnEmptyGraph() {
        assertThat(rif("models", program("Or(ex:a() ex:b())")).exits(0).err()).contains("ONLY_ATOMS", "--format rif");
    }

    @Test
    void statisticsCountTheRulesThatFireUnderSomeChoice() {
        Path rules = program(CHOICE + "\n(* ex:some *) ex:a() :- ex:x # ex:A\n(* ex:none *) ex:b() :- ex:x # ex:C");
        assertThat(rif("models", rules, "--count", "--stats").exits(0).err())
                .containsPattern(" 1 +0  ex:some")
                .containsOnlyOnce("never fired: ")
                .contains("never fired: ex:none", "stable-models");
    }

    @Test
    void reasonsByCasesUnderAProfile() {
        Path rules = program(CHOICE + "ex:A[rdfs:subClassOf -> ex:C] ex:B[rdfs:subClassOf -> ex:C]");
        assertThat(rif(
                                "run",
                                rules,
                                "--semantics",
                                "stable",
                                "--profile",
                                "rdfs",
                                "--only",
                                "rdf:type",
                                "--format",
                                "nt")
                        .exits(0)
                        .lines())
                .containsExactly("<" + EX + "x> <" + RDF.type + "> <" + EX + "C> .");
        rif("entails", rules, "Or(ex:x # ex:A ex:x # ex:B)", "--semantics", "stable")
                .exits(0);
        rif("entails", rules, "ex:x # ex:A", "--semantics", "stable").exits(1);
        Path disjoint = program(CHOICE + "ex:x # ex:D  ex:A[owl:disjointWith -> ex:D]");
        rif("entails", disjoint, "ex:x # ex:B", "--semantics", "stable", "--profile", "owl-rdf-based")
                .exits(0);
        assertThat(rif("models", disjoint, "--count", "--profile", "owl-rdf-based")
                        .lines())
                .containsExactly("1");
    }

    @Test
    void aCaseThatTheProfileDecidesLeavesNoChoice() {
        Path rules = program("Or(\"a\" # <http://www.w3.org/2001/XMLSchema#string>  ex:a())");
        assertThat(rif("models", rules, "--count", "--profile", "rdfs").exits(0).lines())
                .containsExactly("1");
    }

    @Test
    void aChoiceReadsNamedGraphs() {
        Path rules = program("Forall ?x (Or(?x # ex:A  ?x # ex:B) :- ?x[ex:p -> 1]@ex:g)");
        Path data = file("data.trig", "PREFIX ex: <" + EX + "> ex:g { ex:a ex:p 1 . ex:b ex:p 1 }");
        assertThat(rif("models", rules, "--count", "--data", data).exits(0).lines())
                .containsExactly("4");
    }

    @Test
    void aChosenLiteralKeepsItsSpelling() {
        Path rules = program("Or(ex:x[ex:p -> 1.50] ex:x[ex:p -> 2.0])");
        assertThat(rif("models", rules, "--limit", "0").exits(0).out()).contains("1.50", "2.0");
    }

    @Test
    void rulesWithNoModelAreInconsistentWhateverIsAsked() {
        Path rules = program("ex:p(1)  ex:a() :- Naf ex:a()");
        assertThat(rif("models", rules).exits(1).out()).isEmpty();
        assertThat(rif("run", rules, "--semantics", "stable").exits(4).err()).contains("NO_STABLE_MODEL");
        rif("query", rules, "-q", "ex:p(?x)", "--semantics", "stable").exits(4);
        rif("entails", rules, "ex:p(2)", "--semantics", "stable").exits(0);
        rif("entails", rules, "ex:p(2)").exits(1);
    }

    @Test
    void modelsAreWrittenAsRifAndEmptyOnesAreShown() {
        Path rules = program("Or(ex:a() ex:b())");
        Run run = rif("models", rules, "--limit", "0", "--format", "rif").exits(0);
        assertThat(run.out())
                .containsOnlyOnce("ex:a()")
                .containsOnlyOnce("ex:b()")
                .contains("<urn:rif-jena:model:2>");
        rif("check", file("models.rifps", run.out())).exits(0);
        assertThat(rif("models", rules, "--limit", "0").lines())
                .containsExactly("<urn:rif-jena:model:1> {}", "<urn:rif-jena:model:2> {}");
    }

    @Test
    void whatCannotBeDoneIsRefusedByName() {
        assertThat(rif("run", program(CHOICE)).exits(2).err()).contains("rif models", "--semantics stable");
        assertThat(rif("explain", program(CHOICE), "-q", "ex:x # ex:A", "--semantics", "stable")
                        .exits(2)
                        .err())
                .contains("NOT_UNDER_STABLE");
        assertThat(rif("serve", program(CHOICE), "--port", "0", "--semantics", "stable")
                        .exits(2)
                        .err())
                .contains("NOT_UNDER_STABLE");
        assertThat(rif("models", program(CHOICE), "--engine", "jena").exits(2).err())
                .contains("NOT_UNDER_STABLE");
        assertThat(rif("models", program(CHOICE + "ex:x = ex:y :- ex:x # ex:A"))
                        .exits(2)
                        .err())
                .contains("an equality depends on");
        assertThat(rif("models", program("Or(ex:p(1) ex:q())  ex:p(2) :- 1 = Count{?x | ex:p(?x)}"))
                        .exits(2)
                        .err())
                .contains("its own result");
        assertThat(rif("models", program("Forall ?x (Or(ex:p(?x) ex:q(?x)))"))
                        .exits(2)
                        .err())
                .contains("?x");
    }

    @Test
    void rulesAreCheckedUnderTheChosenSemantics() {
        rif("check", program(CHOICE)).exits(2);
        rif("check", program(CHOICE), "--semantics", "stable").exits(0);
        assertThat(rif("check", program(CHOICE + "ex:x = ex:y :- ex:x # ex:A"), "--semantics", "stable")
                        .exits(2)
                        .err())
                .contains("NOT_GROUNDED");
    }

    private Path script(String body) {
        Path script = file("clingo.sh", "#!/bin/sh\n" + body + "\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        return script;
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            exit 0 => status 0
            exit 20 => status 20
            echo "out of memory"; exit 33 => out of memory
            echo "Models : 0+"; exit 1 => status 1
            printf "Answer: 1\\n1"; kill -9 $$ => cannot be read
            """)
    void aFailureOfClingoIsNeverNoModel(String body, String reason) {
        assertThat(rif("models", program(CHOICE), "--clingo", script(body))
                        .exits(2)
                        .err())
                .contains("CLINGO_FAILED", reason);
    }

    @Test
    void withoutClingoItSaysHowToInstallIt() {
        assertThat(rif("models", program(CHOICE), "--clingo", folder.resolve("absent"))
                        .exits(2)
                        .err())
                .contains("conda-forge", "gringo");
    }

    @Test
    void theTimeLimitEndsTheProcess() throws IOException {
        Path pid = folder.resolve("pid");
        Path slow = script("echo $$ > '" + pid + "'; exec sleep 600");
        assertThat(rif("models", program(CHOICE), "--clingo", slow, "--timeout", "2")
                        .exits(3)
                        .err())
                .contains("TIME_LIMIT");
        ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()))
                .ifPresent(process -> assertThat(process.onExit()).succeedsWithin(Duration.ofSeconds(30)));
    }

    @Test
    void javaListsModelsAndFollowsChanges() {
        RuleSet rules = Rif.builder()
                .rules(program("""
                        Forall ?x (Or(?x # ex:A ?x # ex:B) :- ?x # ex:Item)
                        Forall ?x (rif:error() :- And(?x # ex:A ?x # ex:Heavy))
                        ex:all[ex:count -> Count{?x | ?x # ex:B}]"""))
                .semantics(Rif.SemanticsType.STABLE)
                .build();
        Model data = ModelFactory.createDefaultModel();
        Resource item = data.createResource(EX + "x", data.createResource(EX + "Item"));
        Resource b = data.createResource(EX + "B");
        Resource heavy = data.createResource(EX + "Heavy");
        try (Stream<Model> models = rules.models(data)) {
            assertThat(models.map(model -> model.contains(item, RDF.type, b)).toList())
                    .containsExactlyInAnyOrder(true, false);
        }
        InfModel shared = ModelFactory.createInfModel(rules.reasoner(), data);
        for (boolean isHeavy : List.of(false, true, false)) {
            data.remove(item, RDF.type, heavy);
            if (isHeavy) {
                data.add(item, RDF.type, heavy);
            }
            assertThat(shared.contains(item, RDF.type, b)).isEqualTo(isHeavy);
            assertThat(shared.listObjectsOfProperty(data.createProperty(EX + "count"))
                            .mapWith(count -> count.asLiteral().getInt())
                            .toList())
                    .isEqualTo(isHeavy ? List.of(1) : List.of());
        }
        assertThatThrownBy(() -> rules.dataset(DatasetGraphFactory.createTxnMem()))
                .hasMessageContaining("stable");
    }
}
