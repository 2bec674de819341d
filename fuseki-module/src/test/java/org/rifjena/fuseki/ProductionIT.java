package org.rifjena.fuseki;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.testing.Http;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

/** The stock server among Jena's other modules, and under kills. Each test starts several processes. */
@Tag("slow")
@Timeout(600)
class ProductionIT {
    private static final Manual PAGE = Manual.page("fuseki.md");
    private static final String SERVICE = PAGE.block("rj:checkpoint");
    private static final String TEXT = PAGE.block("text:EntityMap");
    private static final String ANCESTORS = "SELECT ?y { :a fam:ancestor ?y }";
    private static final String CHAIN = "INSERT DATA { :a fam:parent :b . :b fam:parent :c }";
    private static final String FROM_CHECKPOINT = "read from the checkpoint";

    @TempDir
    Path folder;

    private StockServer start(String configuration) throws IOException {
        Files.writeString(folder.resolve("config.ttl"), configuration);
        Files.copy(Shared.project("examples/family/family.rifps"), folder.resolve("family.rifps"), REPLACE_EXISTING);
        return new StockServer(folder);
    }

    private void refused(String configuration, String why) throws Exception {
        try (StockServer server = start(configuration)) {
            assertThat(server.exitStatus()).isNotZero();
            assertThat(server.log()).contains("WRONG_WRAPPER", why);
        }
    }

    @Test
    void textSearchAndShaclSeeConclusions() throws Exception {
        String search = "SELECT ?who { ?x <http://jena.apache.org/text#query> 'curie' . ?who fam:ancestor ?x }";
        String label = "{ :c <http://www.w3.org/2000/01/rdf-schema#label> 'Marie Curie' }";
        // It shares no storage with the first service, only an entity map.
        String other = """
                :other a fuseki:Service ; fuseki:name "other" ; fuseki:endpoint [ fuseki:operation fuseki:update ] ;
                    fuseki:dataset [ a text:TextDataset ; text:dataset [ a tdb2:DatasetTDB2 ; tdb2:location "Other" ] ;
                        text:index [ a text:TextIndexLucene ; text:directory "mem" ; text:entityMap :map ] ] .
                """;
        try (StockServer server = start(TEXT + other)) {
            Http client = server.client();
            client.update(CHAIN + "; INSERT DATA " + label).is(204);
            assertThat(client.select(search)).containsExactly("a", "b");
            client.get("/ds/stats").is(200);
            String shapes = """
                    PREFIX sh: <http://www.w3.org/ns/shacl#>
                    :s sh:targetNode :a ; sh:property [ sh:path fam:ancestor ; sh:minCount 2 ] .""";
            assertThat(client.turtle("POST", "/ds/shacl?graph=default", shapes)
                            .is(200)
                            .body())
                    .containsPattern("conforms +true");
            client.update("DELETE DATA { :a fam:parent :b }").is(204);
            client.turtle("POST", "/ds/shacl?graph=default", shapes).is(200, "MinCountConstraintComponent");
            server.stop();
        }
        try (StockServer server = start(TEXT)) {
            Http client = server.client();
            assertThat(server.log()).contains(FROM_CHECKPOINT);
            assertThat(client.select(search)).containsExactly("b");
            client.update("DELETE DATA " + label).is(204);
            assertThat(client.select(search)).isEmpty();
        }
        refused(
                TEXT.replace("fuseki:dataset :inferred", "fuseki:dataset :text")
                        .replace("rj:base :text", "rj:base [ a tdb2:DatasetTDB2 ; tdb2:location 'DB' ]")
                        .replaceFirst("text:dataset \\[.*]", "text:dataset :inferred"),
                "make the text dataset its rj:base");
    }

    @Test
    void geoSparqlStoresNoConclusion() throws Exception {
        String geo = "PREFIX geosparql: <http://jena.apache.org/geosparql#> ";
        String around = geo + SERVICE.replace("fuseki:dataset :inferred", "fuseki:dataset :geo")
                + ":geo a geosparql:geosparqlDataset ; geosparql:dataset :inferred . ";
        String inside = geo + SERVICE.replace("rj:base :tdb", "rj:base :geo")
                + ":geo a geosparql:geosparqlDataset ; geosparql:dataset :tdb . ";
        refused(around, "geosparql:inference false");
        for (String configuration : List.of(around + ":geo geosparql:inference false .", inside)) {
            try (StockServer server = start(configuration)) {
                Http client = server.client();
                client.update(
                                CHAIN
                                        + "; INSERT DATA { :c :at 'POINT(1 1)'^^<http://www.opengis.net/ont/geosparql#wktLiteral> }")
                        .is(204);
                String within =
                        "SELECT ?x { ?x fam:ancestor/:at ?p FILTER(<http://www.opengis.net/def/function/geosparql/sfWithin>"
                                + "(?p, 'POLYGON((0 0, 2 0, 2 2, 0 2, 0 0))'^^<http://www.opengis.net/ont/geosparql#wktLiteral>)) }";
                assertThat(client.select(within)).containsExactly("a", "b");
                client.get("/ds/stats").is(200);
                client.update("DELETE DATA { :a fam:parent :b }").is(204);
                assertThat(client.select(ANCESTORS)).isEmpty();
            }
        }
    }

