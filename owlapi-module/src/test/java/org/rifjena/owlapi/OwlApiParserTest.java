package org.rifjena.owlapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.data.DataReader;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.testing.Mutations;

class OwlApiParserTest {
    private static final String FUNCTIONAL = """
            # A zoo.
            Prefix(:=<urn:z:>) Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)
            Ontology(<urn:z:zoo> Import(<urn:z:other>)
              Declaration(Class(:Lion)) Declaration(Class(:Gnu)) Declaration(ObjectProperty(:eats))
              Declaration(DataProperty(:name)) Declaration(NamedIndividual(:leo))
              SubClassOf(:Lion ObjectSomeValuesFrom(:eats :Gnu))
              DataPropertyAssertion(:name :leo "Löwe"@de)
              DLSafeRule(Body(ClassAtom(:Lion Variable(:x))) Head(ClassAtom(:Gnu Variable(:x)))))
            """;
    private static final String MANCHESTER = """
            Prefix: : <urn:z:>
            Ontology: <urn:z:zoo>
            Import: <urn:z:other>
            ObjectProperty: eats
            DataProperty: name
            Class: Gnu
            Class: Lion SubClassOf: eats some Gnu
            Individual: leo Facts: name "Löwe"@de
            Rule: Lion(?<urn:z:x>) -> Gnu(?<urn:z:x>)
            """;
    private static final String XML = """
            <!DOCTYPE Ontology [<!ENTITY z "urn:z:">]>
            <Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="&z;zoo">
              <Prefix name="z" IRI="&z;"/><Import>urn:z:other</Import>
              <Declaration><Class IRI="&z;Lion"/></Declaration><Declaration><Class abbreviatedIRI="z:Gnu"/></Declaration>
              <Declaration><ObjectProperty IRI="&z;eats"/></Declaration><Declaration><DataProperty IRI="&z;name"/></Declaration>
              <Declaration><NamedIndividual IRI="&z;leo"/></Declaration>
              <SubClassOf><Class IRI="&z;Lion"/>
                <ObjectSomeValuesFrom><ObjectProperty IRI="&z;eats"/><Class IRI="&z;Gnu"/></ObjectSomeValuesFrom></SubClassOf>
              <DataPropertyAssertion><DataProperty IRI="&z;name"/><NamedIndividual IRI="&z;leo"/>
                <Literal xml:lang="de">Löwe</Literal></DataPropertyAssertion>
              <DLSafeRule><Body><ClassAtom><Class IRI="&z;Lion"/><Variable IRI="&z;x"/></ClassAtom></Body>
                <Head><ClassAtom><Class IRI="&z;Gnu"/><Variable IRI="&z;x"/></ClassAtom></Head></DLSafeRule>
            </Ontology>
            """;
    private static final String OBO = """
            format-version: 1.2
            ontology: zoo
            import: other.obo

            [Term]
            id: ZOO:2
            name: lion
            is_a: ZOO:1 ! animal
            """;
    private static final String PREFIXES = """
            PREFIX : <urn:z:> PREFIX owl: <http://www.w3.org/2002/07/owl#> PREFIX swrl: <http://www.w3.org/2003/11/swrl#>
            PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
            """;

    /** By hand from OWL 2's mapping to RDF graphs, and SWRL's RDF syntax. */
    private static final String EXPECTED = PREFIXES + """
            :zoo a owl:Ontology ; owl:imports :other .
            :Gnu a owl:Class . :eats a owl:ObjectProperty . :name a owl:DatatypeProperty . :x a swrl:Variable .
            :Lion a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :eats ; owl:someValuesFrom :Gnu ] .
            :leo a owl:NamedIndividual ; :name "Löwe"@de .
            [ a swrl:Imp ;
              swrl:body [ a swrl:AtomList ; rdf:rest rdf:nil ;
                          rdf:first [ a swrl:ClassAtom ; swrl:classPredicate :Lion ; swrl:argument1 :x ] ] ;
              swrl:head [ a swrl:AtomList ; rdf:rest rdf:nil ;
                          rdf:first [ a swrl:ClassAtom ; swrl:classPredicate :Gnu ; swrl:argument1 :x ] ] ] .
            """;

    private static Graph read(byte[] bytes) {
        Graph graph = GraphMemFactory.createDefaultGraph();
        new DataReader(Locator.local())
                .read(Location.ofBytes("zoo.owl", bytes, "file:///here/zoo.owl"), "d0", DataReader.triples(graph::add));
        return graph;
    }

