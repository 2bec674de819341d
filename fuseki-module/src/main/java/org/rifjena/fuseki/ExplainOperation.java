package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.rifjena.Explanation;

/** {@code rj:explain}: why a RIF condition or a triple holds, or why it does not. */
final class ExplainOperation {
    private static final String GRAPHVIZ = "text/vnd.graphviz";

    private ExplainOperation() {}

    static void serve(HttpAction action, ServedDataset dataset) {
        RifOperation.expect(action, List.of("q", "triple", "graph"));
        String type = Reply.negotiate(action, List.of(Reply.TEXT, Reply.JSON, GRAPHVIZ));
        String triple = action.getRequestParameter("triple");
        String asked = triple == null ? RifOperation.condition(action) : triple;
        Explanation report = RifOperation.read(
                action,
                dataset,
                (data, graph) -> triple == null ? data.explain(graph, asked) : data.explain(graph, parse(asked)));
        Reply.ok(
                action,
                type,
                switch (type) {
                    case Reply.JSON -> report.json();
                    case GRAPHVIZ -> report.dot();
                    default -> report.text();
                });
    }

    /** A blank node is the one with that very label in the dataset. */
    private static Triple parse(String text) {
        String problem = "there must be just one";
        try {
            List<Triple> triples = RDFParser.fromString(text.strip().endsWith(".") ? text : text + " .", Lang.NTRIPLES)
                    .labelToNode(LabelToNode.createUseLabelAsGiven())
                    .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
                    .toGraph()
                    .find()
                    .toList();
            if (triples.size() == 1) {
                return triples.get(0);
            }
        } catch (RiotException e) {
            problem = String.valueOf(e.getMessage());
        }
        throw RifOperation.badParameter(
                "the parameter triple cannot be read: " + problem, "give a triple in N-Triples");
    }
}
