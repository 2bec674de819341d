package org.rifjena.infgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.assertSameGraph;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;

import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.query.Dataset;
import org.apache.jena.query.DatasetFactory;
import org.apache.jena.query.TxnType;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.buffering.BufferingGraph;
import org.apache.jena.tdb2.TDB2Factory;
import org.apache.jena.update.UpdateAction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.RifException;

/** A model over a graph that changes without telling it is never stale. */
class ModelOverDatasetTest {
    private static final String GRAPH = EX + "g";

    private final Reasoner reasoner =
            rules("Forall ?a ?b (?a[ex:q -> ?b] :- ?a[ex:p -> ?b])").ruleSet().reasoner();

    private static Dataset dataset(String kind) {
        return kind.equals("tdb2") ? TDB2Factory.createDataset() : DatasetFactory.createTxnMem();
    }

    private static void update(Dataset dataset, String verb, boolean named, String triples) {
        String data = named ? "GRAPH ex:g { " + triples + " }" : triples;
        UpdateAction.parseExecute("PREFIX ex: <" + EX + "> " + verb + " DATA { " + data + " }", dataset);
    }

    private static Model many(int count) {
        return turtle(
                IntStream.range(0, count).mapToObj(i -> "ex:a ex:p " + i + " .").collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource({"memory, false", "memory, true", "tdb2, false", "tdb2, true"})
    void followsWritesCommitsAndAborts(String kind, boolean named) {
        Dataset dataset = dataset(kind);
        InfModel model =
                ModelFactory.createInfModel(reasoner, named ? dataset.getNamedModel(GRAPH) : dataset.getDefaultModel());
        dataset.executeRead(() -> assertThat(model.isEmpty()).isTrue());
        dataset.executeWrite(() -> update(dataset, "INSERT", named, "ex:a ex:p ex:b"));
        dataset.executeRead(() -> assertSameGraph(model.getDeductionsModel(), "ex:a ex:q ex:b ."));

        dataset.begin(TxnType.READ_PROMOTE);
        update(dataset, "DELETE", named, "ex:a ex:p ex:b");
        assertThat(model.isEmpty()).isTrue();
        model.add(turtle("ex:c ex:p ex:d ."));
        assertSameGraph(model.getDeductionsModel(), "ex:c ex:q ex:d .");
        dataset.abort();
        dataset.end();
        dataset.executeRead(() -> assertSameGraph(model.getDeductionsModel(), "ex:a ex:q ex:b ."));
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "tdb2"})
    void aReaderKeepsTheConclusionsOfItsTransaction(String kind) {
        Dataset dataset = dataset(kind);
        InfModel model = ModelFactory.createInfModel(reasoner, dataset.getDefaultModel());
        dataset.executeRead(() -> {
            CompletableFuture.runAsync(() -> {
                        dataset.executeWrite(() -> update(dataset, "INSERT", false, "ex:a ex:p ex:b"));
                        assertThat(dataset.calculateRead(model::size)).isEqualTo(2);
                    })
                    .join();
            assertThat(model.isEmpty()).isTrue();
        });
    }

    @Test
    void aLargeGraphInMemoryNeedsNoTransaction() {
        Dataset dataset = dataset("memory");
        dataset.executeWrite(() -> dataset.getDefaultModel().add(many(10_001)));
        InfModel model = ModelFactory.createInfModel(reasoner, dataset.getDefaultModel());
        assertThat(model.size()).isEqualTo(20_002);
        dataset.asDatasetGraph().clear();
        assertThat(model.isEmpty()).isTrue();
    }

    @Test
    void aLargeGraphOfTdb2IsReadOnlyByReaders() {
        Dataset dataset = dataset("tdb2");
        InfModel model = ModelFactory.createInfModel(reasoner, dataset.getDefaultModel());
        dataset.executeWrite(() -> {
            model.add(many(10_001));
            assertThatThrownBy(model::size).isInstanceOf(RifException.class).hasMessageContaining("RuleSet.dataset");
        });
        assertThat(dataset.calculateRead(model::size)).isEqualTo(20_002);
    }

    @Test
    void twoSpellingsThatTdb2ReadsAsOneAreBothRemoved() {
        Dataset dataset = dataset("tdb2");
        InfModel model = ModelFactory.createInfModel(reasoner, dataset.getDefaultModel());
        dataset.executeWrite(() -> update(dataset, "INSERT", false, "ex:a ex:p 1.5, 1.50"));
        dataset.executeRead(() -> assertSameGraph(model.getDeductionsModel(), "ex:a ex:q 1.5 ."));
        dataset.executeWrite(() -> update(dataset, "DELETE", false, "ex:a ex:p 1.5, 1.50"));
        assertThat(dataset.calculateRead(model::isEmpty)).isTrue();
    }

    @Test
    void followsTheUnionOfAPlainDatasetAndABuffer() {
        Dataset dataset = DatasetFactory.create();
        InfModel union = ModelFactory.createInfModel(
                reasoner.bind(dataset.asDatasetGraph().getGraph(Quad.unionGraph)));
        InfModel buffered = ModelFactory.createInfModel(
                reasoner.bind(new BufferingGraph(turtle("").getGraph())));
        assertThat(union.size() + buffered.size()).isZero();
        update(dataset, "INSERT", true, "ex:a ex:p ex:b");
        buffered.add(turtle("ex:a ex:p ex:b ."));
        assertSameGraph(union.getDeductionsModel(), "ex:a ex:q ex:b .");
        assertSameGraph(buffered.getDeductionsModel(), "ex:a ex:q ex:b .");
    }
}
