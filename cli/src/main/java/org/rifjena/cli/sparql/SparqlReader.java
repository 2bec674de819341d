package org.rifjena.cli.sparql;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.QueryParseException;
import org.apache.jena.query.Syntax;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Namespaces;

/** Reads a SPARQL query, with located errors. */
public final class SparqlReader {
    private static final Pattern PLACE = Pattern.compile("(?i)(?: at )?line (\\d+), column (\\d+)[.:]? *");

    private SparqlReader() {}

    /**
     * Reads a query, or throws a {@link RifException}.
     *
     * @param prefixes those that the query need not declare, beside the well-known ones
     * @param wayOut the hint for a text that is no query
     */
    public static Query read(Source source, Map<String, String> prefixes, String wayOut) {
        Query query = new Query();
        Namespaces.WELL_KNOWN.forEach(query::setPrefix);
        prefixes.forEach(query::setPrefix);
        try {
            return QueryFactory.parse(query, source.text(), null, Syntax.syntaxSPARQL_12);
        } catch (QueryException failure) {
            throw unreadable(source, failure, wayOut);
        }
    }

    private static RifException unreadable(Source source, QueryException failure, String wayOut) {
        if (failure.getCause() instanceof StackOverflowError) {
            return new RifException(CommandCode.BAD_SPARQL.at(
                    Span.at(source, 1, 1),
                    "this query is nested too deeply to be read",
                    "use fewer levels of braces and parentheses"));
        }
        String message =
                String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        Matcher place = PLACE.matcher(message);
        Span span = Span.at(source, 1, 1);
        if (place.find()) {
            span = Span.at(source, Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2)));
            message = (message.substring(0, place.start()) + " " + message.substring(place.end())).strip();
        } else if (failure instanceof QueryParseException located && located.getLine() > 0) {
            span = Span.at(source, located.getLine(), located.getColumn());
        }
        String hint =
                message.contains("prefixed name") ? "declare it with PREFIX, or with Rif.Builder.prefix(...)" : wayOut;
        return new RifException(CommandCode.BAD_SPARQL.at(span, "this is not a SPARQL query: " + message, hint));
    }
}
