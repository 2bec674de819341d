package org.rifjena.fuseki;

import java.util.List;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.Responses;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Prologue;
import org.rifjena.dataset.DatasetState;
import org.rifjena.diagnostic.RifException;
import org.rifjena.io.Location;
import org.rifjena.query.Query;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.Rulebase;

/** {@code rj:query}: the answers to a RIF condition, in the formats of SPARQL results. */
final class QueryOperation extends RifOperation {
    QueryOperation() {
        super(List.of("GET", "POST"));
    }

    @Override
    void serve(HttpAction action, ServedDataset dataset) {
        String condition = condition(action);
        QueryResult outcome = read(action, dataset, state -> search(state, graph(action, state), condition));
        if (!outcome.variables().isEmpty()) {
            Responses.doResponseResultSet(action, outcome.rowSet(), new Prologue());
        } else if (outcome.holds() || outcome.fails()) {
            Responses.doResponseBoolean(action, outcome.holds());
        } else {
            throw new RifException(RifException.Kind.LIMIT, outcome.incompleteness());
        }
    }

    private static QueryResult search(DatasetState state, Node graph, String condition) {
        Rulebase rules = state.rulebase();
        return QueryEvaluator.over(
                rules,
                state.conclusions(graph).snapshot(),
                state.premises(graph),
                Query.query(rules, Location.ofText("query", condition)),
                rules.settings().newBudget());
    }
}
