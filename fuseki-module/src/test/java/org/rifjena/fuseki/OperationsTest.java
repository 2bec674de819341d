package org.rifjena.fuseki;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Http.encode;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.jena.atlas.json.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Http;

/** The six operations. */
class OperationsTest extends Embedded {
    private static final String INVERSE = document("", "Forall ?x ?y (?y[ex:child -> ?x] :- ?x[ex:parent -> ?y])");
    private static final String CHILDREN = "SELECT ?x { ?y :child ?x }";
    private static final String SIMPLE = "<http://www.w3.org/ns/entailment/Simple>";
    private static final String USED_WITH = "<http://www.w3.org/2007/rif#usedWithProfile> " + SIMPLE;

    private Http withChain(String settings) {
        Http client = serve(settings);
        client.update(CHAIN).is(204);
        return client;
    }

    @Test
    void theRulesAreReadAsWritten() {
        Http client = serve("");
        assertThat(client.get("/ds/read").body()).isEqualTo(document("", ANCESTORS));
        client.accepting("image/png").get("/ds/read").is(406, "application/rif+xml");
        client.send("PUT", "/ds/read", INVERSE).is(405);
        client.get("/ds/read?document=2").is(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/rif+xml", "text/turtle", "application/rdf+xml", "application/ld+json"})
    void theRulesCanBeReadAndSentBackInAnySyntax(String type) {
        Http client = withChain("");
        Http.Answer rules = client.accepting(type).get("/ds/rules").is(200, "http://www.w3.org/2007/rif#");
        assertThat(rules.headers().firstValue("Content-Type").orElseThrow()).startsWith(type);
        client.with("Content-Type", type).send("PUT", "/ds/rules", rules.body()).is(200);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c");
        client.get("/ds/rules").is(200, "Forall");
    }

    @Test
    void severalFilesAreReadAsOneDocumentThatCanBeSentBack() {
        write("second.rifps", INVERSE);
        Http client = withChain("rj:rules <second.rifps>");
        client.send(
                        "PUT",
                        "/ds/rules",
                        client.get("/ds/rules").is(200, "Import").body())
                .is(200);
        assertThat(client.select(CHILDREN)).containsExactly("a", "b");
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c");
        assertThat(client.get("/ds/rules?document=3").body()).isEqualTo(INVERSE);
    }

    @Test
    void aReplacementOutlastsARestartUntilItIsDeleted() {
        Http client = withChain("");
        client.send("PUT", "/ds/rules", INVERSE).is(200);
        assertThat(client.select(CHILDREN)).containsExactly("a", "b");
        assertThat(client.select(ANCESTORS_OF_A)).isEmpty();

        client = withChain("");
        assertThat(client.get("/ds/rules").headers().firstValue("RIF-Rules")).hasValue("replacement");
        assertThat(client.select(CHILDREN)).containsExactly("a", "b");
        client.send("DELETE", "/ds/rules", "").is(200);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c");
        assertThat(withChain("").select(CHILDREN)).isEmpty();

        write("ds-replacement.rif", "Document(");
        assertThatThrownBy(() -> serve("")).hasMessageContainingAll("ds-replacement.rif", "delete it");
    }

    @Test
    void aReplacementThatFailsLeavesTheOldRules() throws IOException {
        Http client = withChain("rj:maxFacts 100 ; rj:replacement <kept/rules.rif>");
        client.send("PUT", "/ds/rules", INVERSE).is(500, "CANNOT_STORE_RULES");
        Files.createDirectory(folder.resolve("kept"));
        client.send("PUT", "/ds/rules", "Document(Group(ex:p(").is(400, "replacement:1:");
        client.send("PUT", "/ds/rules", "").is(400);
        client.send("PUT", "/ds/rules", document("", "ex:n(ex:z) Forall ?n (ex:n(ex:s(?n)) :- ex:n(?n))"))
                .is(422, "FACT_LIMIT");
        client.send("PUT", "/ds/rules", document("", "Forall ?x (rif:error() :- ?x[ex:parent -> ex:c])"))
                .is(409, "ex:b");
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c");
        assertThat(folder.resolve("kept")).isEmptyDirectory();
        client.update("INSERT DATA { :c :parent :d }").is(204);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c", "d");
    }

    @Test
    void clientsCanNameOnlyWhatTheOperatorAllowed() {
        String allowed = write("open/more.rifps", INVERSE).toUri().toString();
        String secret = write("secret.rifps", INVERSE).toUri().toString();
        Http client = withChain("rj:allow <open/> ; rj:allowRemote true ; rj:profile 'owl-rdf-based'");
        String ownUrl = "http://localhost:" + client.port() + "/ds/read";
        for (String location : List.of(secret, "secret.rifps", allowed + "/../../secret.rifps", ownUrl)) {
            String importer = document("Import(<" + location + ">)", "");
            client.send("PUT", "/ds/rules", importer).is(400, "LOCATION_NOT_ALLOWED");
            client.send("POST", "/ds/check", importer).is(200, "LOCATION_NOT_ALLOWED");
        }
        for (String location : List.of(secret, ownUrl)) {
            client.update("INSERT DATA { <" + location + "> " + USED_WITH + " }")
                    .is(400, "LOCATION_NOT_ALLOWED");
            client.turtle("POST", "/ds/data?default", ":o <http://www.w3.org/2002/07/owl#imports> <" + location + "> .")
                    .is(400, "LOCATION_NOT_ALLOWED");
        }
        assertThat(client.select(CHILDREN)).isEmpty();
        client.update("INSERT DATA { <" + allowed + "> " + USED_WITH + " }").is(204);
        assertThat(client.select(CHILDREN)).containsExactly("a", "b");
    }

    @Test
    void aCheckLocatesFaultsAndChangesNothing() {
        Http client = withChain("");
        JsonObject report = client.send("POST", "/ds/check", document("", "Forall ?x (ex:p(?x) :- ex:q(?x ?y))"))
                .is(200)
                .json();
        JsonObject fault = report.get("diagnostics").getAsArray().get(0).getAsObject();
        assertThat(report.getBoolean("ok")).isFalse();
        assertThat(fault.getString("code")).isEqualTo("UNDECLARED_VARIABLE");
        assertThat(fault.getNumber("line").intValue()).isEqualTo(2);
        assertThat(client.send("POST", "/ds/check", INVERSE).json().getBoolean("ok"))
                .isTrue();
        assertThat(client.select(CHILDREN)).isEmpty();
    }

    @Test
    void aCheckRefusesWhatAReplacementWould() {
        Http client = serve("");
        String cycle = document("", "ex:n(1) Forall ?c (ex:n(?c) :- ?c = Count{?v | ex:n(?v)})");
        client.send("PUT", "/ds/rules", cycle).is(400, "RECURSIVE_AGGREGATE");
        assertThat(client.send("POST", "/ds/check", cycle)
                        .is(200, "RECURSIVE_AGGREGATE")
                        .json()
                        .getBoolean("ok"))
                .isFalse();
        String choice = "Or(ex:a() ex:b())";
        String stable = document("", choice).replace("Document(", "Document(Dialect(CASPD) ");
        client.send("PUT", "/ds/rules", stable).is(400, "NOT_UNDER_STABLE");
        client.send("POST", "/ds/check", stable).is(200, "NOT_UNDER_STABLE");
        assertThat(client.send("POST", "/ds/check", document("", choice))
                        .is(200, "rif models")
                        .body())
                .doesNotContain("rj:semantics");
    }

    @Test
    void rifQueriesReachAtomsAndAnyGraph() {
        write("rules.rifps", document("", ANCESTORS + "Forall ?x ?y (ex:line(?x ?y 1) :- ?x[ex:anc -> ?y])"));
        Http client = withChain("rj:graphs 'each'").accepting("text/csv");
        assertThat(client.get("/ds/rif-query?q=" + encode("ex:line(ex:a ?y ?n)"))
                        .rows())
                .containsExactly("b,1", "c,1");
        client.with("Content-Type", "text/plain")
                .send("POST", "/ds/rif-query", "ex:line(ex:c ex:a 1)")
                .is(200, "false");
        client.update("INSERT DATA { GRAPH :g { :a :parent :z } }").is(204);
        String ancestors = "/ds/rif-query?q=" + encode("ex:a[ex:anc -> ?y]");
        assertThat(client.get(ancestors + "&graph=http://example.org/g").rows()).containsExactly("z");
        client.get(ancestors + "&graph=http://example.org/none").is(404);
        client.get("/ds/rif-query?q=" + encode("ex:line(")).is(400, "query:1:");
        client.get("/ds/rif-query").is(400, "parameter q");
    }

    @Test
    void factsAreExplained() {
        Http client = withChain("");
        String holds = "/ds/explain?q=" + encode("ex:a[ex:anc -> ex:c]");
        client.get(holds).is(200, "ex:direct", "rules.rifps:3", "ex:b[ex:parent -> ex:c]");
        client.accepting("text/vnd.graphviz").get(holds).is(200, "digraph");
        Http json = client.accepting("application/json");
        String triple = "/ds/explain?triple=" + encode("<http://example.org/a> <http://example.org/anc> ");
        assertThat(json.get(triple + encode("<http://example.org/c>")).json().getBoolean("holds"))
                .isTrue();
        assertThat(json.get(triple + encode("<http://example.org/a>")).json().getBoolean("holds"))
                .isFalse();
        client.get(triple).is(400, "N-Triples");
    }

    @Test
    void statisticsCountEachRulesWork() {
        Http client = withChain("");
        JsonObject report = client.get("/ds/stats").is(200).json();
        assertThat(report.getNumber("derivedFacts").intValue()).isEqualTo(3);
        assertThat(report.getArray("rules").map(rule -> rule.getAsObject()))
                .filteredOn(rule -> rule.getString("id").equals("ex:direct"))
                .singleElement()
                .satisfies(rule ->
                        assertThat(rule.getNumber("newFacts").intValue()).isEqualTo(2));
        client.accepting("text/plain").get("/ds/stats").is(200, "never fired: ex:acyclic");
    }

    @Test
    void aParameterIsNeitherIgnoredNorGarbled() {
        Http client = serve("");
        client.get("/ds/rif-query?q=And()&grpah=urn:g").is(400, "did you mean graph?");
        client.get("/ds/explain?q=And()&q=Or()").is(400, "more than once");
        client.get("/ds/rif-query?q=%E9").is(400, "UTF-8");
        client.send("PUT", "/ds/rules?document=2", document("", "")).is(400, "it takes none");
        client.get("/ds/rules?doc=2").is(400, "document");
    }

    @Test
    void aQueryHasTheWarningsAndTheAssertedViewThatItHasInJava() {
        write(
                "rules.rifps",
                document("", ANCESTORS + "Forall ?x ?y (?x # ex:Odd :- And(?x[ex:parent -> ?y] Naf ?x # ex:Odd))"));
        Http client = serve("");
        client.update(CHAIN).is(204);
        assertThat(client.get("/ds/rif-query?q=" + Http.encode("?x # ex:Odd"))
                        .is(200)
                        .headers()
                        .allValues("RIF-Warning"))
                .anyMatch(warning -> warning.startsWith("UNDEFINED_ANSWERS: "));
        String query = "/ds/rif-query?output=json&q=" + Http.encode("ex:a[ex:anc -> ex:b]");
        client.get(query).is(200, "true");
        client.get(query + "&graph=urn:rif-jena:asserted").is(200, "false");
    }
}
