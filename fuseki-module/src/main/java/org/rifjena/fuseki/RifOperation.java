package org.rifjena.fuseki;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.ActionLib;
import org.apache.jena.fuseki.servlets.ActionService;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.web.HttpSC;
import org.rifjena.Input;
import org.rifjena.RifDataset;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.spi.Texts;

/** What our operations have in common: their methods, their parameters, and how they fail. */
final class RifOperation extends ActionService {
    /** Less than a rule file may have, since any number of requests share the heap with the data. */
    private static final int MAX_BODY_BYTES = 64 << 20;

    /** The parameter that scripts in a browser add to get past caches. */
    private static final String CACHE_BUSTER = "_";

    private final List<String> methods;
    private final BiConsumer<HttpAction, ServedDataset> handler;

    /** @param handler answers a request. A {@link RifException} becomes the response */
    RifOperation(BiConsumer<HttpAction, ServedDataset> handler, String... methods) {
        this.handler = handler;
        this.methods = List.of(methods);
    }

    @Override
    public void process(HttpAction action) {
        ServiceMetrics.bindAll(action.getServletContext());
        String method = action.getRequestMethod();
        if (methods.contains(method)) {
            executeLifecycle(action);
            return;
        }
        action.setResponseHeader("Allow", String.join(",", methods) + ",OPTIONS");
        if (method.equals("OPTIONS")) {
            ServletOps.success(action);
        } else {
            ServletOps.errorMethodNotAllowed(method);
        }
    }

    /** A wrapper may be there to hide graphs, so none is looked through. */
    @Override
    public void validate(HttpAction action) {
        if (!(action.getDataset() instanceof ServedDataset)) {
            ServletOps.errorBadRequest("This operation needs a service whose fuseki:dataset is an rj:Dataset");
        }
    }

    @Override
    public void execute(HttpAction action) {
        try {
            handler.accept(action, (ServedDataset) action.getDataset());
        } catch (RifException e) {
            Reply.failure(action, e);
        }
    }

    /** Refuses a parameter that would be ignored, since the answer would then be to another question. */
    static void expect(HttpAction action, List<String> once, String... repeatable) {
        List<String> known = Stream.concat(once.stream(), Stream.of(repeatable)).toList();
        Map<String, String[]> given;
        try {
            // A body of rules may claim to be a form, and must not be read as one.
            given = known.isEmpty() && action.getRequestQueryString() == null
                    ? Map.of()
                    : action.getRequestParameterMap();
        } catch (RuntimeException malformed) {
            throw badParameter(
                    "the parameters cannot be decoded", "percent-encode them in UTF-8, as curl --data-urlencode does");
        }
        given.forEach((name, values) -> {
            if (once.contains(name) && values.length > 1) {
                throw badParameter("the parameter " + name + " is given more than once", "keep one value");
            } else if (!known.contains(name) && (known.isEmpty() || !name.equals(CACHE_BUSTER))) {
                throw badParameter(
                        "this request has no parameter \"" + StringUtils.abbreviate(name, 60) + "\"",
                        Texts.nearest(name, known)
                                .map(near -> "did you mean " + near + "?")
                                .orElse(known.isEmpty() ? "it takes none" : "it takes " + String.join(", ", known)));
            }
        });
    }

    static RifException badParameter(String message, String hint) {
        return new RifException(ServerCode.BAD_PARAMETER.at(Span.NONE, message, hint));
    }

    /** Computes something from one commit, about the parameter {@code graph}, or else the default graph. */
    static <T> T read(HttpAction action, ServedDataset dataset, BiFunction<RifDataset, Node, T> reader) {
        String iri = action.getRequestParameter("graph");
        Node graph = iri == null || iri.equals("default") ? Quad.defaultGraphIRI : NodeFactory.createURI(iri);
        action.beginRead();
        try {
            return reader.apply(dataset.inferred(), graph);
        } finally {
            action.endRead();
        }
    }

    static byte[] body(HttpAction action) {
        try {
            byte[] bytes = action.getRequestInputStream().readNBytes(MAX_BODY_BYTES + 1);
            if (bytes.length > MAX_BODY_BYTES) {
                throw new ActionErrorException(
                        HttpSC.PAYLOAD_TOO_LARGE_413, "The limit is " + MAX_BODY_BYTES + " bytes", null);
            }
            return bytes;
        } catch (IOException e) {
            throw WholeBody.cutShort(e);
        }
    }

    /** A RIF condition: the parameter {@code q}, or else the body of a POST. */
    static String condition(HttpAction action) {
        String given = action.getRequestParameter("q");
        if (given != null) {
            return given;
        }
        if (!action.getRequestMethod().equals("POST") || ActionLib.isHTMLForm(action)) {
            ServletOps.errorBadRequest("Give a RIF condition as the parameter q, or POST it as text/plain");
        }
        return Input.ofBytes("query", body(action), action.getRequestRequestURL())
                .text()
                .text();
    }
}
