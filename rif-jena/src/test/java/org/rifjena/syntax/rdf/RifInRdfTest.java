package org.rifjena.syntax.rdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.diagnostic.InterchangeCode.DATA_NOT_RULES;
import static org.rifjena.diagnostic.InterchangeCode.MALFORMED_RDF_RULES;
import static org.rifjena.diagnostic.InterchangeCode.SHARING_LIMIT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Document;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Term;
import org.rifjena.syntax.Reading;
import org.rifjena.syntax.RifReader;
import org.rifjena.testing.Shared;

class RifInRdfTest {
    private static final String PREFIXES = """
            PREFIX rif: <http://www.w3.org/2007/rif#> PREFIX ex: <http://example.org/>
            PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> PREFIX xs: <http://www.w3.org/2001/XMLSchema#>
            """;

    private static final String RULE = "(* ex:r *) Forall ?x (_p(n -> \"a\"@en) :- And(?x[ex:q -> 1]))";

    /** The rule above, as the mapping of RIF in RDF gives it. */
    private static final String GRAPH = PREFIXES + """
            [] a rif:Document ; rif:directives () ; rif:payload [ a rif:Group ; rif:sentences ( ex:r ) ] .
            ex:r a rif:Forall ; rif:vars ( [ a rif:Var ; rif:varname "x" ] ) ; rif:formula [ a rif:Implies ;
              rif:then [ a rif:Atom ; rif:op [ a rif:Const ; rif:constname "p" ] ; rif:namedargs (
                [ a rif:NamedArg ; rif:argname "n" ; rif:argvalue [ a rif:Const ; rif:value "a"@en ] ] ) ] ;
              rif:if [ a rif:And ; rif:formulas ( [ a rif:Frame ; rif:object [ a rif:Var ; rif:varname "x" ] ; rif:slots (
                [ a rif:Slot ; rif:slotkey [ a rif:Const ; rif:constIRI "http://example.org/q"^^xs:anyURI ] ;
                  rif:slotvalue [ a rif:Const ; rif:value 1 ] ] ) ] ) ] ] .
            """;

    /** The sentences are on line 4. */
    private static Reading sentences(String list, String more) {
        return Reading.of(
                PREFIXES + "[] a rif:Document ; rif:payload [ a rif:Group ;\nrif:sentences " + list + " ] . " + more);
    }

    @Test
    void readsAndWritesTheStandardMapping() {
        Graph expected = RDFParser.fromString(GRAPH, Lang.TURTLE).toGraph();
        Document document = Reading.of(GRAPH).means(RULE).departsBy().document();
        assertThat(document.formulas().get(0).span().line()).isEqualTo(4);
        assertThat(RdfWriter.graph(document).isIsomorphicWith(expected)).isTrue();
        assertThat(new RifReader(Map.of(), true, warning -> {}).document(expected, "graph", null))
                .isEqualTo(document);
    }

    @Test
    void typesThatFollowFromPropertiesMayBeLeftOutAndNodesShared() {
        sentences("([ rif:op [ rif:constIRI 'http://example.org/p' ] ; rif:args (_:x _:x) ])", "_:x rif:value 1 .")
                .means("ex:p(1 1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            CYCLIC_RULES        | (_:a)                      | _:a a rif:And ; rif:formulas (_:a) .
            MALFORMED_RDF_LIST  | _:l                        | _:l rdf:first [ a rif:And ] ; rdf:rest _:l .
            MALFORMED_RDF_LIST  | _:l                        | _:l rdf:first [ a rif:And ], [ a rif:Or ] ; rdf:rest () .
            MALFORMED_RDF_LIST  | [ a rif:And ]              | ""
            UNKNOWN_NODE        | ([ a rif:Both ])           | ""
            UNKNOWN_NODE        | (ex:missing)               | ""
            UNKNOWN_NODE        | ('p(?x)')                  | ""
            UNKNOWN_NODE        | ([ a rif:And, rif:Or ])    | ""
            UNKNOWN_PROPERTY    | ([ a rif:And ; rif:formula [ a rif:Or ] ]) | ""
            REPEATED_PART       | (), ([ a rif:And ])        | ""
            REPEATED_PART       | ([ a rif:Const ; rif:value 1 ; rif:constname 'a' ]) | ""
            MISSING_PART        | ([ a rif:Var ])            | ""
            MISPLACED_PART      | ([ a rif:Const ; rif:value ex:a ]) | ""
            DETACHED_RULES      | ()                         | [] a rif:And .
            SEVERAL_DOCUMENTS   | ()                         | [] a rif:Document .
            MALFORMED_RDF_RULES | (no:prefix)                | ""
            """)
    void malformedStructuresAreRefusedAtTheirLine(InterchangeCode code, String list, String more) {
        assertThat(sentences(list, more).failsWith(code).span().line()).isEqualTo(4);
    }

    @Test
    void productionRulesAreRefusedByName() {
        sentences("([ a rif:Do ])", "").failsWith(SyntaxCode.PRODUCTION_RULES);
    }

    @Test
    void otherTriplesAreCounted() {
        assertThat(sentences("()", "ex:a ex:p 1, 2 .").means("").diagnostics())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).startsWith("2 triple(s) are no part of the rules"));
    }

    @Test
    void dataIsNotMistakenForRules() throws IOException {
        Diagnostic fault = Reading.of(Files.readString(Shared.path("inputs/refuse/data-not-rules.rif")))
                .failsWith(DATA_NOT_RULES);
        assertThat(fault.render()).contains("rules:2:", "RDF data and no rules", "Rif.Builder.data");
    }

    @Test
    void sharingAndNestingAreBounded() {
        sentences("(_:n0)", chain(60, "_:n%d rif:formulas (_:n%2$d _:n%2$d) ; a rif:And ."))
                .failsWith(SHARING_LIMIT);
        sentences("(_:n0)", chain(9000, "_:n%d rif:formula _:n%d ; a rif:Naf ."))
                .failsWith(SyntaxCode.NESTED_TOO_DEEPLY);
        sentences("(".repeat(100_000), "").failsWith(SyntaxCode.NESTED_TOO_DEEPLY);
    }

    private static String chain(int length, String link) {
        return IntStream.range(0, length)
                .mapToObj(i -> link.formatted(i, i + 1))
                .collect(Collectors.joining("\n", "", "_:n" + length + " a rif:Or ."));
    }

    @Test
    void rulesWithNoPlaceInATextAreStillToldApart() {
        Graph graph = RdfWriter.graph(Reading.of("_p() _q()").document());
        assertThat(new RifReader(Map.of(), true, warning -> {})
                        .document(graph, "graph", null)
                        .formulas())
                .extracting(Term::span)
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @Test
    void aJsonLdTermThatIsNotDefinedIsNotLeftOut() {
        Reading.of("{\"@type\": \"" + Namespaces.RIF + "Document\", \"payload\": {}}")
                .failsWith(MALFORMED_RDF_RULES);
    }

    @Test
    void aJsonLdContextIsNotFetched(@TempDir Path folder) throws IOException {
        Path context = Files.writeString(
                folder.resolve("c.jsonld"), "{\"@context\": {\"@vocab\": \"" + Namespaces.RIF + "\"}}");
        Reading.of("{\"@context\": \"" + context.toUri() + "\", \"@type\": \"Document\"}")
                .failsWith(MALFORMED_RDF_RULES);
    }
}
