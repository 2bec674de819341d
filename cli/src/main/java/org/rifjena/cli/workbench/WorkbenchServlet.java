package org.rifjena.cli.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.fuseki.main.FusekiServer;
import org.apache.jena.system.Txn;
import org.rifjena.RifDataset;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.model.Document;
import org.rifjena.spi.Hints;
import org.rifjena.spi.Internals;
import org.rifjena.spi.JsonReports;

/**
 * Serves the page. It uses the dataset's own operations for rules, proofs and statistics, and these routes for what
 * they do not say: which results of a query are inferred, and from which facts.
 */
public final class WorkbenchServlet extends HttpServlet {
    /** The editor's style sheet draws its marks with {@code data:} images. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self';"
            + " img-src 'self' data:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static final String JSON = "application/json";
    private static final int MAX_QUERY_BYTES = 1 << 20;

    /** Nobody can stop a query from the page, so it has a time limit even where the server has none. */
    private static final Duration QUERY_TIME = Duration.ofSeconds(60);

    private final transient RifDataset dataset;
    private final Duration queryTime;

    private WorkbenchServlet(RifDataset dataset, Optional<Duration> timeout) {
        this.queryTime = timeout.orElse(QUERY_TIME);
        this.dataset = dataset;
    }

    /** Puts the page at the root of a server that has the dataset at {@code /ds}. */
    public static void addTo(FusekiServer.Builder server, RifDataset dataset, Optional<Duration> timeout) {
        server.addServlet("", new WorkbenchServlet(dataset, timeout))
                .addServlet("/workbench/*", new WorkbenchServlet(dataset, timeout));
    }

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String path = request.getServletPath().isEmpty() ? "/index.html" : path(request);
        if (path.equals("/source")) {
            answer(response, WorkbenchServlet::source);
            return;
        } else if (path.equals("/prefixes")) {
            answer(response, WorkbenchServlet::prefixes);
            return;
        }
        Optional<Assets.Asset> asset = Assets.find(path);
        if (asset.isPresent()) {
            send(
                    response,
                    HttpServletResponse.SC_OK,
                    asset.get().type(),
                    asset.get().text());
        } else {
            notFound(response);
        }
    }

    @Override
    protected void doPost(HttpServletRequest request, HttpServletResponse response) throws IOException {
        byte[] body = request.getInputStream().readNBytes(MAX_QUERY_BYTES + 1);
        if (body.length > MAX_QUERY_BYTES) {
            send(response, HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE, "text/plain", "A query may have 1 MB.");
            return;
        }
        String query = new String(body, UTF_8);
        switch (path(request)) {
            case "/sparql" ->
                answer(
                        response,
                        data -> new SparqlResults(data, query).table(queryTime).json());
            case "/rif" ->
                answer(
                        response,
                        data -> new RifResults(data, query).table(queryTime).json());
            default -> notFound(response);
        }
    }

    private static String path(HttpServletRequest request) {
        return Objects.requireNonNullElse(request.getPathInfo(), "");
    }

    /**
     * The first document as it was written, by which the page knows whether a line of it is a line of the editor, and
     * the query for its conclusions.
     */
    private static JsonObject source(RifDataset data) {
        List<Document> documents = data.rules().documents();
        Source first =
                documents.isEmpty() ? Source.named("") : documents.get(0).span().source();
        JsonObject json = new JsonObject();
        json.put("file", first.name());
        json.put("text", first.text());
        json.put("opening", OpeningQuery.of(data));
        return json;
    }

    private static JsonObject prefixes(RifDataset data) {
        JsonObject json = new JsonObject();
        Internals.prefixes(data).forEach(json::put);
        return json;
    }

    private void answer(HttpServletResponse response, Function<RifDataset, JsonObject> reader) throws IOException {
        try {
            JsonObject json = Txn.calculateRead(dataset, () -> reader.apply(dataset));
            send(response, HttpServletResponse.SC_OK, JSON, json.toString());
        } catch (RifException e) {
            JsonObject json = new JsonObject();
            json.put("diagnostics", JsonReports.diagnostics(Hints.SETTINGS.reword(e.diagnostics())));
            send(response, HttpServletResponse.SC_BAD_REQUEST, JSON, json.toString());
        }
    }

    private static void notFound(HttpServletResponse response) throws IOException {
        send(response, HttpServletResponse.SC_NOT_FOUND, "text/plain", "Not found. The workbench is at /.");
    }

    private static void send(HttpServletResponse response, int status, String type, String body) throws IOException {
        response.setStatus(status);
        response.setContentType(type + ";charset=utf-8");
        response.setHeader("Content-Security-Policy", POLICY);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-store");
        response.getOutputStream().write(body.getBytes(UTF_8));
    }
}
