package org.rifjena.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.commons.io.IOUtils;

/**
 * Fetches documents over HTTP.
 *
 * @param timeout for one document, from the first request to the last byte
 * @param maxBytes the size of the largest document, once unpacked
 */
record Web(Duration timeout, int maxBytes) {
    static final Web DEFAULT = new Web(Duration.ofSeconds(60), 256 << 20);

    private static final int MAX_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    /** Made on first use, as it starts a thread and loads TLS. */
    private static final class Shared {
        static final HttpClient CLIENT = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(ProxySelector.getDefault())
                .build();
    }

    static boolean isWeb(String iri) {
        return iri.regionMatches(true, 0, "http:", 0, 5) || iri.regionMatches(true, 0, "https:", 0, 6);
    }

    /** @param mayVisit says which URLs a redirect may lead to */
    Content fetch(String url, String accept, Predicate<String> mayVisit) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            URI uri = URI.create(url);
            for (int hop = 0; hop <= MAX_REDIRECTS; hop++) {
                HttpRequest request = HttpRequest.newBuilder(uri)
                        .header("Accept", accept)
                        .header("Accept-Encoding", "gzip")
                        .timeout(Duration.ofNanos(Math.max(1, deadline - System.nanoTime())))
                        .build();
                HttpResponse<InputStream> response =
                        Shared.CLIENT.send(request, HttpResponse.BodyHandlers.ofInputStream());
                try (InputStream body = response.body()) {
                    Optional<String> next = response.headers().firstValue("Location");
                    if (!REDIRECTS.contains(response.statusCode()) || next.isEmpty()) {
                        return content(response, body, deadline);
                    }
                    uri = redirect(uri, next.get(), mayVisit);
                }
            }
            throw new IOException("it redirects more than " + MAX_REDIRECTS + " times");
        } catch (IllegalArgumentException e) {
            throw new IOException("it is not a valid URL: " + e.getMessage(), e);
        } catch (ConnectException e) {
            throw new Location.Unavailable("no connection could be made to the server", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the download was interrupted");
        } catch (IOException e) {
            throw System.nanoTime() - deadline < 0 ? e : tooSlow();
        }
    }

    private static URI redirect(URI from, String location, Predicate<String> mayVisit) throws IOException {
        URI to = (from.getRawPath().isEmpty() ? from.resolve("/") : from)
                .resolve(location)
                .normalize();
        if (!isWeb(to.toString()) || !mayVisit.test(to.toString())) {
            throw new IOException("it redirects to " + to + ", which may not be read");
        }
        return to;
    }

    private Content content(HttpResponse<InputStream> response, InputStream body, long deadline) throws IOException {
        if (response.statusCode() != 200) {
            throw new Location.Unavailable("the server answered with status " + response.statusCode(), null);
        }
        if (response.headers().firstValueAsLong("Content-Length").orElse(0) > maxBytes) {
            throw tooLarge();
        }
        String type = response.headers().firstValue("Content-Type").orElse("");
        String mediaType = type.replaceFirst(";.*", "").strip().toLowerCase(Locale.ROOT);
        String base = response.uri().toString();
        byte[] bytes = download(body, base, deadline);
        return Content.of(new ByteArrayInputStream(bytes), base, mediaType);
    }

    /** The client's own timeout ends with the headers, so a watchdog closes a body that is late. */
    private byte[] download(InputStream body, String base, long deadline) throws IOException {
        CompletableFuture<Boolean> late = new CompletableFuture<Boolean>()
                .completeOnTimeout(true, deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        CompletableFuture<Void> watchdog = late.thenRun(() -> IOUtils.closeQuietly(body));
        try (Content content = Content.of(body, base, "")) {
            byte[] bytes = content.bytes().readNBytes(maxBytes + 1);
            if (late.isDone()) {
                throw tooSlow();
            }
            if (bytes.length > maxBytes) {
                throw tooLarge();
            }
            return bytes;
        } finally {
            watchdog.cancel(false);
            late.complete(false);
        }
    }

    private IOException tooSlow() {
        return new Location.Unavailable(
                "it did not arrive within the limit of " + timeout.toMillis() / 1000.0 + " s", null);
    }

    private IOException tooLarge() {
        return new IOException(
                String.format(Locale.ROOT, "it is larger than the limit of %,d bytes for a remote document", maxBytes));
    }
}
