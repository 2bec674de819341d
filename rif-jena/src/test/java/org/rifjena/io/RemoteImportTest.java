package org.rifjena.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Failures.failsWith;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.jena.graph.Graph;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.imports.Combination;
import org.rifjena.imports.Directives;
import org.rifjena.imports.Importer;
import org.rifjena.model.Profile;
import org.rifjena.testing.Scenario;

/** Imports over HTTP, from a server of the test's own on loopback. */
class RemoteImportTest {
    private static final String TRIPLE = "<urn:x:a> <urn:x:p> <b> .";
    private static final String OWL_IMPORTS = "[] <http://www.w3.org/2002/07/owl#imports> <%s> .";
    private static final Locator REMOTE = Locator.local().allowRemote(true);

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private String site;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.start();
        site = "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private void serve(String path, String type, String body) {
        server.createContext(path, exchange -> answer(exchange, type, body));
    }

    private void answer(HttpExchange exchange, String type, String body) throws IOException {
        requests.add(exchange.getRequestURI().toString());
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(200, 0);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(body.getBytes(UTF_8));
        }
    }

    private void redirect(String path, String to) {
        server.createContext(path, exchange -> {
            exchange.getResponseHeaders().set("Location", to);
            exchange.sendResponseHeaders(303, -1);
            exchange.close();
        });
    }

    private static Combination load(Locator locator, String directives) {
        return new Importer(locator, Map.of(), false, null, null)
                .load(List.of(Location.ofText("rules", "Document(" + directives + ")")));
    }

    private String graph(String path) {
        return "Import(<" + site + path + "> <" + Profile.OWL_RDF_BASED.iri() + ">)";
    }

    private String whyUnreadable(Locator locator, String path) {
        return failsWith(ImportCode.CANNOT_READ, () -> load(locator, graph(path)))
                .message();
    }

    @Test
    void theBuilderFetchesDataOnlyWhenAllowed() {
        serve("/data", "text/turtle", TRIPLE);
        Rif.Builder builder = Rif.builder().rulesFromString("Document()").data(site + "/data");
        assertThatThrownBy(builder::build).isInstanceOf(RifException.class).hasMessageContaining("allowRemote");
        assertThat(requests).isEmpty();
        Graph model = builder.allowRemote(true).build().reasoner().bind(Graph.emptyGraph);
        assertThat(model.find().mapWith(triple -> triple.getObject().getURI()).toList())
                .containsExactly(site + "/b");
    }

    @Test
    void nothingIsFetchedUnlessAllowed() throws IOException {
        serve("/", "text/turtle", TRIPLE);
        Path owl = Files.writeString(folder.resolve("o.ttl"), OWL_IMPORTS.formatted(site + "/more"));
        Path json = Files.writeString(folder.resolve("d.jsonld"), "{\"@context\": \"" + site + "/context\"}");
        for (Locator locator : List.of(
                Locator.local(),
                Locator.local().map(site + "/g", owl.toString()),
                Locator.local().map(site + "/g", json.toString()))) {
            failsWith(ImportCode.REMOTE_NOT_ALLOWED, () -> load(locator, graph("/g")));
        }
        failsWith(ImportCode.REMOTE_NOT_ALLOWED, () -> load(Locator.local(), "Import(<" + site + "/r>)"));
        failsWith(ImportCode.REMOTE_NOT_ALLOWED, () -> Locator.local().given(site + "/r"));
        assertThat(requests).isEmpty();
    }

    @Test
    void negotiatesRulesOrAGraphAtOneUrl() {
        server.createContext("/both", exchange -> {
            boolean rules = exchange.getRequestHeaders().getFirst("Accept").startsWith("application/rif+xml");
            answer(exchange, rules ? "text/plain" : "text/turtle; charset=utf-8", rules ? "Document()" : TRIPLE);
        });
        Combination loaded = load(REMOTE, "Import(<" + site + "/both>) " + graph("/both"));
        assertThat(loaded.documents()).hasSize(2);
        assertThat(loaded.imported().size()).isEqualTo(1);
    }

    @Test
    void relativeIrisStartFromWhereARedirectEnds() {
        redirect("/old", "/new/rules");
        serve("/new/rules", "text/plain", "Document(Import(<data> <" + Profile.SIMPLE.iri() + ">))");
        serve("/new/data", "application/octet-stream", TRIPLE);
        Combination loaded = load(REMOTE, "Import(<" + site + "/old>)");
        assertThat(loaded.imported().find().next().getObject().getURI()).isEqualTo(site + "/new/b");
    }

    @Test
    void followsOwlImportsAndJsonLdContexts() {
        serve("/ontology", "text/turtle", OWL_IMPORTS.formatted("more"));
        serve("/more", "application/ld+json", "{\"@context\": \"context\", \"@id\": \"urn:x:a\", \"p\": 1}");
        serve("/context", "application/ld+json", "{\"@context\": {\"p\": \"urn:x:p\"}}");
        assertThat(load(REMOTE, graph("/ontology")).imported().size()).isEqualTo(2);
        assertThat(requests).containsExactly("/ontology", "/more", "/context");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Document(Import(<%s>))",
                "Document(Import(<%s> <http://www.w3.org/ns/entailment/RDFS>))",
                "Document(Import(<jar:%s!/a>))",
                "Document(Import(<classpath:/org/rifjena/profiles/rdf.rifps>))"
            })
    void aRemoteDocumentMayNotImportALocalFile(String document) throws IOException {
        Path file = Files.writeString(folder.resolve("private.ttl"), TRIPLE);
        serve("/rules", "text/plain", document.formatted(file.toUri()));
        failsWith(ImportCode.LOCAL_FROM_REMOTE, () -> load(REMOTE, "Import(<" + site + "/rules>)"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                OWL_IMPORTS,
                "<%s> <http://www.w3.org/2007/rif#usedWithProfile> <http://www.w3.org/ns/entailment/Simple> .",
                "{\"@context\": \"%s\"}"
            })
    void norMayARemoteGraph(String graph) throws IOException {
        Path file = Files.writeString(folder.resolve("private.ttl"), TRIPLE);
        serve("/g", "text/plain", graph.formatted(file.toUri()));
        failsWith(ImportCode.LOCAL_FROM_REMOTE, () -> load(REMOTE, graph("/g")));
    }

    @Test
    void norMayRulesInANamedGraphOfRemoteData() throws IOException {
        Path file = Files.writeString(folder.resolve("private.rifps"), "Document()");
        Graph rules = Scenario.turtle("[] a rif:Document ; rif:directives ([a rif:Import ; rif:location '%s']) ."
                        .formatted(file.toUri()))
                .getGraph();
        Directives data = new Directives();
        data.reading(REMOTE.given(site + "/data.trig"));
        data.addAll(Scenario.turtle("ex:rules rif:usedWithProfile <http://www.w3.org/ns/entailment/Simple> .")
                .getGraph());
        failsWith(
                ImportCode.LOCAL_FROM_REMOTE,
                () -> load(REMOTE, "").with(data, REMOTE.graph(Scenario.EX + "rules", rules)));
    }

    @Test
    void aRedirectCannotLeadToAFileOrGoOnForEver() throws IOException {
        redirect(
                "/file",
                Files.writeString(folder.resolve("private.ttl"), TRIPLE).toUri().toString());
        redirect("/loop", "/loop");
        assertThat(whyUnreadable(REMOTE, "/file")).endsWith("which may not be read");
        assertThat(whyUnreadable(REMOTE, "/loop")).endsWith("more than 10 times");
    }

    @Test
    void aConfinedLocatorStaysUnderItsPrefix() {
        serve("/open/g", "text/turtle", TRIPLE);
        serve("/closed", "text/turtle", TRIPLE);
        redirect("/open/away", "/closed");
        Locator confined = REMOTE.confinedTo(List.of(site + "/open/"));
        assertThat(load(confined, graph("/open/g")).imported().size()).isEqualTo(1);
        failsWith(ImportCode.LOCATION_NOT_ALLOWED, () -> load(confined, graph("/closed")));
        failsWith(ImportCode.LOCATION_NOT_ALLOWED, () -> load(confined, graph("/open/%2E%2E/closed")));
        assertThat(whyUnreadable(confined, "/open/away")).endsWith("which may not be read");
        assertThat(requests).containsExactly("/open/g");
    }

    @Test
    void aStatusOtherThanOkIsAnError() {
        assertThat(whyUnreadable(REMOTE, "/absent")).endsWith("status 404");
    }

    @Test
    void theSizeCapCountsUnpackedBytes() {
        server.createContext("/large", exchange -> {
            exchange.getResponseHeaders().set("Content-Encoding", "gzip");
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream out = new GZIPOutputStream(exchange.getResponseBody())) {
                out.write((" ".repeat(10_000) + TRIPLE).getBytes(UTF_8));
            }
        });
        assertThat(load(REMOTE, graph("/large")).imported().size()).isEqualTo(1);
        Locator capped = REMOTE.fetchingWith(new Web(Duration.ofMinutes(1), 10_000));
        assertThat(whyUnreadable(capped, "/large")).contains("larger than the limit of 10,000 bytes");
    }

    @Test
    void everyMemberOfAGzipFileIsWaitedFor() {
        server.createContext("/members", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream body = exchange.getResponseBody()) {
                for (int member = 0; member < 3; member++) {
                    try (OutputStream out = new GZIPOutputStream(CloseShieldOutputStream.wrap(body))) {
                        out.write(("<urn:a> <urn:b> " + member + " .\n").getBytes(UTF_8));
                    }
                    body.flush();
                    LockSupport.parkNanos(100_000_000);
                }
            }
        });
        assertThat(load(REMOTE, graph("/members")).imported().size()).isEqualTo(3);
    }

    @Test
    void aServerThatStallsMeetsTheTimeout() {
        server.createContext("/silent", exchange -> requests.add("/silent"));
        server.createContext("/stalls", exchange -> {
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(TRIPLE.getBytes(UTF_8));
            exchange.getResponseBody().flush();
        });
        Locator hasty = REMOTE.fetchingWith(new Web(Duration.ofMillis(300), 10_000));
        assertThat(whyUnreadable(hasty, "/silent")).endsWith("within the limit of 0.3 s");
        assertThat(whyUnreadable(hasty, "/stalls")).endsWith("within the limit of 0.3 s");
    }
}
