package org.rifjena.fuseki;

import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.fuseki.servlets.Responses;
import org.apache.jena.sparql.core.Prologue;
import org.apache.jena.sparql.exec.RowSet;
import org.rifjena.Answers;
import org.rifjena.Input;
import org.rifjena.RifQuery;
import org.rifjena.diagnostic.RifException;

/** {@code rj:query}: the answers to a RIF condition, in the formats of SPARQL results. */
final class QueryOperation {
    private QueryOperation() {}

    static void serve(HttpAction action, ServedDataset dataset) {
        RifQuery query = RifQuery.of(Input.ofText("query", RifOperation.condition(action)));
        Answers answers = RifOperation.read(action, dataset, (data, graph) -> data.query(graph, query));
        RowSet rows = RowSet.adapt(answers.resultSet());
        if (!rows.getResultVars().isEmpty()) {
            Responses.doResponseResultSet(action, rows, new Prologue());
        } else if (answers.verdict() != Answers.Verdict.UNKNOWN) {
            Responses.doResponseBoolean(action, answers.verdict() == Answers.Verdict.YES);
        } else {
            throw new RifException(RifException.Kind.LIMIT, answers.incompleteness());
        }
    }
}
