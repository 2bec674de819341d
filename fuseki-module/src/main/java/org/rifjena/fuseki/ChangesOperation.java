package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.riot.WebContent;
import org.apache.jena.system.Txn;
import org.apache.jena.web.HttpSC;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Internals;

/** {@code rj:changes}: what has changed since a token. It waits and writes on threads of its own, as Fuseki has few. */
final class ChangesOperation {
    private static final String INFERRED = "urn:rif-jena:inferred";
    private static final int MOST_READERS = 1000;
    private static final double LONGEST_WAIT_SECONDS = 600;

    private final ExecutorService readers = new ThreadPoolExecutor(
            0,
            MOST_READERS,
            1,
            TimeUnit.MINUTES,
            new SynchronousQueue<>(),
            BasicThreadFactory.builder()
                    .namingPattern("rif-changes")
                    .daemon(true)
                    .build());

    private record Asked(@Nullable String since, Predicate<PatchLine> wanted, Duration patience) {}

    void serve(HttpAction action, ServedDataset dataset) {
        Asked asked = parse(action, dataset);
        String since = asked.since();
        if (!action.getRequest().isAsyncSupported()
                || (since != null && !dataset.feed().knows(since))) {
            answer(asked, dataset, action.getResponse());
            return;
        }
        action.setResponseStatus(HttpSC.OK_200);
        AsyncContext later = action.getRequest().startAsync();
        later.setTimeout(0);
        HttpServletResponse response = (HttpServletResponse) later.getResponse();
        try {
            readers.execute(() -> {
                try {
                    answer(asked, dataset, response);
                } finally {
                    later.complete();
                }
            });
        } catch (RejectedExecutionException e) {
            Reply.failure(action, new RifException(ServerCode.TOO_MANY_READERS.at(Span.NONE, MOST_READERS)));
            later.complete();
        }
    }

    private static Asked parse(HttpAction action, ServedDataset dataset) {
        RifOperation.expect(action, List.of("since", "wait", "graph"), "predicate");
        String wait = Objects.requireNonNullElse(action.getRequestParameter("wait"), "0");
        if (!wait.matches("\\d+(\\.\\d+)?")) {
            throw RifOperation.badParameter("wait cannot be \"" + wait + "\"", "give a number of seconds");
        }
        String graph = action.getRequestParameter("graph");
        if (graph != null && !graph.equals(INFERRED)) {
            throw RifOperation.badParameter(
                    "graph cannot be \"" + graph + "\"", "give " + INFERRED + ", or leave it out");
        }
        Set<String> predicates = Stream.of(action.getRequestParameterMap().getOrDefault("predicate", new String[0]))
                .map(name -> Txn.calculateRead(dataset, () -> iri(name, Internals.prefixes(dataset.inferred()))))
                .collect(Collectors.toSet());
        return new Asked(
                action.getRequestParameter("since"),
                line -> line.matches(graph != null, predicates),
                Duration.ofMillis((long) (1000 * Math.min(Double.parseDouble(wait), LONGEST_WAIT_SECONDS))));
    }

    /** A name with a misspelt prefix has the form of an IRI too, and would match nothing. */
    private static String iri(String name, Map<String, String> prefixes) {
        String[] parts = name.split(":", 2);
        if (parts.length == 2 && !parts[1].startsWith("//") && prefixes.containsKey(parts[0])) {
            return prefixes.get(parts[0]) + parts[1];
        } else if (!name.matches("<[^\\s<>]+>|(urn:|[A-Za-z][\\w+.-]*://)[^\\s<>]+")) {
            throw RifOperation.badParameter(
                    "the predicate " + name + " has no known prefix",
                    "give a prefix of the rules or the data, or an <IRI>");
        }
        return StringUtils.strip(name, "<>");
    }

    @SuppressWarnings("EmptyCatch")
    private static void answer(Asked asked, ServedDataset dataset, HttpServletResponse response) {
        try {
            String since = asked.since();
            Optional<ChangeFeed.Batch> batch = since == null
                    ? Optional.of(new ChangeFeed.Batch(List.of(), dataset.feed().token()))
                    : dataset.feed().since(since, asked.wanted(), asked.patience());
            response.setHeader(
                    "RIF-Rules-ETag", dataset.rules().tag(dataset.inferred().rules()));

            if (batch.isPresent()) {
                write(batch.get(), response);
            } else {
                Reply.send(
                        response,
                        HttpSC.GONE_410,
                        Reply.TEXT,
                        ServerCode.HISTORY_GONE.at(Span.NONE).render() + "\n");
            }
        } catch (InterruptedException e) {
            response.setStatus(HttpSC.SERVICE_UNAVAILABLE_503);
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            // The reader has gone, and can ask again with the same token.
        } catch (RuntimeException e) {
            response.setStatus(HttpSC.INTERNAL_SERVER_ERROR_500);
            dataset.log().warning().accept("The changes could not be read: " + e);
        }
    }

    private static void write(ChangeFeed.Batch batch, HttpServletResponse response) throws IOException {
        byte[] begin = "TX .\n".getBytes(UTF_8);
        byte[] end = "TC .\n".getBytes(UTF_8);
        long length = batch.commits().stream()
                .mapToLong(lines -> begin.length
                        + end.length
                        + lines.stream().mapToLong(PatchLine::length).sum())
                .sum();
        response.setHeader("RIF-Version", batch.token());
        OutputStream out = Reply.begin(response, HttpSC.OK_200, WebContent.contentTypePatch, length);
        for (List<PatchLine> lines : batch.commits()) {
            out.write(begin);
            for (PatchLine line : lines) {
                line.write(out);
            }
            out.write(end);
        }
    }
}
