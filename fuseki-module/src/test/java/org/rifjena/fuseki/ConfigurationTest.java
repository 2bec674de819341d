package org.rifjena.fuseki;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Http;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

/** What a configuration can say, and what stops the start. */
class ConfigurationTest extends Embedded {
    private static final String CONTROL = """
            :control a access:AccessControlledDataset ; access:dataset :inferred ; access:registry [
                a access:SecurityRegistry ; access:entry ('ann' <http://example.org/g>) ] .
            :service a fuseki:Service ; fuseki:name 'ds' ; fuseki:dataset :control .
            """;

    private void refused(String configuration, String... fragments) {
        assertThatThrownBy(() -> start(configuration))
                .isInstanceOf(StartFailure.class)
                .hasMessageContainingAll(fragments);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            :inferred rj:maxFact 5                      | did you mean rj:maxFacts?
            :inferred rj:maxFacts 'many'                | give a whole number
            :inferred rj:maxFacts 5, 6                  | more than once
            :inferred rj:timeout 0                      | above zero
            :inferred rj:profile 'owl-lite'             | owl-rdf-based
            :inferred rj:graphs 'all'                   | BAD_GRAPH_CHOICE
            :inferred rj:strict 'yes'                   | true or false
            :inferred rj:map <http://example.org/>      | a list of two
            :inferred rj:rules 'more.rifps'             | <more.rifps>
            :inferred rj:rules <more.rifps>             | more.rifps
            :inferred rj:replacement <rules.rifps>      | REPLACEMENT_OVERWRITES
            :service rj:maxFacts 5                      | MISPLACED_SETTING
            :other a rj:Dataset ; rj:base :base ; rj:rules <rules.rifps> . \
            [] a fuseki:Service ; fuseki:name 'b' ; fuseki:dataset :other | SECOND_READER
            [] a fuseki:Service ; fuseki:name 'b' ; fuseki:dataset :base ; fuseki:serviceUpdate 'u' | SECOND_WRITER
            :service fuseki:endpoint [ fuseki:operation rj:explian ] | did you mean rj:explain?
            """)
    void aWrongSettingStopsTheStart(String statement, String message) {
        refused(SERVICE + DATASET + MEMORY + statement + " .", message);
    }

    @Test
    void soDoesAMissingOneOrABadBaseOrABadRule() {
        refused(SERVICE + ":inferred a rj:Dataset ; rj:rules <rules.rifps> .", "has no rj:base");
        refused(SERVICE + MEMORY + ":inferred a rj:Dataset ; rj:base :base .", "has no rj:rules");
        refused(SERVICE + DATASET, "rj:base", "with its type");
        refused(SERVICE + DATASET + ":base a ja:RDFDataset ; ja:defaultGraph [ a ja:MemoryModel ] .", "cannot undo");
        refused(
                SERVICE + DATASET
                        + ":base a tdb2:DatasetTDB2 ; tdb2:location '--mem--' ; tdb2:unionDefaultGraph true .",
                "rj:graphs \"union\"");
        String store = SERVICE + DATASET + ":base a tdb2:DatasetTDB2 ; tdb2:location '--mem--' . ";
        String union = " ja:context [ ja:cxtName 'tdb:unionDefaultGraph' ; ja:cxtValue 'true' ] .";
        for (String holder : List.of(":base", ":inferred", ":service", "[] a fuseki:Server ;")) {
            refused(store + holder + union, "UNION_DEFAULT_GRAPH");
        }
        refused(store + ":inferred tdb2:unionDefaultGraph true .", "UNION_DEFAULT_GRAPH");
        refused(
                SERVICE + MEMORY + DATASET.replace("rules.rifps", "absent.rifps"),
                ":inferred has rj:rules " + folder.resolve("absent.rifps"));
        refused(
                SERVICE.replace(":inferred", ":outer") + DATASET + MEMORY
                        + ":outer a ja:DatasetRDFS ; ja:dataset :inferred ; ja:rdfsSchema <"
                        + write("s.ttl", "").toUri() + "> .",
                "WRONG_WRAPPER");
        write("rules.rifps", document("", "Forall ?x (ex:p(?x) :- ex:q(?y))"));
        refused(SERVICE + DATASET + MEMORY, "rules.rifps:2:29: error[UNDECLARED_VARIABLE]");
    }

    @Test
    void anotherServiceMayReadTheStoreButNotWriteIt() {
        String store = "a tdb2:DatasetTDB2 ; tdb2:location '--mem--/" + folder.getFileName() + "'";
        String both = SERVICE + DATASET + ":base " + store + " . [] a fuseki:Service ; fuseki:name 'raw' ;"
                + " fuseki:dataset [ " + store + " ] ; fuseki:endpoint [ fuseki:operation %s ] .";
        refused(both.formatted("fuseki:gsp-rw"), "SECOND_WRITER");
        Http client = start(both.formatted("fuseki:gsp-r"));
        client.update(CHAIN).is(204);
        assertThat(client.get("/raw?default").is(200, "parent").body()).doesNotContain("anc");
    }

    @Test
    void twoDatasetsOnOneStoreDoNotShareReplacedRules() {
        String both = DATASET + ":base a tdb2:DatasetTDB2 ; tdb2:location '" + folder.resolve("DB") + "' ." + """
                :other a rj:Dataset ; rj:base :base ; rj:rules <rules.rifps> .
                [] a fuseki:Service ; fuseki:name 'a' ; fuseki:dataset :inferred ;
                    fuseki:endpoint [ fuseki:operation rj:rulesRead ] .
                [] a fuseki:Service ; fuseki:name 'b' ; fuseki:dataset :other ;
                    fuseki:endpoint [ fuseki:operation rj:rulesWrite ] .
                """;
        refused(both, "SHARED_REPLACEMENT");
        String apart = both + ":other rj:replacement <other.rif> .";
        start(apart).send("PUT", "/b", "Document()").is(200);
        Http client = start(apart);
        client.get("/a").is(200, "anc");
        assertThat(client.get("/b").is(200).body()).isEqualTo("Document()");
    }

    @Test
    void theSettingsTakeEffect() {
        write(
                "schema.ttl",
                "<http://example.org/mother> <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> "
                        + "<http://example.org/parent> .");
        write(
                "rules.rifps",
                document("Import(<urn:example:schema> <http://www.w3.org/ns/entailment/Simple>)", ANCESTORS));
        Http client = serve("rj:profile 'rdfs' ; rj:graphs 'union' ; rj:onInconsistency 'warn' ; rj:threads 1 ;"
                + " rj:map (<urn:example:schema> <schema.ttl>) ; rj:prefix ('my' <http://example.org/>)");
        client.update("INSERT DATA { GRAPH :g { :a :mother :b } :b :parent :a }")
                .is(204);
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("a", "b");
        client.get("/ds/rif-query?q=" + Http.encode("my:a[my:anc -> my:a]")).is(200, "true");
        client.accepting("application/n-triples")
                .get("/ds/query")
                .is(200, "#defaultEntailmentRegime> <http://www.w3.org/ns/entailment/RIF>", "entailment/RDFS>");
    }

    @Test
    void dataThatReachesALimitCanBeRepaired() {
        String limited = SERVICE + DATASET + ":base a tdb2:DatasetTDB2 ; tdb2:location '--mem--/" + folder.getFileName()
                + "' . :inferred rj:maxFacts ";
        start(limited + "3 .").update(CHAIN).is(204);
        refused(limited + "2 .", "FACT_LIMIT", "rj:repair");

        Http repair = start(limited + "2 ; rj:repair true .");
        repair.query(ANCESTORS_OF_A).is(503, "NO_CONCLUSIONS");
        repair.get("/ds/data?default").is(503, "NO_CONCLUSIONS");
        assertThat(repair.select("SELECT ?x { GRAPH <urn:rif-jena:asserted> { ?x ?p ?y } }"))
                .containsExactly("a", "b");
        repair.update("DELETE WHERE { GRAPH <urn:rif-jena:asserted> { :b ?p ?y } }")
                .is(204);
        assertThat(start(limited + "2 .").select(ANCESTORS_OF_A)).containsExactly("b");
    }

    @Test
    void accessControlByGraphIsRefusedWhereItWouldLeak() {
        refused(CONTROL + SPARQL + DATASET + MEMORY + ":inferred rj:graphs 'union' .", "GRAPH_LEAK");
        refused(CONTROL + SPARQL + DATASET + MEMORY + ":inferred rj:graphs 'each', 'default' .", "GRAPH_LEAK");
        refused(CONTROL + endpoints("rj:explain explain") + DATASET + MEMORY, "GRAPH_LEAK", "rj:explain");
        refused(
                SERVICE + DATASET + ":base a access:AccessControlledDataset ; access:dataset [ a ja:MemoryDataset ] .",
                "GRAPH_LEAK");
    }

    private String passwords() {
        return "[] a fuseki:Server ; fuseki:auth 'basic' ; fuseki:passwd '" + write("passwd", "ann: a\nbob: b\n")
                + "' . ";
    }

    private static Http as(Http client, String credentials) {
        return client.with("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes()));
    }

    @Test
    void aUserSeesTheConclusionsOfHerOwnGraphsAlone() {
        write("data.trig", "PREFIX : <http://example.org/> :x :parent :y . :g { :a :parent :b } :h { :a :parent :c }");
        Http ann = as(
                start(
                        CONTROL + SPARQL + DATASET + MEMORY + passwords()
                                + ":inferred rj:graphs 'each' . :base ja:data <data.trig> . :service fuseki:allowedUsers '*' ."),
                "ann:a");
        assertThat(ann.select("SELECT ?y { GRAPH ?g { ?x :anc ?y } }")).containsExactly("b");
        for (String view : List.of("asserted", "inferred", "inferred:http://example.org/h")) {
            assertThat(ann.select("SELECT ?y { GRAPH <urn:rif-jena:" + view + "> { ?x ?p ?y } }"))
                    .isEmpty();
            assertThat(ann.get("/ds/data?graph=urn:rif-jena:" + view).body()).doesNotContain("parent", "anc");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a ja:MemoryDataset", "a tdb2:DatasetTDB2 ; tdb2:location '--mem--/controlled'"})
    void aControlledServiceSeesWhatAnotherOnTheSameDatasetWrites(String base) {
        Http ann = as(
                start(CONTROL.replace("'ds'", "'filtered'").replace(":service", ":filtered")
                        + ":filtered fuseki:allowedUsers '*' ; fuseki:endpoint [ fuseki:operation fuseki:gsp-r ] ."
                        + SERVICE + DATASET + passwords() + ":inferred rj:graphs 'each' . :base " + base + " ."),
                "ann:a");
        ann.update("INSERT DATA { GRAPH :g { :a :parent :b } GRAPH :h { :a :parent :c } }")
                .is(204);
        ann.get("/filtered?graph=http://example.org/g").is(200, "anc");
        ann.get("/filtered?graph=http://example.org/h").is(404);
    }

    @Test
    void anOperationIsOffUnlessConfiguredAndObeysFusekisAccessControl() {
        Http client = start(
                DATASET + MEMORY + passwords()
                        + ":service a fuseki:Service ; fuseki:name 'ds' ; fuseki:dataset :inferred ;"
                        + " fuseki:endpoint [ fuseki:operation rj:rulesWrite ; fuseki:name 'rules' ; fuseki:allowedUsers 'ann' ] .");
        client.send("PUT", "/ds/rules", "Document()").is(401);
        as(client, "bob:b").send("PUT", "/ds/rules", "Document()").is(403);
        as(client, "ann:a").send("PUT", "/ds/rules", "Document()").is(200);
        as(client, "ann:a").get("/ds/stats").is(404);
    }

    @Test
    void theDocumentedInfModelRuns() throws IOException {
        for (String file : List.of("family.rifps", "family.ttl")) {
            Files.copy(Shared.project("examples/family/" + file), folder.resolve(file));
        }
        String configuration = Manual.page("fuseki.md").block("ja:InfModel");
        Http client = start(configuration);
        client.update("INSERT DATA { :new fam:parent fam:Eve }").is(204);
        assertThat(client.select("SELECT ?y { :new fam:ancestor ?y }")).containsExactly("Eve", "Marie", "Pierre");
        refused(configuration + ":model rj:graphs 'union' .", "UNKNOWN_SETTING");
    }
}
