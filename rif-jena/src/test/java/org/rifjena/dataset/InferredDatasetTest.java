package org.rifjena.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.dataset.Fixtures.ANCESTORS;
import static org.rifjena.dataset.Fixtures.ASSERTED;
import static org.rifjena.dataset.Fixtures.INFERRED;
import static org.rifjena.dataset.Fixtures.NO_CYCLES;
import static org.rifjena.dataset.Fixtures.ask;
import static org.rifjena.dataset.Fixtures.update;
import static org.rifjena.dataset.Fixtures.values;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.rules;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.TxnType;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.JenaTransactionException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.sse.SSE;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.syntax.RifWriter;
import org.rifjena.testing.Scenario;

/** The transactional dataset, over each kind of base. */
@ParameterizedClass
@ValueSource(strings = {"memory", "tdb2"})
class InferredDatasetTest {
    private static final String CHAIN = "INSERT DATA { :a :parent :b . :b :parent :c }";

    private final List<Diagnostic> warnings = new ArrayList<>();

    @Parameter
    String kind;

    private DatasetGraph base() {
        return kind.equals("tdb2") ? DatabaseMgr.createDatasetGraph() : DatasetGraphFactory.createTxnMem();
    }

    private DatasetGraph open(Scenario rules) {
        return rules.ruleSet().dataset(base(), warnings::add);
    }

    @Test
    void theViewsShowDataAndConclusionsTogetherAndApart() {
        DatasetGraph base = base();
        update(base, CHAIN + "; INSERT DATA { :a :anc :b . GRAPH :g { :c :parent :d } }");
        DatasetGraph dataset = rules(ANCESTORS).ruleSet().dataset(base);
        assertThat(values(dataset, ":a :anc ?v")).containsExactly("b", "c");
        assertThat(values(dataset, "GRAPH " + ASSERTED + " { :a :anc ?v }")).containsExactly("b");
        assertThat(values(dataset, "GRAPH " + INFERRED + " { :a ?p ?v }")).containsExactly("c");
        assertThat(values(dataset, "GRAPH ?v { }")).containsExactly("g");
        assertThat(values(base, ":a :anc ?v")).containsExactly("b");
        assertThat(dataset.getDefaultGraph().size()).isEqualTo(5);
    }

    @Test
    void updatesReadConclusionsAndWriteOnlyAssertedTriples() {
        DatasetGraph dataset = open(rules(ANCESTORS));
        update(dataset, CHAIN + "; INSERT { :a :knows ?y } WHERE { :a :anc ?y }; DELETE WHERE { ?x :anc ?y }");
        assertThat(values(dataset, ":a :knows ?v ; :anc ?v")).containsExactly("b", "c");
        update(dataset, "DELETE DATA { GRAPH " + ASSERTED + " { :b :parent :c } }");
        assertThat(values(dataset, ":a :anc ?v")).containsExactly("b");
        assertThatThrownBy(() -> update(dataset, "INSERT DATA { GRAPH " + INFERRED + " { :a :b :c } }"))
                .hasMessageContaining("GRAPH_READ_ONLY");
        update(dataset, "CLEAR ALL");
        assertThat(dataset.isEmpty()).isTrue();
    }

    @Test
    void aWriterSeesItsOwnConclusionsAndAnAbortUndoesThem() {
        DatasetGraph dataset = open(rules(ANCESTORS));
        dataset.begin(TxnType.READ_PROMOTE);
        dataset.add(quad(":a :parent :b"));
        assertThat(ask(dataset, ":a :anc :b")).isTrue();
        dataset.abort();
        dataset.end();
        assertThat(dataset.isEmpty()).isTrue();
        assertThatThrownBy(() -> Txn.executeRead(dataset, () -> dataset.add(quad(":a :parent :b"))))
                .isInstanceOf(JenaTransactionException.class);
    }

    @Test
    void aTripleAddedTwiceGoesWithOneDelete() {
        DatasetGraph dataset = open(rules(ANCESTORS));
        dataset.add(quad(":a :parent :b"));
        dataset.add(quad(":a :parent :b"));
        dataset.delete(quad(":a :parent :b"));
        assertThat(dataset.isEmpty()).isTrue();
    }

    @Test
    void theRulesGetALiteralAsTheBaseStoresIt() {
        DatasetGraph dataset = open(rules("Forall ?x ?v (?x[ex:q -> ?v] :- ?x[ex:p -> ?v])"));
        update(dataset, "INSERT DATA { :a :p 01, 2.50 }");
        assertThat(ask(dataset, ":a :p 2.50")).isTrue();
        assertThat(values(dataset, ":a :q ?v")).hasSize(2).isEqualTo(values(dataset, ":a :p ?v"));
        update(dataset, "DELETE DATA { :a :p 01, 2.50 }");
        assertThat(dataset.isEmpty()).isTrue();
        update(dataset, "INSERT DATA { :a :p 2.50, 2.5 }; DELETE DATA { :a :p 2.5 }");
        assertThat(values(dataset, ":a :q ?v")).hasSize(1).isEqualTo(values(dataset, ":a :p ?v"));
        update(dataset, "CLEAR DEFAULT");
        assertThat(values(dataset, ":a :q ?v")).isEqualTo(values(dataset, ":a :p ?v"));
    }

