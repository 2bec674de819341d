package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.jena.atlas.io.IO;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.atlas.web.AcceptList;
import org.apache.jena.atlas.web.MediaType;
import org.apache.jena.fuseki.servlets.ActionLib;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.web.HttpSC;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.spi.Hints;
import org.rifjena.spi.JsonReports;

/** Writes responses. Fuseki's own error writer cuts short any message that is not ASCII, and ours quote users' text. */
final class Reply {
    static final String TEXT = "text/plain";
    static final String JSON = "application/json";
    static final List<String> RDF =
            List.of("text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json");

    /** The statuses that do not follow from the kind of a failure. */
    private static final Map<Code, Integer> STATUSES = Map.ofEntries(
            entry(DatasetCode.GRAPH_READ_ONLY, HttpSC.FORBIDDEN_403),
            entry(ServerCode.SECOND_WRITER, HttpSC.FORBIDDEN_403),
            entry(DatasetCode.NOT_REASONED_OVER, HttpSC.NOT_FOUND_404),
            entry(ServerCode.RULES_CHANGED, HttpSC.PRECONDITION_FAILED_412),
            entry(DatasetCode.CHECKPOINT_FAILED, HttpSC.INTERNAL_SERVER_ERROR_500),
            entry(ServerCode.CANNOT_STORE_RULES, HttpSC.INTERNAL_SERVER_ERROR_500),
            entry(ServerCode.CANNOT_STORE, HttpSC.INTERNAL_SERVER_ERROR_500),
            entry(EngineCode.EXTERNAL_FAILED, HttpSC.INTERNAL_SERVER_ERROR_500),
            entry(DatasetCode.NO_CONCLUSIONS, HttpSC.SERVICE_UNAVAILABLE_503),
            entry(EngineCode.CANCELLED, HttpSC.SERVICE_UNAVAILABLE_503),
            entry(ServerCode.TOO_MANY_READERS, HttpSC.SERVICE_UNAVAILABLE_503));

    private Reply() {}

    /** The type that the client likes best, the first if it does not say. Answers 406 if it takes none. */
    static String negotiate(HttpAction action, List<String> offered) {
        String accept = action.getRequestHeader("Accept");
        MediaType best = accept == null || accept.isBlank() || accept.strip().equals("*/*")
                ? MediaType.create(offered.get(0))
                : AcceptList.match(new AcceptList(accept), AcceptList.create(offered.toArray(String[]::new)));
        if (best == null) {
            ServletOps.error(HttpSC.NOT_ACCEPTABLE_406, "This can be had as " + String.join(", ", offered));
        }
        return Objects.requireNonNull(best).getContentTypeStr();
    }

    static void ok(HttpAction action, String type, String body) {
        send(action, HttpSC.OK_200, type, body);
    }

    static void diagnostics(HttpAction action, int status, List<Diagnostic> diagnostics) {
        JsonObject report = new JsonObject();
        report.put("ok", diagnostics.stream().noneMatch(Diagnostic::isError));
        report.put("diagnostics", JsonReports.diagnostics(Hints.SETTINGS.reword(diagnostics)));
        send(action, status, JSON, report.toString());
    }

    /** Says why a request failed: as text, or as JSON to a client that asks for that by name. */
    static void failure(HttpAction action, RifException failure) {
        String accept = action.getRequestHeader("Accept");
        if (accept != null && accept.contains(JSON)) {
            diagnostics(action, status(failure), failure.diagnostics());
        } else {
            send(action, status(failure), TEXT, Hints.SETTINGS.render(failure.diagnostics()) + "\n");
        }
    }

    private static int status(RifException failure) {
        for (Diagnostic diagnostic : failure.diagnostics()) {
            Integer status = STATUSES.get(diagnostic.code());
            if (status != null) {
                return status;
            }
        }
        return switch (failure.kind()) {
            case INPUT -> HttpSC.BAD_REQUEST_400;
            case INCONSISTENT -> HttpSC.CONFLICT_409;
            case LIMIT -> HttpSC.UNPROCESSABLE_ENTITY_422;
        };
    }

    static void send(HttpAction action, int status, String type, String body) {
        ActionLib.consumeBody(action);
        try {
            send(action.getResponse(), status, type, body);
        } catch (IOException e) {
            IO.exception(e);
        }
    }

    static void send(HttpServletResponse response, int status, String type, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        begin(response, status, type, bytes.length).write(bytes);
    }

    /** Gives the stream for a body. By its length, a client can tell if it is cut short. */
    static OutputStream begin(HttpServletResponse response, int status, String type, long length) throws IOException {
        response.setStatus(status);
        response.setContentType(type + ";charset=utf-8");
        response.setContentLengthLong(length);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader("Cache-Control", "no-store");
        return response.getOutputStream();
    }
}
