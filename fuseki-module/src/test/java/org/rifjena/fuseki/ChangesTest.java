package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.rdfpatch.RDFPatchOps;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.util.IsoMatcher;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Http;

class ChangesTest extends Embedded {
    private static final String E = "<http://example.org/";

    private static String version(Http.Answer answer) {
        return answer.is(200).headers().firstValue("RIF-Version").orElseThrow();
    }

    private static String since(String token) {
        return "/ds/changes?since=" + Http.encode(token);
    }

    private static List<String> lines(Http.Answer answer) {
        return answer.is(200).body().replace(E, "<").lines().toList();
    }

    @Test
    void aPatchHasEachCommitAndCanBeFiltered() {
        Http client = serve("");
        String start = version(client.get("/ds/changes"));
        assertThat(lines(client.get(since(start)))).isEmpty();
        client.update("INSERT DATA { :a :parent :b }").is(204);
        client.update("INSERT DATA { :b :parent :a }").is(409);
        client.update("INSERT DATA { :a :anc :b . GRAPH :g { :a :name 'zoë\\n' } }")
                .is(204);
        Http.Answer all = client.get(since(start));
        assertThat(lines(all))
                .containsExactly(
                        "TX .",
                        "A <a> <parent> <b> .",
                        "A <a> <anc> <b> .",
                        "TC .",
                        "TX .",
                        "A <a> <name> \"zoë\\n\" <g> .",
                        "TC .");
        assertThat(lines(client.get(since(version(all))))).isEmpty();
        assertThat(lines(client.get(since(start) + "&predicate=http://example.org/anc")))
                .containsExactly("TX .", "A <a> <anc> <b> .", "TC .");
        assertThat(lines(client.get(since(start) + "&predicate=ex:anc")))
                .containsExactly("TX .", "A <a> <anc> <b> .", "TC .");
        assertThat(lines(client.get(since(start) + "&graph=urn:rif-jena:inferred")))
                .containsExactly("TX .", "A <a> <anc> <b> .", "TC .", "TX .", "D <a> <anc> <b> .", "TC .");
        client.get(since(start) + "&wait=soon").is(400, "seconds");
        client.get(since(start) + "&predicate=anc").is(400, "IRI");
    }

    @Test
    void jenaReplaysThePatchToTheServedGraph() {
        write("rules.rifps", document("", ANCESTORS + "Forall ?x ?y (?x[ex:pair -> List(?y 01)] :- ?x[ex:anc -> ?y])"));
        Http client = serve("");
        String token = version(client.get("/ds/changes"));
        DatasetGraph copy = DatasetGraphFactory.createTxnMem();
        for (String update : List.of(
                "INSERT DATA { :a :parent [ :parent :c ; :n 01, 1.50, 'x'@en--ltr ] . :a :says <<( [] :p 1 )>> }",
                "DELETE WHERE { ?x :parent :c }",
                "DELETE WHERE { ?x :n ?n . ?y :says ?t }")) {
            client.update(update).is(204);
            Http.Answer patch = client.get(since(token));
            token = version(patch);
            RDFPatchOps.applyChange(copy, new ByteArrayInputStream(patch.body().getBytes(UTF_8)));
            String served = client.accepting("application/n-triples")
                    .get("/ds/data?default")
                    .body();
            assertThat(IsoMatcher.isomorphic(
                            copy.getDefaultGraph(),
                            RDFParser.fromString(served, Lang.NT).toGraph()))
                    .as(served + patch.body())
                    .isTrue();
        }
    }

    @Test
    void moreWaitingReadersThanTheServerHasThreadsDelayNoWriter() {
        Http client = serve("");
        String path = since(version(client.get("/ds/changes"))) + "&wait=100&predicate=http://example.org/anc";
        ExecutorService threads = Executors.newCachedThreadPool();
        List<CompletableFuture<Http.Answer>> readers = Stream.generate(
                        () -> CompletableFuture.supplyAsync(() -> client.get(path), threads))
                .limit(30)
                .toList();
        assertThat(lines(client.get(path.replace("=100", "=0.3")))).isEmpty();
        client.update("INSERT DATA { :a :other :b }").is(204);
        client.update("INSERT DATA { :a :parent :b }").is(204);
        readers.forEach(
                reader -> assertThat(lines(reader.join())).containsExactly("TX .", "A <a> <anc> <b> .", "TC ."));
        threads.shutdown();
    }

    @Test
    void aTokenThatIsTooOldOrFromBeforeARestartIsGone() {
        Http client = serve("rj:history 1");
        for (int size : new int[] {2_000, 20_000}) {
            String token = version(client.get("/ds/changes"));
            for (int from = 0; from < 20_000; from += size) {
                String objects = IntStream.range(from, from + size)
                        .mapToObj(String::valueOf)
                        .collect(Collectors.joining(","));
                client.turtle("POST", "/ds/data?default", ":a :n" + size + " " + objects + " .")
                        .is(200);
            }
            client.get(since(token)).is(410, "HISTORY_GONE");
        }
        String token = version(client.get("/ds/changes"));
        client.update(CHAIN).is(204);
        assertThat(lines(client.get(since(token)))).hasSize(7);
        Http restarted = serve("");
        restarted.get("/ds/changes").is(200);
        restarted.get(since(token)).is(410);
        restarted.get(since("nonsense")).is(410);
    }

    @Test
    void aClientNoticesOtherRulesAndDoesNotOverwriteThem() {
        Http client = serve("");
        String tag = client.get("/ds/rules").headers().firstValue("ETag").orElseThrow();
        String token = version(client.get("/ds/changes"));
        String newer = client.with("If-Match", tag)
                .send("PUT", "/ds/rules", document("", "ex:p(1)"))
                .is(200)
                .headers()
                .firstValue("ETag")
                .orElseThrow();
        assertThat(client.get(since(token) + "&wait=100").headers().firstValue("RIF-Rules-ETag"))
                .contains(newer);
        client.with("If-Match", tag).send("DELETE", "/ds/rules", "").is(412, "RULES_CHANGED");
        Http restarted = serve("");
        assertThat(restarted.get("/ds/rules").headers().firstValue("ETag")).contains(newer);

        write("rules.rifps", "Document(");
        restarted.send("DELETE", "/ds/rules", "").is(400);
        write("rules.rifps", document("", "ex:a[ex:anc -> ex:edited]"));
        restarted.with("If-Match", newer).send("DELETE", "/ds/rules", "").is(200);
        assertThat(restarted.select(ANCESTORS_OF_A)).containsExactly("edited");
        assertThat(restarted.get("/ds/rules").headers().firstValue("RIF-Rules")).contains("configured");
    }

    @Test
    void whatWouldSilentlyMatchNothingIsRefused() {
        Http client = serve("");
        String start = version(client.get("/ds/changes"));
        client.update("INSERT DATA { :a a :C }").is(204);
        client.get("/ds/changes?snice=" + start).is(400, "did you mean since?");
        client.get(since(start) + "&since=x").is(400, "more than once");
        client.get(since(start) + "&predicate=exx:anc").is(400, "no known prefix");
        assertThat(lines(client.get(since(start) + "&predicate=rdf:type&predicate=%3Ctag:p%3E&_=1")))
                .hasSize(3);
    }
}