    @Test
    void aCommitThatReachesALimitChangesNothing() {
        DatasetGraph dataset = open(rules(ANCESTORS).with(options -> options.maxFacts(3)));
        update(dataset, CHAIN);
        assertThatThrownBy(() -> update(dataset, "INSERT DATA { :c :parent :d ; :name 1 }"))
                .isInstanceOfSatisfying(
                        RifException.class, e -> assertThat(e.kind()).isEqualTo(RifException.Kind.LIMIT));
        assertThat(dataset.isInTransaction()).isFalse();
        assertThat(values(dataset, "?x ?p ?v")).containsExactly("b", "b", "c", "c", "c");
        update(dataset, "DELETE DATA { :a :parent :b }");
        assertThat(values(dataset, "?v :anc ?y")).containsExactly("b");
    }

    @Test
    void onlyANewViolationStopsACommit() {
        DatasetGraph base = base();
        update(base, "INSERT DATA { :x :parent :x . :y :parent :y }");
        DatasetGraph dataset = rules(ANCESTORS + NO_CYCLES).ruleSet().dataset(base, warnings::add);
        assertThat(warnings).hasSize(2).noneMatch(Diagnostic::isError);
        update(dataset, CHAIN);
        assertThatThrownBy(() -> update(dataset, "DELETE DATA { :x :parent :x }; INSERT DATA { :z :parent :z }"))
                .isInstanceOfSatisfying(RifException.class, e -> {
                    assertThat(e.kind()).isEqualTo(RifException.Kind.INCONSISTENT);
                    assertThat(e.diagnostics()).singleElement().asString().contains("ex:acyclic", "ex:z");
                });
        assertThat(values(dataset, "?v :anc ?v")).containsExactly("x", "y");
        update(dataset, "DELETE DATA { :x :parent :x }");
        assertThat(values(dataset, "?v :anc ?v")).containsExactly("y");
    }

    @Test
    void clashingValuesCanBeRemovedOneByOneButNotAddedTo() {
        DatasetGraph base = base();
        update(base, "INSERT DATA { :a :age 1, 2, 3, 4 }");
        DatasetGraph dataset = rules("Forall ?x ?m ?n (?m = ?n :- ?x[ex:age -> ?m ex:age -> ?n])")
                .ruleSet()
                .dataset(base, warnings::add);
        assertThatThrownBy(() -> update(dataset, "INSERT DATA { :a :age 5 }")).hasMessageContaining("VALUES_CLASH");
        for (int age : List.of(1, 4, 2)) {
            update(dataset, "INSERT DATA { :b :name " + age + " }; DELETE DATA { :a :age " + age + " }");
        }
        assertThat(values(dataset, ":a :age ?v")).containsExactly("3");
    }

    @Test
    void aViolationMayBeJustAWarning() {
        DatasetGraph dataset = open(rules(ANCESTORS + NO_CYCLES).with(options -> options.onInconsistency("warn")));
        update(dataset, "INSERT DATA { :z :parent :z }");
        update(dataset, CHAIN);
        assertThat(ask(dataset, ":z :anc :z")).isTrue();
        assertThat(warnings).singleElement().asString().contains("warning[CONSTRAINT_VIOLATED]");
    }

    @Test
    void whenTheBaseFailsToCommitTheConclusionsRollBack() {
        AtomicBoolean full = new AtomicBoolean();
        DatasetGraph dataset = rules(ANCESTORS).ruleSet().dataset(new DatasetGraphWrapper(base()) {
            @Override
            public void commit() {
                if (full.getAndSet(false)) {
                    throw new UncheckedIOException(new IOException("No space left on device"));
                }
                super.commit();
            }
        });
        update(dataset, CHAIN);
        full.set(true);
        assertThatThrownBy(() -> update(dataset, "INSERT DATA { :c :parent :d }"))
                .hasMessageContaining("No space left");
        assertThat(values(dataset, ":a :anc ?v")).containsExactly("b", "c");
        update(dataset, "INSERT DATA { :c :parent :e }");
        assertThat(values(dataset, ":a :anc ?v")).containsExactly("b", "c", "e");
    }

    private DatasetGraph graphs(String... choice) {
        DatasetGraph dataset = open(rules(ANCESTORS).with(options -> options.graphs(choice)));
        update(
                dataset,
                "INSERT DATA { :c :parent :d . GRAPH :g { :a :parent :b } GRAPH :h { :b :parent :c . :a :parent :b } }");
        return dataset;
    }

