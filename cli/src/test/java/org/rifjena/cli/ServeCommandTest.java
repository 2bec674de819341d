package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.testing.Http;
import org.rifjena.testing.Shared;

/** {@code rif serve}, on a thread of this process. */
@Timeout(120)
class ServeCommandTest {
    private static final String RULES =
            Shared.project("examples/family/family.rifps").toString();
    private static final String DATA =
            Shared.project("examples/family/family.ttl").toString();
    private static final String ANCESTORS = "SELECT ?y { fam:Eve fam:ancestor ?y }";
    private static final String ADOPTION = "INSERT DATA { fam:Eve fam:parent :other }";

    private final Serving server = new Serving();

    private Http serve(String... options) throws InterruptedException {
        return server.start(RULES, DATA, options);
    }

    @AfterEach
    void stop() throws InterruptedException {
        server.stop();
    }

    @Test
    void itServesEveryOperation() throws Exception {
        Http client = serve();
        client.update(ADOPTION).is(204);
        assertThat(client.select(ANCESTORS)).containsExactly("Marie", "Pierre", "other");
        client.get("/ds?query=" + Http.encode("ASK { ?s ?p 37 }")).is(200, "true");
        client.get("/ds/sparql").is(200, "ent:RIF");
        client.send("POST", "/ds/check", client.get("/ds/rules").is(200).body()).is(200, "\"ok\" : true");
        client.get("/ds/rif-query?q=" + Http.encode("?x # fam:SecondGenerationLaureate"))
                .is(200, "Irene");
        client.get("/ds/explain?q=" + Http.encode("fam:Eve[fam:ancestor -> fam:Marie]"))
                .is(200, "parentsAreAncestors");
        client.get("/ds/stats").is(200, "fam:generationGap");
        Run.rif("serve", RULES, "--port", "" + client.port()).fails(2, "CANNOT_LISTEN");
    }

    @Test
    void aPageOfAnotherSiteCannotWrite() throws Exception {
        Http client = serve();
        for (Http page : new Http[] {
            client.with("Origin", "http://other.example"),
            client.with("Origin", "null"),
            client.with("Sec-Fetch-Site", "same-site")
        }) {
            page.update(ADOPTION).is(403, "other sites");
            page.send("PUT", "/ds/rules", "Document()").is(403);
            page.send("DELETE", "/ds/data?default", "").is(403);
            assertThat(page.query(ANCESTORS).headers().firstValue("Access-Control-Allow-Origin"))
                    .isEmpty();
        }
        try (Socket socket = new Socket("localhost", client.port())) {
            socket.getOutputStream().write("GET /ds HTTP/1.0\r\nHost: other.example\r\n\r\n".getBytes(UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains(" 403 ");
        }
        assertThat(client.select(ANCESTORS)).containsExactly("Marie", "Pierre");
        client.with("Origin", "http://localhost:" + client.port())
                .with("Sec-Fetch-Site", "same-origin")
                .update(ADOPTION)
                .is(204);
    }

    @Test
    void aPageOfAnotherSiteCannotSendTheDataAway() throws Exception {
        String call = "SELECT ?y { SERVICE <http://localhost:%d/ds> { fam:Eve fam:ancestor ?y } }";
        Http client = serve();
        client.query(call.formatted(client.port())).is(422, "SERVICE");

        client = serve("--allow-remote");
        String query = call.formatted(client.port());
        assertThat(client.select(query)).containsExactly("Marie", "Pierre");
        client.with("Sec-Fetch-Site", "cross-site").query(query).is(403, "other sites");
    }

    @Test
    void aStoreIsSeededOnceAndKeepsDataAndRules(@TempDir Path folder) throws Exception {
        String store = folder.resolve("DB").toString();
        Run.rif("serve", RULES, "--data", DATA, "--tdb2", store, "--max-facts", "1", "--port", "0")
                .fails(3, "--repair");

        Http client = serve("--tdb2", store);
        client.update("DELETE DATA { fam:Eve fam:parent fam:Marie }").is(204);
        client.send("PUT", "/ds/rules", Files.readString(Path.of(RULES)).replace("fam:ancestor", "fam:above"))
                .is(200);

        client = serve("--tdb2", store);
        assertThat(client.select(ANCESTORS.replace("ancestor", "above"))).containsExactly("Pierre");
        assertThat(server.log()).contains("STORE_NOT_SEEDED", "Rules in force: the replacement");
    }

    @Test
    void whatTheDataFilesNameMayBeReadAtEveryStart(@TempDir Path folder) throws Exception {
        Path none = Files.writeString(folder.resolve("none.rifps"), "Document()");
        Path data = Files.writeString(
                folder.resolve("data.ttl"),
                Files.readString(Path.of(DATA)) + "<" + Path.of(RULES).toUri()
                        + "> <http://www.w3.org/2007/rif#usedWithProfile> <http://www.w3.org/ns/entailment/Simple> .");
        for (int start = 0; start < 2; start++) {
            Http client =
                    server.start(none, data, "--tdb2", folder.resolve("DB").toString());
            assertThat(client.select(ANCESTORS)).containsExactly("Marie", "Pierre");
        }
    }

    @Test
    void aFolderOfOtherThingsIsNoStore(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Run.rif("serve", RULES, "--tdb2", folder.toString(), "--port", "0").fails(2, "CANNOT_OPEN_STORE");
        assertThat(folder.toFile().list()).containsExactly("notes.txt");
    }

    @Test
    void aStartOnABusyPortLeavesTheFolderNew(@TempDir Path folder) throws Exception {
        String store = folder.resolve("DB").toString();
        Run.rif("serve", RULES, "--data", DATA, "--tdb2", store, "--port", serve().port())
                .fails(2, "CANNOT_LISTEN");

        assertThat(serve("--tdb2", store).select(ANCESTORS)).containsExactly("Marie", "Pierre");
    }
}
