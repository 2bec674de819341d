package org.rifjena.suite.w3c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.rifjena.suite.w3c.Manifest.term;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.resultset.ResultsReader;
import org.apache.jena.sparql.resultset.SPARQLResult;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.Rif;
import org.rifjena.testing.Shared;

/** The SPARQL 1.1 entailment tests, each under every regime that it names, by ARQ over an {@code InfModel}. */
class SparqlEntailmentSuiteTest {
    private static final String QUERY_TEST = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#";
    private static final Property REGIME =
            ResourceFactory.createProperty("http://www.w3.org/ns/sparql-service-description#entailmentRegime");

    /** Tests that expect answers beyond OWL 2 RL. They get fewer, and no others. */
    private static final Set<String> MISSES = Set.of(
            "paper-sparqldl-Q2",
            "paper-sparqldl-Q3",
            "parent4",
            "parent5",
            "parent6",
            "parent7",
            "parent8",
            "simple1",
            "simple2",
            "simple3",
            "simple4",
            "simple5",
            "simple6",
            "simple7",
            "simple8",
            "sparqldl-11");

    /** These also get the anonymous classes of their ontology, and rdfs:Resource: true, but not what they expect. */
    private static final Set<String> UNFILTERED = Set.of("parent9", "parent10", "sparqldl-12");

    @TestFactory
    Stream<DynamicTest> regimes() {
        List<Resource> entries = Manifest.entries("sparql-entailment");
        assertThat(entries).hasSize(70);
        return entries.stream()
                .flatMap(entry -> Manifest.items(
                                action(entry).getRequiredProperty(REGIME).getObject())
                        .stream()
                        .map(Resource::getLocalName)
                        .map(regime -> dynamicTest(name(entry, regime), () -> check(entry, regime))));
    }

    private static Resource action(Resource entry) {
        return entry.getPropertyResourceValue(term("action"));
    }

    private static String name(Resource entry, String regime) {
        return entry.getLocalName() + " " + regime;
    }

    private static void check(Resource entry, String regime) throws IOException {
        Path data = Manifest.file(action(entry), ResourceFactory.createProperty(QUERY_TEST + "data"));
        Path text = Manifest.file(action(entry), ResourceFactory.createProperty(QUERY_TEST + "query"));
        Query query = QueryFactory.create(Files.readString(text));
        SPARQLResult result = ResultsReader.create()
                .build()
                .readAny(Manifest.file(entry, term("result")).toString());
        List<String> expected =
                result.isBoolean() ? answer(result.getBooleanResult()) : rows(RowSet.adapt(result.getResultSet()));
        try (QueryExec execution =
                QueryExec.graph(model(data, regime).getGraph()).query(query).build()) {
            List<String> actual = query.isAskType() ? answer(execution.ask()) : rows(execution.select());
            if (MISSES.contains(entry.getLocalName())) {
                assertThat(actual).isSubsetOf(expected).hasSizeLessThan(expected.size());
            } else if (UNFILTERED.contains(entry.getLocalName())) {
                assertThat(actual)
                        .filteredOn(row -> !row.contains("[]") && !row.contains("rdf-schema#Resource"))
                        .containsExactlyInAnyOrderElementsOf(expected);
            } else {
                assertThat(actual).containsExactlyInAnyOrderElementsOf(expected);
            }
        }
    }

    private static InfModel model(Path data, String regime) throws IOException {
        Rif.Builder builder = Rif.builder().profile(regime.equals("RIF") ? "simple" : regime);
        Path tests = Shared.path("w3c/rif");
        Files.readAllLines(tests.resolve("imports.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .forEach(mapping -> builder.map(mapping[0], tests.resolve(mapping[1])));
        return ModelFactory.createInfModel(
                builder.build().reasoner(), RDFParser.source(data).toModel());
    }

    private static List<String> answer(boolean holds) {
        return holds ? List.of("true") : List.of();
    }

    private static List<String> rows(RowSet rows) {
        return rows.stream()
                .map(row -> {
                    Map<String, String> values = new TreeMap<>();
                    rows.getResultVars().stream()
                            .filter(row::contains)
                            .forEach(variable -> values.put(variable.getName(), show(row.get(variable))));
                    return values.toString();
                })
                .toList();
    }

    private static String show(Node term) {
        return term.isBlank() ? "[]" : NodeFmtLib.strNT(term);
    }
}
