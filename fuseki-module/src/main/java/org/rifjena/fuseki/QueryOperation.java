package org.rifjena.fuseki;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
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
    /** The last six are those by which Fuseki chooses the form of results. */
    private static final List<String> PARAMETERS =
            List.of("q", "graph", "output", "format", "results", "force-accept", "callback", "stylesheet");

    /** Clients and proxies bound the size of a response's headers. */
    private static final int MOST_WARNINGS = 10;

    private static final int LONGEST_WARNING = 300;

    private QueryOperation() {}

    static void serve(HttpAction action, ServedDataset dataset) {
        RifOperation.expect(action, PARAMETERS);
        RifQuery query = RifQuery.of(Input.ofText("query", RifOperation.condition(action)));
        Answers answers = RifOperation.read(action, dataset, (data, graph) -> data.query(graph, query));
        // The formats of results have no place for these.
        answers.diagnostics().stream()
                .limit(MOST_WARNINGS)
                .map(warning ->
                        StringUtils.abbreviate(warning.code().name() + ": " + warning.message(), LONGEST_WARNING))
                .forEach(line -> action.getResponse().addHeader("RIF-Warning", line.replaceAll("[^ -~]", "?")));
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