    private static void assertGives(String text, String turtle) {
        Graph graph = read(text.getBytes(UTF_8));
        assertThat(graph.isIsomorphicWith(
                        RDFParser.fromString(turtle, Lang.TURTLE).toGraph()))
                .as("%s", graph)
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {FUNCTIONAL, MANCHESTER, XML})
    void givesTheTriplesOfAnOntologyWithItsRulesAndReadsNoImport(String text) {
        assertGives(text, EXPECTED);
        assertGives("\uFEFF" + text.replace("\n", "\r\n"), EXPECTED);
    }

    @Test
    void readsObo() {
        Graph graph = read(OBO.getBytes(UTF_8));
        assertThat(graph.find().toList())
                .containsAll(RDFParser.fromString(PREFIXES + """
                BASE <http://purl.obolibrary.org/obo/>
                <zoo.owl> owl:imports <file:///here/other.obo> . <ZOO_2> rdfs:subClassOf <ZOO_1> ; rdfs:label "lion" .
                """, Lang.TURTLE)
                        .toGraph()
                        .find()
                        .toList());
    }

    @Test
    void anAnonymousIndividualIsOneNodeAndEachUseOfAnExpressionItsOwn() {
        assertGives("""
                Prefix(:=<urn:z:>) Ontology(ObjectPropertyAssertion(:p :a _:x) ObjectPropertyAssertion(:p _:x _:y) ObjectPropertyAssertion(:p _:y _:x)
                SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:D ObjectUnionOf(:B :C)))
                """, PREFIXES + """
                [] a owl:Ontology . :a :p _:x . _:x :p _:y . _:y :p _:x .
                :A rdfs:subClassOf [ a owl:Class ; owl:unionOf (:B :C) ] . :D rdfs:subClassOf [ a owl:Class ; owl:unionOf (:B :C) ] .
                """);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                Arguments.of(FUNCTIONAL.replace("SubClassOf", "SubClasOf"), 6, "functional syntax"),
                Arguments.of(MANCHESTER.replace("some Gnu", "some Gun"), 7, "Manchester syntax"),
                Arguments.of(XML.replace("SubClassOf", "SubClasOf"), 7, "OWL/XML"),
                Arguments.of(XML.replace("From><ObjectProperty IRI=\"&z;eats\"/>", "From>"), 8, "OWL/XML"),
                Arguments.of(OBO.replace("name:", "name"), 7, "OBO"),
                Arguments.of(OBO + "\n[Instance]\nid: ZOO:leo\n", 10, "[Instance]"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultHasItsLineAndTheSyntax(String text, int line, String named) {
        assertThatThrownBy(() -> read(text.getBytes(UTF_8)))
                .hasMessageStartingWith("zoo.owl:" + line + ":")
                .hasMessageContaining(named);
    }

    @Test
    void aFileThatEndsAfterItsPrefixesHasNoTriples() {
        assertThat(read("Prefix: : <urn:z:>\n".getBytes(UTF_8)).find().toList()).isEmpty();
    }

    @Test
    void refusesAnEntityBomb() {
        String bomb = XML.replace("\"urn:z:\">", "\"urn:z:\"><!ENTITY big '" + "a".repeat(50_000) + "'>")
                .replace("Löwe", "&big;".repeat(50_000));
        assertThatThrownBy(() -> read(bomb.getBytes(UTF_8))).hasMessageContaining("ENTITY_LIMIT");
    }

    @ParameterizedTest
    @ValueSource(strings = {FUNCTIONAL, MANCHESTER, XML, OBO})
    void mutationsEndWell(String text) {
        Mutations.endWell(text.getBytes(UTF_8), 200, "zoo.owl", OwlApiParserTest::read);
    }

    @ParameterizedTest
    @CsvSource({"yes, boolean", "1, boolean", "1e0, double", "16777217, float", "+7, integer"})
    void aLiteralStaysAsItIsWritten(String text, String type) {
        String literal = "\"" + text + "\"^^<http://www.w3.org/2001/XMLSchema#" + type + ">";
        assertThat(read(("Ontology(DataPropertyAssertion(<urn:p> <urn:a> " + literal + "))").getBytes(UTF_8))
                        .find()
                        .toList())
                .anyMatch(triple -> triple.getObject().isLiteral()
                        && triple.getObject().getLiteralLexicalForm().equals(text));
    }

    @Test
    void anUndeclaredPrefixHasItsPlace() {
        assertThatThrownBy(() -> read("Ontology(\nSubClassOf(<urn:a> z:B))".getBytes(UTF_8)))
                .hasMessageContaining("zoo.owl:2:20:");
    }
}
