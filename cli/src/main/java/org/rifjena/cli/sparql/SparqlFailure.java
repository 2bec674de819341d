package org.rifjena.cli.sparql;

import java.util.List;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.QueryDeniedException;
import org.apache.jena.query.QueryException;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;

/** Words what ARQ throws while it runs a query. */
public final class SparqlFailure {
    private SparqlFailure() {}

    public static RifException of(Source query, QueryException failure) {
        Span span = Span.whole(query);
        if (failure instanceof QueryCancelledException) {
            return new RifException(RifException.Kind.LIMIT, List.of(CommandCode.SPARQL_TIME_LIMIT.at(span)), failure);
        }
        String reason = failure instanceof QueryDeniedException
                ? "SERVICE needs --allow-remote"
                : String.valueOf(failure.getMessage());
        return new RifException(RifException.Kind.INPUT, List.of(CommandCode.SPARQL_FAILED.at(span, reason)), failure);
    }
}
