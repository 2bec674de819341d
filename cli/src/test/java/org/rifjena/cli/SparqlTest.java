package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code rif query --sparql}. */
class SparqlTest extends Folder {
    private static final String SELECT = "SELECT ?y { ex:a ex:q ?y } ORDER BY ?y";

    private Run query(Object... options) {
        Object[] start = {"query", rules(COPY), "--data", data("ex:a ex:p 1 . ex:g { ex:a ex:p ex:b }")};
        return rif(Stream.concat(Stream.of(start), Stream.of(options)).toArray());
    }

    @Test
    void writesEachFormat() {
        assertThat(query("--sparql", SELECT, "--format", "tsv").lines())
                .containsExactly("?y", "<http://example.org/b>", "1");
        assertThat(query("--sparql", SELECT, "--format", "csv").lines())
                .containsExactly("y", "http://example.org/b", "1");
        assertThat(query("--sparql", SELECT).lines()).containsExactly("?y", "ex:b", "1");
        assertThat(JSON.parse(query("--sparql", SELECT, "--format", "json").out())
                        .getObj("results")
                        .getArray("bindings"))
                .hasSize(2);
    }

    @Test
    void thePartsOfAGraphHaveTheNamesThatAServerGives() {
        String predicates = "SELECT DISTINCT ?p { GRAPH <urn:rif-jena:%s> { ?s ?p ?o } }";
        assertThat(query("--sparql", predicates.formatted("asserted")).lines()).containsExactly("?p", "ex:p");
        assertThat(query("--sparql", predicates.formatted("inferred")).lines()).containsExactly("?p", "ex:q");
        assertThat(query("--sparql", predicates.formatted("inferred:http://example.org/g"), "--graphs", "each")
                        .lines())
                .containsExactly("?p", "ex:q");
        assertThat(query("--sparql", "SELECT ?g { GRAPH ?g {} }").lines()).containsExactly("?g", "ex:g");
    }

    @Test
    void askSaysYesOrNo() {
        assertThat(query("--sparql", "ASK { ex:a ex:q 1 }").exits(0).lines()).containsExactly("yes");
        assertThat(query("--sparql", "ASK { ex:a ex:q 2 }").exits(0).lines()).containsExactly("no");
    }

    @Test
    void constructWritesAGraph() {
        assertThat(query("--sparql", "CONSTRUCT { ?x ex:r 2 } { ?x ex:q 1 }")
                        .succeeds()
                        .out())
                .contains("ex:a ex:r 2 .");
    }

    @Test
    void namedGraphsHaveConclusionsOfTheirOwnOnlyWhenTakenApart() {
        String inGraphs = "SELECT ?p { GRAPH ?g { ex:a ?p ex:b } } ORDER BY ?p";
        assertThat(query("--sparql", inGraphs).out()).contains("ex:p").doesNotContain("ex:q");
        assertThat(query("--sparql", inGraphs, "--graphs", "each").out()).contains("ex:p", "ex:q");
        assertThat(query("--sparql", "ASK { ex:a ex:q ex:b }", "--graphs", "each")
                        .exits(0)
                        .lines())
                .containsExactly("no");
    }

    @ParameterizedTest
    @CsvSource({
        "'# comment\nprefix e: <urn:e> ask {}', true",
        "'SELECT*{}', true",
        "'select:p(?x)', false",
        "'Prefix(ex <urn:e>) ex:p(?x)', false",
        "'?x # ex:C', false"
    })
    void aFileIsToldByItsFirstWord(String text, boolean sparql) {
        assertThat(Sparql.looksLike(text)).isEqualTo(sparql);
    }

    @Test
    void aFaultIsLocated() {
        query("--file", file("q.rq", "SELECT *\n{ ?x eg:p ?y }")).fails(2, "q.rq:2:6: error[BAD_SPARQL]", "--prefix");
        query("--sparql", "SELECT * { ?x ?y }").fails(2, "<query>:1:18: error[BAD_SPARQL]");
    }

    @Test
    void aServiceNeedsPermission() {
        query("--sparql", "SELECT * { SERVICE <urn:example:service> { ?s ?p ?o } }")
                .fails(2, "--allow-remote");
    }

    @Test
    void aSlowQueryStopsAtTheTimeLimit() {
        String endless = "SELECT (COUNT(*) AS ?n) { " + "[] ?p [] . ".repeat(40) + "}";
        query("--sparql", endless, "--timeout", 0.5).fails(3, "TIME_LIMIT");
    }

    @Test
    void whatCanOnlyMatchNothingGetsAWarning() {
        assertThat(query("--sparql", "ASK { ?s ?p ?o FILTER(ex:absent(?o)) }").err())
                .contains("no function <http://example.org/absent>");
        assertThat(query("--sparql", "ASK FROM ex:h { ?s ?p ?o }").err()).contains("no graph <http://example.org/h>");
        assertThat(query("--sparql", "ASK FROM ex:g { ?s ?p ?o FILTER(xs:string(?o)) }")
                        .err())
                .isEmpty();
    }
}
