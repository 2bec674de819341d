package org.rifjena.infgraph;

import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.rifjena.engine.Budget;
import org.rifjena.explain.Explainer;
import org.rifjena.explain.Report;
import org.rifjena.query.Query;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.TripleSource;

/** Queries and explanations over any graph. The conclusions of a prepared model of the same rules are not derived again. */
public final class GraphQueries {
    private GraphQueries() {}

    public static QueryResult answer(Rulebase rules, Graph graph, Query query, Supplier<Budget> budgets) {
        Graph data = premises(rules, graph);
        if (graph instanceof RifInfGraph model && model.follows(rules) && model.isPrepared()) {
            Materialisation closure = model.closure();
            return QueryEvaluator.over(closure.rulebase(), closure.snapshot(), data, query, budgets.get());
        }
        return QueryEvaluator.fromScratch(rules, TripleSource.of(data), query, budgets);
    }

    public static Report explain(Rulebase rules, Graph graph, String condition) {
        return graph instanceof RifInfGraph model && model.follows(rules) && model.isPrepared()
                ? model.explainer().explain(condition)
                : Explainer.fromScratch(rules, premises(rules, graph), condition);
    }

    private static Graph premises(Rulebase rules, Graph graph) {
        return graph instanceof RifInfGraph model && model.follows(rules) ? model.premises() : graph;
    }
}
