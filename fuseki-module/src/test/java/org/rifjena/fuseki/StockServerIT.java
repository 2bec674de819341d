package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.jena.atlas.json.JsonObject;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.testing.Http;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

/** Our jar in the stock server, on the configuration of {@code docs/fuseki.md}. */
@Timeout(600)
class StockServerIT {
    private static final Manual PAGE = Manual.page("fuseki.md");
    private static final int CLIENTS = 8;
    private static final int LOAD_SECONDS = Integer.getInteger("load.seconds", 5);
    private static final String ANCESTORS = "SELECT ?y { fam:Helene fam:ancestor ?y }";

    /** The pairs on which the conclusions and a path over the data of the same read disagree. */
    private static final String TORN = """
            SELECT ?x ?y {
              { ?x fam:ancestor ?y } UNION { ?x fam:parent+ ?y }
            } GROUP BY ?x ?y HAVING (COUNT(*) != 2)""";

    @TempDir
    Path folder;

    @BeforeEach
    void configure() throws IOException {
        Files.writeString(folder.resolve("config.ttl"), PAGE.block("rj:checkpoint"));
        Files.copy(Shared.project("examples/family/family.rifps"), folder.resolve("family.rifps"));
    }

    @Test
    void theJarHoldsNothingThatFusekiHas() throws IOException {
        Set<String> ours = classes(StockServer.jar("fuseki.module"));
        assertThat(ours).contains("org/rifjena/Rif.class").noneMatch(name -> name.startsWith("org/apache/jena"));
        ours.retainAll(classes(StockServer.jar("fuseki.server")));
        assertThat(ours).isEmpty();
    }

