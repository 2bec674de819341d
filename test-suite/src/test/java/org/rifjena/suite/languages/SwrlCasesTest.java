package org.rifjena.suite.languages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.testing.Shared;
import org.rifjena.value.Values;

/** Public SWRL rules give what Openllet does about named individuals, for the classes and properties in their heads. */
class SwrlCasesTest {
    private static final String HEADS = """
            PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
            PREFIX swrl: <http://www.w3.org/2003/11/swrl#>
            SELECT ?name { ?rule swrl:head/rdf:rest*/rdf:first/(swrl:classPredicate|swrl:propertyPredicate) ?name }""";

    /** A room has a window or has none, and a rule gives this in either case. OWL 2 RL does not reason by cases. */
    private static final String BY_CASES = "room3 isSimilarWindowTo";

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> agree() throws IOException {
        return RuleCase.of("swrl")
                .map(row -> DynamicTest.dynamicTest(
                        row.name(),
                        () -> check(row, builder().rules(row.rules().get(0)).build())));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> theirRifAgrees() throws IOException {
        return RuleCase.of("swrl")
                .map(row -> DynamicTest.dynamicTest(row.name(), () -> {
                    check(
                            row,
                            builder()
                                    .strict(true)
                                    .rules(Rif.parse(Input.of(row.rules().get(0))))
                                    .build());
                }));
    }

    @Test
    void aBuiltInOfSwrlTabIsRefusedByName() {
        assertThatThrownBy(() -> Rif.load(Shared.path("rules/swrl/swrltab/SWRLSimple.owl")))
                .hasMessageContainingAll("UNSUPPORTED_RULE", "MyRuleName", "temporal:add");
    }

    @Test
    void aSqwrlQueryIsRefusedByName() {
        String query = """
                @prefix swrl: <http://www.w3.org/2003/11/swrl#> .
                @prefix sqwrl: <http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#> .
                <urn:x> a swrl:Variable .
                [] a swrl:Imp ;
                  swrl:body ([ a swrl:ClassAtom ; swrl:classPredicate <urn:C> ; swrl:argument1 <urn:x> ]) ;
                  swrl:head ([ a swrl:BuiltinAtom ; swrl:builtin sqwrl:select ; swrl:arguments (<urn:x>) ]) .""";
        assertThatThrownBy(() -> Rif.builder().rulesFromString(query).build())
                .hasMessageContainingAll("UNSUPPORTED_RULE", "select", "SPARQL");
    }

    /** The oracle followed no imports. */
    private static Rif.Builder builder() {
        return Rif.builder().skipMissingImports(true);
    }

    private static void check(RuleCase row, RuleSet rules) {
        // The ontology in OWL/XML has a twin in Turtle.
        Path file = Path.of(row.rules().get(0).toString().replace(".owx", ".ttl"));
        Set<Node> heads = QueryExec.graph(RuleCase.read(List.of(file))).query(HEADS).select().stream()
                .map(solution -> solution.get("name"))
                .collect(Collectors.toSet());
        Set<Triple> found = byValue(row.conclusions(rules)).stream()
                .filter(triple ->
                        triple.getSubject().isURI() && !triple.getObject().isBlank())
                .filter(triple -> heads.contains(
                        triple.getPredicate().equals(RDF.Nodes.type) ? triple.getObject() : triple.getPredicate()))
                .collect(Collectors.toSet());
        Set<Triple> expected = byValue(RuleCase.read(List.of(row.expected())));
        assertThat(expected).containsAll(found);
        assertThat(expected.stream()
                        .filter(triple -> !found.contains(triple))
                        .map(triple -> triple.getSubject().getLocalName() + " "
                                + triple.getPredicate().getLocalName()))
                .containsExactlyElementsOf(row.name().equals("bim4hex") ? List.of(BY_CASES) : List.of());
    }

    private static Set<Triple> byValue(Graph graph) {
        return graph.stream()
                .map(triple ->
                        Triple.create(triple.getSubject(), triple.getPredicate(), Values.canonical(triple.getObject())))
                .collect(Collectors.toSet());
    }
}