    /** Each update moves a whole chain on by one number, so a part of one leaves the chain broken or empty. */
    @Test
    @SuppressWarnings("try")
    void cutsAndKillsLeaveEachUpdateWholeOrAbsent() throws Exception {
        Random random = new Random(20);
        Set<Integer> possible = new HashSet<>(Set.of(0));
        int number = 0;
        for (int life = 0; life < 4; life++) {
            try (StockServer server = start(SERVICE)) {
                Http client = server.client();
                for (int i = 0; i < 25; i++) {
                    List<String> held = client.select(ANCESTORS);
                    int stored =
                            held.isEmpty() ? 0 : Integer.parseInt(held.get(0).replaceAll("_.*|\\D", ""));
                    assertThat(held)
                            .hasSize(stored == 0 ? 0 : 20)
                            .allMatch(name -> name.startsWith("n" + stored + "_"));
                    assertThat(possible).contains(stored);
                    RawRequest request = replacing(++number, random);
                    boolean isCut = random.nextBoolean();
                    int missing = isCut ? 6 + random.nextInt(request.body().length()) : 0;
                    assertThat(request.send(client, missing).startsWith("HTTP/1.1 2"))
                            .isEqualTo(!isCut);
                    possible = new HashSet<>(Set.of(isCut ? stored : number));
                }
                possible.add(++number);
                client.send("POST", "/ds/checkpoint", "").is(200);
                try (Socket last = replacing(number, random).start(client, 0)) {
                    Thread.sleep(random.nextInt(30));
                    server.kill();
                }
            }
        }
    }

    private static RawRequest replacing(int number, Random random) {
        String chain = IntStream.range(0, 20)
                .mapToObj(i ->
                        (i == 0 ? ":a" : ":n" + number + "_" + (i - 1)) + " fam:parent :n" + number + "_" + i + " .\n")
                .collect(Collectors.joining());
        String prefixes = "PREFIX : <http://example.org/> PREFIX fam: <http://example.org/family#> ";
        return random.nextBoolean()
                ? new RawRequest("PUT /ds/data?default", "text/turtle", prefixes + chain, random.nextBoolean())
                : new RawRequest(
                        "POST /ds/update",
                        "application/sparql-update",
                        prefixes + "CLEAR ALL ; INSERT DATA {" + chain + "}",
                        random.nextBoolean());
    }

    @Test
    void aKillInTheMiddleOfACheckpointAndAChangeByStockJenaDoNoHarm() throws Exception {
        String count = "SELECT (COUNT(*) AS ?n) { ?x fam:ancestor ?y }";
        String chain = IntStream.range(0, 1500)
                .mapToObj(i -> ":p" + i + " fam:parent :p" + (i + 1) + " .")
                .collect(Collectors.joining());
        try (StockServer server = start(SERVICE)) {
            Http client = server.client();
            client.send("POST", "/ds/checkpoint", "").is(200);
            client.update("INSERT DATA {" + chain + "}").is(204);
            try (Socket asked = new RawRequest("POST /ds/checkpoint", "text/plain", "", false).start(client, 0)) {
                while (!Files.exists(folder.resolve("DB/conclusions/checkpoint.part"))) {
                    assertThat(asked.getInputStream().available())
                            .as("an answer before the kill")
                            .isZero();
                }
                server.kill();
            }
        }
        try (StockServer server = start(SERVICE)) {
            assertThat(server.client().select(count)).containsExactly(String.valueOf(1500 * 1501 / 2));
            server.stop();
        }
        Process update = StockServer.java(
                        StockServer.jar("fuseki.server"),
                        "tdb2.tdbupdate",
                        "--loc=" + folder.resolve("DB"),
                        "DELETE WHERE { <http://example.org/p2> ?p ?o . } ; DELETE WHERE { <http://example.org/p1499> ?p ?o }")
                .start();
        assertThat(update.waitFor()).isZero();
        try (StockServer server = start(SERVICE)) {
            assertThat(server.client().select(count)).containsExactly(String.valueOf(3 + 1496 * 1497 / 2));
            assertThat(server.log()).contains("the data may have changed").doesNotContain(FROM_CHECKPOINT);
        }
    }
}