    private static Set<String> classes(String jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar)) {
            return zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .collect(Collectors.toSet());
        }
    }

    @Test
    void aBadRuleFileStopsTheStartWithOneMessage() throws Exception {
        Files.writeString(folder.resolve("family.rifps"), "Document(Group(\n  Forall ?x (");
        try (StockServer server = new StockServer(folder)) {
            assertThat(server.exitStatus()).isNotZero();
            assertThat(server.log()).containsOnlyOnce("family.rifps:2:").doesNotContain("\tat ");
        }
    }

    @Test
    void theDocumentedServiceWorks() throws Exception {
        try (StockServer server = new StockServer(folder)) {
            Http client = server.client();
            assertThat(server.log()).contains("Rules in force: the configured file", "4 rules", "0 derived facts");
            client.turtle("PUT", "/ds/data?default", Files.readString(Shared.project("examples/family/family.ttl")))
                    .is(200);
            assertThat(client.select(ANCESTORS)).containsExactly("Frederic", "Irene", "Marie", "Pierre");
            client.update("DELETE DATA { fam:Irene fam:parent fam:Pierre }").is(204);
            client.update("INSERT DATA { GRAPH <urn:rif-jena:inferred> { :a :b :c } }")
                    .is(403, "GRAPH_READ_ONLY");
            client.get("/ds/query").is(200, "ent:RIF");
            client.get("/ds/stats").is(200, "fam:generationGap");

            shell(Manual.page("operating.md").block("export.ttl"), client);
            assertThat(folder.resolve("export.ttl"))
                    .content()
                    .contains("parent")
                    .doesNotContain("ancestor");
            assertThat(shell(Manual.page("http.md").block("edited.rifps"), client))
                    .contains("family#Frederic", "by rule fam:parentsAreAncestors", "\"ok\" : true");

            assertThat(shell(Manual.page("http.md").block("RIF-Version"), client))
                    .contains(
                            "A <http://example.org/family#Helene> <http://example.org/family#ancestor> <http://example.org/family#Bronislawa> .");
            client.update("DELETE DATA { fam:Marie fam:parent fam:Bronislawa }").is(204);
            assertThat(shell(Manual.page("operating.md").block("/ds/work"), client))
                    .contains("\"work\"", "no such work");
            shell(Manual.page("operating.md").block("/ds/checkpoint"), client);
            assertThat(folder.resolve("DB/conclusions/checkpoint")).exists();
            client.get("/$/metrics").is(200, "rif_derived_facts", "rif_commits_seconds_count");

            // These need the two libraries that the jar brings along: JAXB and Saxon.
            String xml = client.accepting("application/rif+xml")
                    .get("/ds/rules")
                    .is(200)
                    .body();
            client.send("PUT", "/ds/rules", xml).is(200);
            String matches = "External(<http://www.w3.org/2007/rif-builtin-predicate#matches>(\"Eve\" \"^E.e$\"))";
            client.get("/ds/rif-query?q=" + Http.encode(matches)).is(200, "true");

            administer(client, "/$/backup/ds");
            try (Stream<Path> backups = Files.list(folder.resolve("run/backups"));
                    InputStream in = new GZIPInputStream(
                            Files.newInputStream(backups.findAny().orElseThrow()))) {
                assertThat(new String(in.readAllBytes(), UTF_8))
                        .contains("#parent")
                        .doesNotContain("#ancestor");
            }
            administer(client, "/$/compact/ds?deleteOld=true");
            assertThat(folder.resolve("DB/Data-0002")).isDirectory();
            client.update("INSERT DATA { fam:Marie fam:parent :Bronislawa }").is(204);
            assertThat(client.select(ANCESTORS)).containsExactly("Bronislawa", "Frederic", "Irene", "Marie");
        }
    }

    private String shell(String commands, Http client) throws Exception {
        Process shell = new ProcessBuilder(
                        "sh", "-ec", commands.replace("localhost:3030", "localhost:" + client.port()))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
        assertThat(shell.waitFor()).as(output).isZero();
        return output;
    }

    private static void administer(Http client, String route) throws InterruptedException {
        String task = "/$/tasks/" + client.send("POST", route, "").json().getString("taskId");
        JsonObject state;
        do {
            Thread.sleep(50);
            state = client.get(task).json();
        } while (!state.hasKey("finished"));
        assertThat(state.getBoolean("success")).as(route).isTrue();
    }

    /** Each client moves a chain of its own along, and adds a mark, in one update. The kill comes in their midst. */
    @Test
    void clientsSeeNoTornReadAndAKillLosesNothingAcknowledged() throws Exception {
        Set<String> acknowledged = ConcurrentHashMap.newKeySet();
        AtomicInteger reads = new AtomicInteger();
        AtomicBoolean killed = new AtomicBoolean();
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        List<Future<?>> clients = new ArrayList<>();
        try (StockServer server = new StockServer(folder)) {
            Http http = server.client();
            http.send(
                            "PUT",
                            "/ds/rules",
                            Files.readString(folder.resolve("family.rifps")).replace("yearsAfter", "gapTo"))
                    .is(200);
            for (int i = 0; i < CLIENTS; i++) {
                String name = "c" + i + "_";
                clients.add(threads.submit(() -> work(http, name, acknowledged, reads, killed)));
            }
            Thread.sleep(LOAD_SECONDS * 1000L);
            while (acknowledged.size() < 2 * CLIENTS && clients.stream().noneMatch(Future::isDone)) {
                Thread.sleep(50);
            }
            killed.set(true);
        } finally {
            threads.shutdown();
        }
        for (Future<?> client : clients) {
            client.get();
        }
        System.out.printf("%d updates and %d reads before the kill%n", acknowledged.size(), reads.get());

        try (StockServer server = new StockServer(folder)) {
            Http http = server.client();
            assertThat(server.log()).contains("Rules in force: the replacement");
            assertThat(http.select("SELECT ?x { ?x a :Mark }")).containsAll(acknowledged);
            assertThat(http.select("SELECT * { ?x fam:ancestor ?y }")).isNotEmpty();
            assertThat(http.select(TORN)).isEmpty();
        }
        Process dump = StockServer.java(
                        StockServer.jar("fuseki.server"), "tdb2.tdbdump", "--loc=" + folder.resolve("DB"))
                .start();
        assertThat(new String(dump.getInputStream().readAllBytes(), UTF_8))
                .contains("/" + Collections.max(acknowledged) + ">")
                .doesNotContain("#ancestor");
        assertThat(dump.waitFor()).isZero();
    }

    private static void work(
            Http http, String name, Set<String> acknowledged, AtomicInteger reads, AtomicBoolean killed) {
        try {
            for (int step = 0; ; step++) {
                String link = ":" + name + "%d fam:parent :" + name + "%d";
                http.update("INSERT DATA { :%s a :Mark . %s }; DELETE DATA { %s }"
                                .formatted(
                                        name + step,
                                        link.formatted(step, step + 1),
                                        link.formatted(step - 4, step - 3)))
                        .is(204);
                acknowledged.add(name + step);
                for (int i = 0; i < 3; i++) {
                    assertThat(http.select(TORN)).isEmpty();
                    reads.incrementAndGet();
                }
            }
        } catch (UncheckedIOException e) {
            if (!killed.get()) {
                throw e;
            }
        }
    }
}
