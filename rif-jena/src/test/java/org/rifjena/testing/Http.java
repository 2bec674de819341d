package org.rifjena.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;

/** A client of a server that a test started on loopback. SPARQL may use the prefixes {@code :} and {@code fam:}. */
public record Http(int port, List<String> headers) {
    private static final String PREFIXES = "PREFIX : <" + Scenario.EX + "> PREFIX fam: <http://example.org/family#> ";
    private static volatile HttpClient client = newClient();

    /** A response. */
    public record Answer(int status, String body, HttpHeaders headers) {
        /** Checks the status, and that the body has each of the fragments. */
        public Answer is(int expected, String... fragments) {
            assertThat(status).as(body).isEqualTo(expected);
            List.of(fragments).forEach(fragment -> assertThat(body).contains(fragment));
            return this;
        }

        public JsonObject json() {
            return JSON.parse(body);
        }

        /** The rows of CSV results, sorted, without namespaces. */
        public List<String> rows() {
            return is(200).body
                    .lines()
                    .skip(1)
                    .map(row -> row.replaceAll("http://example.org/(family#)?", ""))
                    .sorted()
                    .toList();
        }
    }

    public Http(int port) {
        this(port, List.of());
    }

    private static HttpClient newClient() {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
    }

    public static String encode(String parameter) {
        return URLEncoder.encode(parameter, UTF_8);
    }

    public Http with(String header, String value) {
        return new Http(
                port, Stream.concat(headers.stream(), Stream.of(header, value)).toList());
    }

    public Http accepting(String type) {
        return with("Accept", type);
    }

    public Answer get(String path) {
        return send("GET", path, "");
    }

    public Answer query(String sparql) {
        return accepting("text/csv").get("/ds/query?query=" + encode(PREFIXES + sparql));
    }

    public List<String> select(String sparql) {
        return query(sparql).rows();
    }

    public Answer update(String sparql) {
        return with("Content-Type", "application/sparql-update").send("POST", "/ds/update", PREFIXES + sparql);
    }

    public Answer turtle(String method, String path, String turtle) {
        return with("Content-Type", "text/turtle").send(method, path, PREFIXES + turtle);
    }

    public Answer send(String method, String path, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://localhost:" + port + path))
                .timeout(Duration.ofMinutes(2))
                .method(method, body.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(body));
        for (int i = 0; i < headers.size(); i += 2) {
            request.header(headers.get(i), headers.get(i + 1));
        }
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            if (!body.isEmpty() && response.statusCode() >= 400) {
                // A server that refuses a body unread may close the connection just as the next request takes it.
                client = newClient();
            }
            return new Answer(response.statusCode(), response.body(), response.headers());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
