package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.riot.WebContent;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.system.Txn;
import org.apache.jena.web.HttpSC;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;

/** {@code rj:changes}: what has changed since a token. It waits and writes on threads of its own, as Fuseki has few. */
final class ChangesOperation {
    private static final String INFERRED = "urn:rif-jena:inferred";
    private static final int MOST_READERS = 1000;
    private static final double LONGEST_WAIT_SECONDS = 600;

    private final ExecutorService readers = new ThreadPoolExecutor(
            0, MOST_READERS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), ChangesOperation::daemon);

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

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "rif-changes");
        thread.setDaemon(true);
        return thread;
    }

    private static Asked parse(HttpAction action, ServedDataset dataset) {
        String wait = Objects.requireNonNullElse(action.getRequestParameter("wait"), "0");
        if (!wait.matches("\\d+(\\.\\d+)?")) {
            ServletOps.errorBadRequest("Give wait as a number of seconds");
        }
        String graph = action.getRequestParameter("graph");
        if (graph != null && !graph.equals(INFERRED)) {
            ServletOps.errorBadRequest("Give graph as " + INFERRED + ", or leave it out");
        }
        Set<String> predicates = new HashSet<>();
        for (String iri : action.getRequestParameterMap().getOrDefault("predicate", new String[0])) {
            if (!iri.matches("[A-Za-z][A-Za-z0-9+.-]*:[^\\s<>]*")) {
                ServletOps.errorBadRequest(
                        "Give predicate as a full IRI, without angle brackets, or as a prefixed name");
            }
            // A prefixed name has the form of an IRI too.
            predicates.add(iri);
            PrefixMap ofRules =
                    PrefixMapFactory.create(dataset.inferred().rules().prefixes());
            Optional.ofNullable(ofRules.expand(iri)).ifPresent(predicates::add);
            Txn.calculateRead(
                            dataset,
                            () -> Optional.ofNullable(dataset.prefixes().expand(iri)))
                    .ifPresent(predicates::add);
        }
        return new Asked(
                action.getRequestParameter("since"),
                line -> line.matches(graph != null, predicates),
                Duration.ofMillis((long) (1000 * Math.min(Double.parseDouble(wait), LONGEST_WAIT_SECONDS))));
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
            response.setHeader("Cache-Control", "no-store");
            response.setHeader("X-Content-Type-Options", "nosniff");
            if (batch.isPresent()) {
                write(batch.get(), response);
            } else {
                response.setStatus(HttpSC.GONE_410);
                response.setContentType(Reply.TEXT + ";charset=utf-8");
                response.getOutputStream()
                        .write((ServerCode.HISTORY_GONE.at(Span.NONE).render() + "\n").getBytes(UTF_8));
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

    /** With a length, so that a reader can tell a patch that is cut short. */
    private static void write(ChangeFeed.Batch batch, HttpServletResponse response) throws IOException {
        byte[] begin = "TX .\n".getBytes(UTF_8);
        byte[] end = "TC .\n".getBytes(UTF_8);
        response.setStatus(HttpSC.OK_200);
        response.setHeader("RIF-Version", batch.token());
        response.setContentType(WebContent.contentTypePatch + ";charset=utf-8");
        response.setContentLengthLong(batch.commits().stream()
                .mapToLong(lines -> begin.length
                        + end.length
                        + lines.stream().mapToLong(PatchLine::length).sum())
                .sum());
        OutputStream out = response.getOutputStream();
        for (List<PatchLine> lines : batch.commits()) {
            out.write(begin);
            for (PatchLine line : lines) {
                line.write(out);
            }
            out.write(end);
        }
    }
}
