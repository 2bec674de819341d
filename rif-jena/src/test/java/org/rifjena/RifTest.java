package org.rifjena;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.assertSameGraph;
import static org.rifjena.testing.Scenario.document;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Dataset;
import org.apache.jena.query.DatasetFactory;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.external.Externals;
import org.rifjena.model.Dialect;
import org.rifjena.model.Profile;

/** The sources and the options of the builder. */
class RifTest {
    private static final String COPY = "Forall ?x ?y (?x[ex:q -> ?y] :- ?x[ex:p -> ?y])";
    private static final String DOCUMENT = "Document(Prefix(ex <" + EX + ">) Group(" + COPY + "))";
    private static final String IMPORTING =
            "Document(Import(<http://example.org/g> <" + Profile.SIMPLE.iri() + ">) Group(" + COPY + "))";
    private static final String TAXONOMY = "ex:a a ex:C . ex:C rdfs:subClassOf ex:D .";

    @TempDir
    Path folder;

    @Test
    void readsRulesFromEveryKindOfSource() throws IOException {
        Path file = Files.writeString(folder.resolve("my rules.rifps"), DOCUMENT);
        URL url = file.toUri().toURL();
        List<RuleSet> loaded = List.of(
                Rif.load(file),
                Rif.load(file.toString()),
                Rif.load(url.toString()),
                Rif.builder().rules(url).build(),
                Rif.builder().rulesFromString(DOCUMENT).build(),
                Rif.builder()
                        .rules(new ByteArrayInputStream(DOCUMENT.getBytes(UTF_8)))
                        .build(),
                fromClassPath("my rules.rifps"));
        for (RuleSet rules : loaded) {
            InfModel model = ModelFactory.createInfModel(rules.reasoner(), turtle("ex:a ex:p ex:b ."));
            assertSameGraph(model.getDeductionsModel(), "ex:a ex:q ex:b .");
            assertThat(rules.documents()).hasSize(1);
            assertThat(rules.warnings()).isEmpty();
        }
    }

    private RuleSet fromClassPath(String resource) throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            thread.setContextClassLoader(loader);
            return Rif.builder().rulesFromClassPath(resource).build();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    @Test
    void severalDocumentsReasonTogether() {
        rules(COPY)
                .with(it -> it.rulesFromString("Document(Group(Forall ?x (?x # ex:Q :- ?x[ex:q -> ex:b])))"))
                .data("ex:a ex:p ex:b .")
                .derives("ex:a ex:q ex:b ; a ex:Q .");
    }

    @Test
    void faultsInRulesThrowFromLoading() {
        assertThatThrownBy(() ->
                        rules("Forall ?x (?x[ex:q -> ?y] :- ?x[ex:p -> ?y])").ruleSet())
                .isInstanceOfSatisfying(RifException.class, failure -> {
                    assertThat(failure.kind()).isEqualTo(RifException.Kind.INPUT);
                    assertThat(failure.diagnostics())
                            .extracting(Diagnostic::code)
                            .contains(CheckCode.UNDECLARED_VARIABLE);
                });
        assertThatThrownBy(() -> Rif.load(folder.resolve("absent.rifps")))
                .isInstanceOf(RifException.class)
                .hasMessageContaining("absent.rifps");
    }

    static Stream<Consumer<Rif.Builder>> badSettings() {
        return Stream.of(
                it -> it.profile("owl"),
                it -> it.engine("rete"),
                it -> it.threads(0),
                it -> it.maxFacts(-1),
                it -> it.timeout(Duration.ZERO),
                it -> it.onInconsistency("ignore"),
                it -> it.conclusions("some"),
                it -> it.prefix("ex", "not an IRI"));
    }

    @ParameterizedTest
    @MethodSource("badSettings")
    void refusesABadSettingAtOnce(Consumer<Rif.Builder> setting) {
        assertThatThrownBy(() -> setting.accept(Rif.builder()))
                .isInstanceOf(RifException.class)
                .hasMessageContainingAll(ReasonerCode.BAD_SETTING.name(), "hint: give");
    }

    @Test
    void strictMakesADepartureAnError() {
        rules("ex:p(ex:a, ex:b)").warns(SyntaxCode.COMMAS);
        rules("ex:p(ex:a, ex:b)").with(it -> it.strict(true)).failsWith(SyntaxCode.COMMAS);
    }

