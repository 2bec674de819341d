package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.web.HttpSC;
import org.rifjena.dataset.DatasetState;
import org.rifjena.explain.Explainer;
import org.rifjena.explain.Report;

/** {@code rj:explain}: why a RIF condition or a triple holds, or why it does not. */
final class ExplainOperation extends RifOperation {
    private static final String GRAPHVIZ = "text/vnd.graphviz";

    ExplainOperation() {
        super(List.of("GET", "POST"));
    }

    @Override
    void serve(HttpAction action, ServedDataset dataset) {
        String type = Reply.negotiate(action, List.of(Reply.TEXT, Reply.JSON, GRAPHVIZ));
        String triple = action.getRequestParameter("triple");
        String asked = triple == null ? condition(action) : triple;
        Report report = read(action, dataset, state -> {
            Explainer explainer = explainer(state, graph(action, state));
            return triple == null ? explainer.explain(asked) : explainer.explain(parse(asked));
        });
        Reply.ok(
                action,
                type,
                switch (type) {
                    case Reply.JSON -> report.json();
                    case GRAPHVIZ -> report.dot();
                    default -> report.text();
                });
    }

    private static Explainer explainer(DatasetState state, Node graph) {
        return new Explainer(state.rulebase(), state.conclusions(graph).snapshot(), state.premises(graph));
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
        throw new ActionErrorException(
                HttpSC.BAD_REQUEST_400,
                "The parameter triple takes a triple in N-Triples: " + problem.replaceAll("[^ -~]", "?"),
                null);
    }
}
