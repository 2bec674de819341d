package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JsonObject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Http;

/** Requests are whole, and end. */
class RequestsTest extends Embedded {
    private static final String ALL = "SELECT * { ?s ?p ?o }";
    private static final String TRIPLE = "<http://example.org/x> <http://example.org/y> <http://example.org/z> .\n";
    private static final String GROWS = """
            (* ex:grows *) Forall ?n (ex:a[ex:n -> External(func:numeric-add(?n 1))] :- ex:a[ex:n -> ?n])
            Forall ?m ?n (ex:a # ex:Odd :- And(ex:a[ex:n -> ?m ex:n -> ?n] External(pred:numeric-less-than(?m ?n))))
            """;

    /** It fills no heap: its steps get slower. */
    private static final String DOUBLES = """
            (* ex:grows *) Forall ?m ?n (ex:a[ex:n -> External(func:numeric-add(?m ?n))] :- ex:a[ex:n -> ?m ex:n -> ?n])
            """;

    private static String form(String name, String content) {
        return "--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"" + name
                + "\"\r\nContent-Type: application/octet-stream\r\n\r\n" + content + "\r\n--b--\r\n";
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBodyThatIsCutShortStoresNothing(boolean chunked) throws IOException {
        Http client = serve("");
        String update = "DELETE WHERE { ?s ?p ?o } ;\nINSERT DATA { " + TRIPLE + " }";
        Random random = new Random(1);
        for (RawRequest request : List.of(
                new RawRequest("POST /ds/update", "application/sparql-update", update, chunked),
                new RawRequest(
                        "POST /ds/update",
                        "application/x-www-form-urlencoded",
                        "update=" + Http.encode(update),
                        chunked),
                new RawRequest("PUT /ds/data?default", "text/turtle", TRIPLE.repeat(20_000), chunked),
                new RawRequest("PUT /ds/data", "application/ld+json", "{}" + " ".repeat(20_000), chunked),
                new RawRequest("POST /ds/data", "multipart/form-data; boundary=b", form("a.nt", TRIPLE), chunked),
                new RawRequest("POST /ds/patch", "application/rdf-patch", "A " + TRIPLE + "A " + TRIPLE, chunked))) {
            client.update("CLEAR ALL ; " + CHAIN).is(204);
            List<String> before = client.select(ALL);
            int end = chunked ? "\r\n0\r\n\r\n".length() : 0;
            int afterFirst = request.body().length()
                    - Math.max(request.body().indexOf('\n'), request.body().indexOf("INSERT"));
            for (int missing : new int[] {
                Math.max(end, 1),
                end + afterFirst - 1,
                end + 1 + random.nextInt(request.body().length())
            }) {
                assertThat(request.send(client, missing)).as(request.type()).doesNotStartWith("HTTP/1.1 2");
                assertThat(client.select(ALL)).as(request.type()).isEqualTo(before);
            }
            assertThat(request.send(client, 0)).startsWith("HTTP/1.1 2");
            assertThat(client.select(ALL)).isNotEqualTo(before);
        }
    }

    @Test
    @SuppressWarnings("try")
    void aClientThatStallsHoldsUpNoWriter() throws IOException {
        Http client = serve("");
        try (Socket stalled =
                new RawRequest("PUT /ds/data?default", "text/turtle", TRIPLE.repeat(9), false).start(client, 80)) {
            client.update(CHAIN).is(204);
            assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c");
            stalled.getOutputStream().write(TRIPLE.repeat(2).getBytes(UTF_8), 2 * TRIPLE.length() - 80, 80);
            assertThat(new String(stalled.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 200");
        }
    }

    @Test
    void badUploadsAreTheClientsFault() {
        Http client = serve("");
        String deep = ":a :p " + "[ :p ".repeat(100_000) + "1" + " ]".repeat(100_000) + " .";
        client.turtle("POST", "/ds/data?default", deep).is(400, "nested too deeply");
        client.update("INSERT DATA {" + deep + "}").is(400, "nested too deeply");
        Http upload = client.with("Content-Type", "multipart/form-data; boundary=b");
        upload.send("POST", "/ds/data", form("rules.rifps", document("", ANCESTORS)))
                .is(400, "PUT rules to /ds/rules");
        upload.send("POST", "/ds/data", form("a.ttl", "not Turtle")).is(400, "BAD_UPLOAD", "line: 1");
        client.with("Content-Encoding", "gzip")
                .turtle("POST", "/ds/data", ":a :b :c .")
                .is(400, "GZIP");
        assertThat(client.select(ALL)).isEmpty();
        client.update(CHAIN).is(204);
    }

    /** Waits until the list of work, as text, is as expected. */
    private static JsonObject awaitWork(Http client, Predicate<String> expected) throws InterruptedException {
        for (int tries = 0; ; tries++) {
            Http.Answer work = client.get("/ds/work").is(200);
            if (expected.test(work.body())) {
                return work.json();
            }
            assertThat(tries).as(work.body()).isLessThan(1000);
            Thread.sleep(20);
        }
    }

    @Test
    void workCanBeSeenAndCancelled() throws InterruptedException {
        write("rules.rifps", document("", ANCESTORS + DOUBLES));
        Http client =
                start(SERVICE + DATASET + ":base a tdb2:DatasetTDB2 ; tdb2:location '" + folder.resolve("DB") + "' .");
        CompletableFuture<Http.Answer> running = CompletableFuture.supplyAsync(
                () -> client.update("INSERT DATA { :a :n 1 }"), task -> new Thread(task).start());
        JsonObject work = awaitWork(client, text -> text.contains("rule ex:grows"))
                .get("work")
                .getAsArray()
                .get(0)
                .getAsObject();
        assertThat(work.getString("kind")).isEqualTo("update");
        CompletableFuture<Http.Answer> waiting = CompletableFuture.supplyAsync(
                () -> client.with("RIF-Work", "mine").send("PUT", "/ds/rules", document("", "")),
                task -> new Thread(task).start());
        awaitWork(client, text -> text.contains("mine"));
        client.send("DELETE", "/ds/work?label=mine", "").is(204);
        client.send("DELETE", "/ds/work?id=" + work.getString("id"), "").is(204);
        running.join().is(503, "CANCELLED", "ex:grows");
        waiting.join().is(503, "CANCELLED");
        awaitWork(client, text -> !text.contains("id"));
        client.send("DELETE", "/ds/work?label=mine", "").is(404);
        client.update(CHAIN).is(204);
        assertThat(client.select(ALL)).hasSize(5);
        awaitWork(client, text -> !text.contains("id"));
        client.get("/$/metrics")
                .is(
                        200,
                        "rif_derived_facts{",
                        "dataset=\"/ds\"} 3.0",
                        "rif_commits_seconds_count",
                        "status=\"503\"} 2.0",
                        "rif_heap_used_bytes");
    }

    @Test
    void anUpdateCanBeCancelledWhileItReadsNothing() throws InterruptedException {
        Http client = serve("");
        String product = Stream.of("a", "b", "c", "d", "e")
                .map(name -> "VALUES ?" + name + " {" + " 1".repeat(1000) + "} ")
                .collect(Collectors.joining());
        CompletableFuture<Http.Answer> running = CompletableFuture.supplyAsync(
                () -> client.with("RIF-Work", "mine")
                        .update(CHAIN + "; INSERT { :a :n ?n } WHERE { SELECT (COUNT(*) AS ?n) {" + product + "} }"),
                task -> new Thread(task).start());
        awaitWork(client, text -> text.contains("mine") && !text.matches("(?s).*\"seconds\" : 0\\.[0-2].*"));

        client.send("DELETE", "/ds/work?label=mine", "").is(204);

        assertThat(running).succeedsWithin(Duration.ofSeconds(30));
        running.join().is(503, "CANCELLED");
        assertThat(client.select(ALL)).isEmpty();
        client.update("INSERT { :a :n ?n } WHERE { VALUES ?n { 1 2 } }").is(204);
        assertThat(client.select(ALL)).hasSize(2);
    }

    @Test
    void rulesThatAreCutShortAreTheClientsFault() throws IOException {
        Http client = serve("");
        assertThat(new RawRequest("PUT /ds/rules", "text/plain", "Document()     ", false).send(client, 3))
                .startsWith("HTTP/1.1 400")
                .contains("REQUEST_CUT");
        client.get("/ds/rules").is(200, "ex:acyclic");
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/plain", "application/json"})
    void hintsNameSettings(String type) {
        write("rules.rifps", document("", ANCESTORS + GROWS));
        Http client = serve("rj:maxFacts 100").accepting(type);
        assertThat(List.of(
                        client.update("INSERT DATA { :a :parent :a }").is(409, "rj:onInconsistency"),
                        client.update("INSERT DATA { :a :n 1 }").is(422, "rj:maxFacts"),
                        client.send("POST", "/ds/check", "Document(Group(foo:p(1)))")
                                .is(200, "rj:prefix"),
                        client.send("PUT", "/ds/rules", "Document(Group(foo:p(1)))")
                                .is(400, "rj:prefix"),
                        client.get("/ds/rif-query?q=foo:p(1)").is(400),
                        client.get("/ds/explain?q=foo:p(1)").is(400)))
                .allSatisfy(answer -> assertThat(answer.body()).doesNotContain("Builder", " --"));
    }

    @Test
    @SuppressWarnings("try")
    void aReplacementStopsWhenItsClientGoes() throws IOException, InterruptedException {
        Http client = serve("rj:timeout 600");
        String rules = document("", "ex:a[ex:n -> 1]" + DOUBLES);
        try (Socket leaving = new RawRequest("PUT /ds/rules", "text/plain", rules, false).start(client, 0)) {
            awaitWork(client, text -> text.contains("ex:grows"));
        }
        awaitWork(client, text -> !text.contains("id"));
        client.get("/ds/rules").is(200, "ex:acyclic");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {GROWS, DOUBLES})
    void withNoLimitSetARunawayIsRefusedWithinAMinute(String rules) {
        Http client = serve("");
        client.update(CHAIN + "; INSERT DATA { :a :n 1 }").is(204);
        long start = System.nanoTime();
        client.send("PUT", "/ds/rules", document("", rules)).is(422, "ex:grows");
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofMinutes(1));
        assertThat(client.select(ANCESTORS_OF_A)).containsExactly("b", "c");
    }
}
