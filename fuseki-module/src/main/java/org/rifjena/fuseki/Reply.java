package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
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
            if (diagnostic.code() == DatasetCode.NO_CONCLUSIONS
                    || diagnostic.code() == EngineCode.CANCELLED
                    || diagnostic.code() == ServerCode.TOO_MANY_READERS) {
                return HttpSC.SERVICE_UNAVAILABLE_503;
            } else if (diagnostic.code() == DatasetCode.CHECKPOINT_FAILED
                    || diagnostic.code() == ServerCode.CANNOT_STORE_RULES
                    || diagnostic.code() == ServerCode.CANNOT_STORE
                    || diagnostic.code() == EngineCode.EXTERNAL_FAILED) {
                return HttpSC.INTERNAL_SERVER_ERROR_500;
            } else if (diagnostic.code() == DatasetCode.GRAPH_READ_ONLY
                    || diagnostic.code() == ServerCode.SECOND_WRITER) {
                return HttpSC.FORBIDDEN_403;
            } else if (diagnostic.code() == ServerCode.RULES_CHANGED) {
                return HttpSC.PRECONDITION_FAILED_412;
            }
        }
        return switch (failure.kind()) {
            case INPUT -> HttpSC.BAD_REQUEST_400;
            case INCONSISTENT -> HttpSC.CONFLICT_409;
            case LIMIT -> HttpSC.UNPROCESSABLE_ENTITY_422;
        };
    }

    static void send(HttpAction action, int status, String type, String body) {
        byte[] bytes = body.getBytes(UTF_8);
        ActionLib.consumeBody(action);
        action.setResponseStatus(status);
        action.setResponseContentType(type + ";charset=utf-8");
        action.setResponseContentLength(bytes.length);
        action.setResponseHeader("X-Content-Type-Options", "nosniff");
        action.setResponseHeader("Cache-Control", "no-store");
        try {
            action.getResponseOutputStream().write(bytes);
        } catch (IOException e) {
            IO.exception(e);
        }
    }
}