    @Test
    void aDialectRefusesWhatIsOutsideIt() {
        rules("ex:C ## ex:D").with(it -> it.dialect(Dialect.CORE)).failsWith(CheckCode.OUTSIDE_DIALECT);
    }

    @Test
    void importsFromAFileAModelOrADataset() throws IOException {
        Path file = Files.writeString(folder.resolve("g.nt"), "<" + EX + "a> <" + EX + "p> <" + EX + "b> .");
        Dataset dataset = DatasetFactory.createTxnMem().addNamedModel(EX + "g", turtle("ex:a ex:p ex:b ."));
        document(IMPORTING).failsWith(ImportCode.REMOTE_NOT_ALLOWED);
        document(IMPORTING)
                .with(it -> it.map(EX + "g", file))
                .derives("ex:a ex:q ex:b .")
                .holds("ex:a ex:p ex:b .");
        document(IMPORTING)
                .with(it -> it.map(EX + "g", turtle("ex:a ex:p ex:b .")))
                .derives("ex:a ex:q ex:b .");
        document(IMPORTING).with(it -> it.map(dataset)).derives("ex:a ex:q ex:b .");
    }

    @Test
    void dataOfTheBuilderIsInEveryModel() throws IOException {
        Path file = Files.writeString(folder.resolve("g.nt"), "<" + EX + "a> <" + EX + "p> <" + EX + "b> .");
        rules(COPY)
                .with(it -> it.data(file))
                .data("ex:a ex:p 1 .")
                .derives("ex:a ex:q ex:b, 1 .")
                .holds("ex:a ex:p ex:b .");
    }

    @Test
    void aProfileNeedsNoRules() {
        RuleSet rdfs = Rif.builder().profile(Profile.RDFS).conclusions("useful").build();
        assertSameGraph(
                ModelFactory.createInfModel(rdfs.reasoner(), turtle(TAXONOMY)).getDeductionsModel(), "ex:a a ex:D .");
    }

    @Test
    void theListingShapesTheDeductionsAndNotTheModel() {
        String rule = "Forall ?x (?x[ex:seen -> List(1)] :- ?x # ex:D)";
        rules(rule)
                .with(it -> it.profile("rdfs").conclusions("rules"))
                .data(TAXONOMY)
                .derives("ex:a ex:seen (1) .")
                .holds("ex:a a ex:D, rdfs:Resource .");
        rules(COPY + " ex:a[ex:r -> 1]")
                .with(it -> it.only("ex:q"))
                .data("ex:a ex:p 2 .")
                .derives("ex:a ex:q 2 .")
                .holds("ex:a ex:r 1 .");
    }

    @Test
    void onlyCatchesMisspeltNames() {
        rules(COPY).with(it -> it.only("exx:q")).failsWith(ReasonerCode.BAD_PREDICATE, "did you mean ex");
        rules(COPY).with(it -> it.only("ex:qq")).warns(ReasonerCode.NOTHING_TO_LIST, "<" + EX + "q>");
    }

    @Test
    void annotationsAreFactsOnRequest() {
        String annotated = "(* ex:r ex:r[ex:p -> 1] *) " + COPY;
        rules(annotated).derivesNothing();
        rules(annotated).with(it -> it.annotations(true)).derives("ex:r ex:p 1 ; ex:q 1 .");
    }

    @Test
    void rulesCallExternals() {
        Externals greet = Externals.none()
                .function(
                        EX + "greet",
                        1,
                        it -> NodeFactory.createLiteralString("hi " + it.get(0).getLocalName()));
        rules("ex:a[ex:says -> External(ex:greet(ex:bob))]")
                .with(it -> it.externals(greet))
                .derives("ex:a ex:says 'hi bob' .");
    }

    @Test
    void aTimeoutNamesTheRule() {
        rules("ex:n(0) (* ex:count *) Forall ?n (ex:n(External(func:numeric-add(?n 1))) :- ex:n(?n))")
                .with(it -> it.timeout(Duration.ofMillis(300)))
                .failsWith(EngineCode.TIME_LIMIT, "ex:count");
    }

    @Test
    void warningsOfReasoningAreReadFromTheModel() {
        rules("Forall ?x ?n (?x[ex:q -> External(func:numeric-add(?n 1))] :- ?x[ex:p -> ?n])")
                .data("ex:a ex:p '12' .")
                .warns(EngineCode.OUTSIDE_DOMAIN, "\"12\"");
        assertThatIllegalArgumentException().isThrownBy(() -> Rif.warnings(ModelFactory.createRDFSModel(turtle(""))));
    }
}