    @Test
    void theRulesSeeTheUnionOrAList() {
        DatasetGraph union = graphs("union");
        assertThat(values(union, ":a :anc|:parent ?v")).containsExactly("b", "b", "c", "d");
        update(union, "DROP GRAPH :h");
        assertThat(values(union, ":a :anc ?v")).containsExactly("b");

        DatasetGraph listed = graphs(EX + "h");
        update(listed, "INSERT DATA { :a :anc :c }");
        assertThat(values(listed, "?x :anc ?v")).containsExactly("b", "c", "c");
        assertThat(ask(listed, ":c :parent :d")).isTrue();
    }

    @Test
    void theRulesSeeEachGraphApartWithTheSharedOnes() {
        assertThat(values(graphs("each"), "GRAPH ?v { :a :anc ?y }")).containsExactly("g", "h", "h");

        DatasetGraph shared = graphs("each", "default");
        assertThat(values(shared, "GRAPH :h { :a :anc ?v }")).containsExactly("b", "c", "d");
        assertThat(values(shared, "GRAPH :g { :a :anc ?v }")).containsExactly("b");
        assertThat(values(shared, "GRAPH <urn:rif-jena:asserted:" + EX + "g> { ?x ?p ?v }"))
                .containsExactly("b");
        update(shared, "CLEAR DEFAULT; DROP GRAPH :g");
        assertThat(values(shared, "GRAPH ?g { :a :anc ?v }")).containsExactly("b", "c");
    }

    @Test
    void theDataBringsInRulesFromANamedGraphAndFollowsItsChanges() {
        DatasetGraph dataset = open(rules(""));
        String asRdf = RifWriter.rdf(rules(ANCESTORS).ruleSet().documents().get(0), Lang.TURTLE);
        dataset.addGraph(
                NodeFactory.createURI(EX + "rules"),
                RDFParser.fromString(asRdf, Lang.TURTLE).toGraph());
        String directive = " DATA { :rules rif:usedWithProfile <http://www.w3.org/ns/entailment/Simple> }";
        update(dataset, CHAIN + "; INSERT" + directive);
        assertThat(values(dataset, ":a :anc ?v")).containsExactly("b", "c");
        update(
                dataset,
                "WITH :rules DELETE { ?c rif:constIRI ?i } INSERT { ?c rif:constIRI '" + EX + "above' }"
                        + " WHERE { ?c rif:constIRI ?i FILTER(STRENDS(STR(?i), 'anc')) }");
        assertThat(values(dataset, ":a :above|:anc ?v")).containsExactly("b", "c");
        assertThat(ask(dataset, ":a :above :c")).isTrue();
        update(dataset, "DELETE" + directive);
        assertThat(ask(dataset, ":a :above ?v")).isFalse();
    }

    @Test
    void aBaseWithRulesOfItsOwnIsRefused() {
        DatasetGraph below = rules(ANCESTORS).ruleSet().dataset(DatasetGraphFactory.createTxnMem());
        assertThatThrownBy(() -> rules(ANCESTORS).ruleSet().dataset(below)).hasMessageContaining("BASE_HAS_RULES");
    }

    @Test
    void aBaseThatCannotAbortIsRefused() {
        assertThatThrownBy(() -> rules(ANCESTORS).ruleSet().dataset(DatasetGraphFactory.create()))
                .hasMessageContaining("BASE_NOT_TRANSACTIONAL");
    }

    @Test
    void warningsAreLoggedAtABoundedRate() {
        List<String> log = new ArrayList<>();
        AtomicLong clock = new AtomicLong();
        WarningLog bounded = new WarningLog(log::add, clock::get);
        Diagnostic warning = DatasetCode.MORE_VIOLATIONS.at(Span.NONE, 1);
        for (int i = 0; i < 1000; i++) {
            bounded.accept(warning);
        }
        assertThat(log).hasSize(WarningLog.PER_MINUTE + 1);
        clock.set(60_000_000_000L);
        bounded.accept(warning);
        assertThat(log).endsWith("980 warning(s) were not logged", warning.render());
    }

    private static Quad quad(String triple) {
        return Quad.create(
                Quad.defaultGraphIRI, SSE.parseTriple("(" + triple.replaceAll(":(\\w+)", "<" + EX + "$1>") + ")"));
    }

    @Test
    void aTransferBetweenGraphsThatShareTriplesLosesNone() {
        DatasetGraph dataset =
                Fixtures.builder(ANCESTORS).graphs("union").build().open(base());
        update(dataset, "INSERT DATA { :a :parent :b . GRAPH :g { :b :parent :c } }");
        update(dataset, "COPY " + ASSERTED + " TO :g");
        assertThat(values(dataset, "GRAPH :g { ?v ?p ?o }")).containsExactly("a", "b");
        update(dataset, "DROP GRAPH :g; COPY " + ASSERTED + " TO DEFAULT; MOVE " + ASSERTED + " TO DEFAULT");
        assertThat(values(dataset, "GRAPH " + ASSERTED + " { :a :parent ?v }")).containsExactly("b");
        update(dataset, "COPY " + INFERRED + " TO DEFAULT; COPY SILENT :absent TO DEFAULT");
        assertThat(values(dataset, "GRAPH " + ASSERTED + " { :a ?v :b }")).containsExactly("anc");
    }
}
