package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.Responses;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Prologue;
import org.rifjena.diagnostic.RifException;
import org.rifjena.imports.Location;
import org.rifjena.reasoner.Rulebase;
import org.rifjena.reasoner.dataset.DatasetState;
import org.rifjena.reasoner.query.Inquiry;
import org.rifjena.reasoner.query.Outcome;
import org.rifjena.reasoner.query.Search;

/** {@code rj:query}: the answers to a RIF condition, in the formats of SPARQL results. */
final class QueryOperation extends RifOperation {
    QueryOperation() {
        super(List.of("GET", "POST"));
    }

    @Override
    void serve(HttpAction action, ServedDataset dataset) {
        String condition = condition(action);
        Outcome outcome = read(action, dataset, state -> search(state, graph(action, state), condition));
        if (!outcome.variables().isEmpty()) {
            Responses.doResponseResultSet(action, outcome.rowSet(), new Prologue());
        } else if (outcome.holds() || outcome.fails()) {
            Responses.doResponseBoolean(action, outcome.holds());
        } else {
            throw new RifException(RifException.Kind.LIMIT, outcome.doubts());
        }
    }

    private static Outcome search(DatasetState state, Node graph, String condition) {
        Rulebase rules = state.rulebase();
        return Search.over(
                rules,
                state.conclusions(graph).snapshot(),
                state.premises(graph),
                Inquiry.query(rules, Location.ofText("query", condition)),
                rules.settings().newBudget());
    }
}
