package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.atlas.json.JsonValue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Http;
import org.rifjena.testing.Shared;

/** What the workbench is told of a query's results, over the family example with a few additions. */
class WorkbenchRoutesTest {
    private static final Serving SERVER = new Serving();
    private static Http client;

    @BeforeAll
    static void start() throws InterruptedException {
        client = SERVER.start(
                Shared.project("examples/family/family.rifps"), Shared.project("examples/family/family.ttl"));
        client.update("""
                        INSERT DATA {
                          fam:Eve fam:ancestor fam:Marie .
                          [ fam:name "foundling" ; fam:parent fam:Pierre ] .
                          GRAPH fam:notes { fam:Eve fam:wrote fam:Biography }
                        }""").is(204);
    }

    @AfterAll
    static void stop() throws InterruptedException {
        SERVER.stop();
    }

    private static JsonObject ask(String language, String query) {
        return JSON.parse(
                client.send("POST", "/workbench/" + language, query).is(200).body());
    }

    private static List<JsonObject> rows(String language, String query) {
        return ask(language, query).getArray("rows").map(JsonValue::getAsObject).toList();
    }

    private static String summary(JsonObject row) {
        return row.getArray("cells")
                .map(cell -> " " + cell.getAsString().value())
                .collect(Collectors.joining("", row.getString("origin"), ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sparql | SELECT ?y { fam:Eve fam:ancestor ?y }                              | asserted fam:Marie; inferred fam:Pierre
            sparql | SELECT ?y { fam:Eve fam:ancestor ?y } ORDER BY DESC(?y) OFFSET 1   | asserted fam:Marie
            sparql | SELECT DISTINCT ?x { ?x fam:ancestor [] ; fam:born 1904 }          | asserted fam:Eve
            sparql | SELECT (COUNT(*) AS ?n) { ?x fam:parent ?y }                       | asserted 7
            sparql | SELECT (COUNT(*) AS ?n) { fam:Eve fam:ancestor ?y }                | inferred 2
            sparql | SELECT ?y { GRAPH <urn:rif-jena:asserted> { ?x fam:ancestor ?y } } | asserted fam:Marie
            sparql | SELECT ?y FROM <urn:rif-jena:inferred> { fam:Eve fam:ancestor ?y } | inferred fam:Pierre
            sparql | SELECT ?g { GRAPH ?g { ?s ?p ?o } }                                | asserted fam:notes
            sparql | SELECT ?x { ?x fam:born 1904 FILTER (RAND() < 2) }                 | unknown fam:Eve
            sparql | ASK { fam:Eve fam:ancestor fam:Pierre }                            | inferred
            sparql | ASK { fam:Eve fam:ancestor ?y }                                    | asserted
            sparql | CONSTRUCT WHERE { ?x fam:yearsAfterMother 37 }                     | inferred fam:Eve fam:yearsAfterMother 37
            sparql | CONSTRUCT { ?x a fam:New } { ?x fam:born 1904 }                    | unknown fam:Eve rdf:type fam:New
            rif    | fam:Eve[fam:ancestor -> ?y]                                        | asserted fam:Marie; inferred fam:Pierre
            rif    | fam:Irene # fam:SecondGenerationLaureate                           | inferred
            rif    | fam:Irene # fam:Laureate                                           | asserted
            """)
    void aResultIsInferredIfTheDataAloneDoesNotGiveIt(String language, String query, String expected) {
        assertThat(rows(language, query).stream().map(WorkbenchRoutesTest::summary))
                .containsExactlyInAnyOrder(expected.split("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sparql | SELECT ?born { ?x fam:yearsAfterMother 37 ; fam:born ?born }         | fam:Eve[fam:yearsAfterMother -> 37]
            sparql | SELECT (?n + 1 AS ?m) { ?x fam:yearsAfterMother ?n } ORDER BY DESC(?m) | fam:Eve[fam:yearsAfterMother -> 37]
            sparql | SELECT ?n { fam:Helene fam:parent/fam:yearsAfterMother ?n }          | fam:Irene[fam:yearsAfterMother -> 30]
            sparql | SELECT ?n { ?x fam:yearsAfterMother ?n } VALUES ?x { fam:Helene }    | fam:Helene[fam:yearsAfterMother -> 30]
            sparql | SELECT ?n (COUNT(*) AS ?c) { ?x fam:yearsAfterMother ?n } GROUP BY ?n ORDER BY ?c | fam:Eve[fam:yearsAfterMother -> 37]
            sparql | SELECT ?y { [ fam:name "foundling" ; fam:ancestor ?y ] }             | fam:parentsAreAncestors
            rif    | ?"the child"[fam:yearsAfterMother -> 37]                             | fam:Eve[fam:yearsAfterMother -> 37]
            rif    | ?x[fam:name -> "foundling" fam:ancestor -> ?y]                       | fam:parentsAreAncestors
            """)
    void aResultSaysWhatToExplain(String language, String query, String expected) {
        JsonObject question = rows(language, query)
                .get(0)
                .getArray("questions")
                .findFirst()
                .orElseThrow()
                .getAsObject();
        String parameter = question.keys().iterator().next();
        client.get("/ds/explain?" + parameter + "=" + Http.encode(question.getString(parameter)))
                .is(200, " holds.", expected);
    }

    /** Six people have a year of birth, and 6 to the fourth is 1,296. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sparql | SELECT * { ?a fam:born [] . ?b fam:born [] . ?c fam:born [] . ?d fam:born [] }
            sparql | CONSTRUCT { [] fam:p ?a } { ?a fam:born [] . ?b fam:born [] . ?c fam:born [] . ?d fam:born [] }
            rif    | And(?a[fam:born -> ?e] ?b[fam:born -> ?f] ?c[fam:born -> ?g] ?d[fam:born -> ?h])
            """)
    void aLongTableIsCutAndCounted(String language, String query) {
        JsonObject table = ask(language, query);
        assertThat(table.getArray("rows")).hasSize(1_000);
        assertThat(table.getNumber("total").intValue()).isEqualTo(1_296);
        assertThat(table.getBoolean("isTotalExact")).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ASK { fam:Eve a fam:Woman FILTER EXISTS { fam:Eve fam:born ?y FILTER EXISTS { ?x fam:born ?y } } } | 2 | ''
            SELECT ?b { BIND (EXISTS { fam:Eve fam:parent/fam:born 1867 } AS ?b) }             | 2 | ''
            ASK { fam:Eve a fam:Woman FILTER NOT EXISTS { fam:Eve a fam:Man } }                | 1 | being absent
            ASK { fam:Eve a fam:Woman FILTER (!EXISTS { fam:Eve a fam:Man }) }                 | 1 | being absent
            SELECT ?x { ?x fam:born 1904 MINUS { ?x a fam:Man } }                              | 1 | being absent
            SELECT ?x { ?x fam:born 1904 OPTIONAL { ?x a fam:Woman ; fam:prize ?p } }          | 1 | ''
            SELECT ?x { ?x fam:born 1927 ; fam:parent+ fam:Marie }                             | 1 | Paths with
            SELECT ?x { ?x fam:born 1904 { SELECT ?x { ?x fam:parent ?y } } }                  | 1 | Subqueries
            SELECT (COUNT(*) AS ?n) { ?x fam:born ?y }                                         | 6 | group: 6. These are all
            SELECT (COUNT(*) AS ?n) { ?x fam:born ?y } GROUP BY ?x                             | 0 | Select all that
            SELECT (COUNT(*) AS ?n) { ?x fam:prize ?y }                                        | 0 | no proof to show
            """)
    void aResultSaysWhatItsProofLeavesOut(String query, int triples, String note) {
        JsonObject row = rows("sparql", query).get(0);
        assertThat(row.getArray("questions")).hasSize(triples);
        assertThat(row.getString("note")).contains(note).matches(note.isEmpty() ? "" : ".+");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SELECT * { ?x a fam:Lauraete }                               | did you mean fam:Laureate?
            SELECT * { ?x fam:parnet+ ?y }                               | did you mean fam:parent?
            SELECT * { ?x rdfs:born ?y }                                 | did you mean fam:born?
            SELECT * { ?x fam:born ?y FILTER NOT EXISTS { ?x fam:Parent ?z } } | did you mean fam:parent?
            SELECT * { ?x fam:unheardOf ?y }                             | check the name and its namespace
            SELECT * { ?x fam:born 1 ; fam:wrote ?y }                    | ''
            """)
    void aNameThatNoTripleHasGetsAHint(String query, String hint) {
        assertThat(ask("sparql", query)
                        .getArray("diagnostics")
                        .map(it -> it.getAsObject().getString("hint"))
                        .collect(Collectors.joining()))
                .isEqualTo(hint);
    }

    @Test
    void aBadQueryIsRefusedWithItsPlace() {
        client.send("POST", "/workbench/rif", "And(\n?x[fam:parent -> ])").is(400, "\"line\" : 2");
        client.send("POST", "/workbench/sparql", "CLEAR ALL").is(400, "/ds/update");
        client.send("POST", "/workbench/sparql", " ".repeat((1 << 20) + 1)).is(413);
    }

    @Test
    void thePageMayLoadNothingFromElsewhere() {
        assertThat(client.get("/").is(200, "<title>").headers().firstValue("Content-Security-Policy"))
                .hasValueSatisfying(policy -> assertThat(policy)
                        .startsWith("default-src 'none'; script-src 'self';")
                        .doesNotContain("unsafe", "*", "http"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/", "/Assets.class", "/missing.js", "/codemirror/package.json"})
    void onlyTheFilesOfThePageAreServed(String path) {
        client.get("/workbench" + path).is(404);
    }
}
