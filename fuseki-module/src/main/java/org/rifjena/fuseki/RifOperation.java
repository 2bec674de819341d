package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.ActionLib;
import org.apache.jena.fuseki.servlets.ActionService;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.ServletOps;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.web.HttpSC;
import org.rifjena.RifDataset;
import org.rifjena.diagnostic.RifException;

/** What our operations have in common: their methods, their parameters, and how they fail. */
final class RifOperation extends ActionService {
    /** Less than a rule file may have, since any number of requests share the heap with the data. */
    private static final int MAX_BODY_BYTES = 64 << 20;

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

    /** Computes something from one commit, about the graph that the request names. */
    static <T> T read(HttpAction action, ServedDataset dataset, BiFunction<RifDataset, Node, T> reader) {
        action.beginRead();
        try {
            return reader.apply(dataset.inferred(), graph(action, dataset.inferred()));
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
        return new String(body(action), UTF_8);
    }

    /** The graph whose conclusions a request is about: the parameter {@code graph}, or else the default graph. */
    private static Node graph(HttpAction action, RifDataset dataset) {
        String iri = action.getRequestParameter("graph");
        if (iri == null || iri.equals("default")) {
            return Quad.defaultGraphIRI;
        }
        Node graph = NodeFactory.createURI(iri);
        if (!dataset.isReasonedOver(graph)) {
            ServletOps.errorNotFound("No such graph is reasoned over on its own");
        }
        return graph;
    }
}
