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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sparql | SELECT * { ?a ?b ?c . ?d ?e ?f }
            rif    | And(?a[?b -> ?c] ?d[?e -> ?f] ?g[fam:born -> ?h])
            """)
    void aLongTableIsCutAndSaysSo(String language, String query) {
        JsonObject table = ask(language, query);
        assertThat(table.getArray("rows")).hasSize(1_000);
        assertThat(table.getBoolean("more")).isTrue();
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
