package org.rifjena.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.QueryExecBuilder;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.jspecify.annotations.Nullable;
import org.rifjena.cli.sparql.SparqlFailure;
import org.rifjena.cli.sparql.SparqlReader;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;

/** A SPARQL query of the command line: read with located errors, run by ARQ, and written. */
final class Sparql {
    private static final Pattern FIRST_WORD = Pattern.compile(
            "(?i)(?:\\s|#.*+)*+(?:(?:PREFIX|BASE|VERSION)\\b(?!\\s*+\\()|(?:SELECT|ASK|CONSTRUCT|DESCRIBE)(?![\\w:-]))");

    private final Query query;
    private final Source source;

    /** @param prefixes those that the query need not declare, beside the well-known ones */
    Sparql(Source source, Map<String, String> prefixes) {
        this.source = source;
        Map<String, String> writable = new LinkedHashMap<>(prefixes);
        writable.keySet().removeIf(name -> !TripleWriter.isTurtlePrefix(name));
        this.query = SparqlReader.read(source, writable, "correct the query; a RIF condition goes after -q");
    }

    /** Whether a text starts as a SPARQL query does, and no RIF condition can. */
    static boolean looksLike(String text) {
        return FIRST_WORD.matcher(text).lookingAt();
    }

    /** Writes the answer. */
    void run(DatasetGraph dataset, ReasoningOptions options, TableFormat format, Console console) {
        QueryExecBuilder builder =
                QueryExec.dataset(dataset).query(query).set(ARQ.httpServiceAllowed, options.reading.allowRemote);
        builder.set(ARQConstants.registryFunctions, warningOfUnknown(console));
        Stream.concat(query.getGraphURIs().stream(), query.getNamedGraphURIs().stream())
                .filter(iri -> !dataset.containsGraph(NodeFactory.createURI(iri)))
                .forEach(iri -> console.message(CommandCode.NO_SUCH_GRAPH
                        .at(Span.whole(source), iri)
                        .withHint("FROM chooses among the graphs of the data; give files with --data")));
        Duration timeout = options.timeout().orElse(null);
        if (timeout != null) {
            builder.timeout(Math.max(1, timeout.toMillis()), TimeUnit.MILLISECONDS);
        }
        try (QueryExec execution = builder.build()) {
            if (query.isAskType()) {
                boolean holds = execution.ask();
                console.write(out -> format.write(holds, out));
            } else if (query.isSelectType()) {
                // A query that may be cut short writes nothing until it is whole.
                RowSet rows = timeout == null
                        ? execution.select()
                        : execution.select().materialize();
                console.write(out -> format.write(rows, query.getPrefixMapping().getNsPrefixMap(), out));
            } else {
                Graph graph = query.isConstructType() ? execution.construct() : execution.describe();
                console.write(out -> write(graph, format, out));
            }
        } catch (QueryException failure) {
            throw SparqlFailure.of(source, failure);
        }
    }

    /** ARQ only logs a function that it does not know, and a filter that calls it is false. */
    private FunctionRegistry warningOfUnknown(Console console) {
        return new FunctionRegistry() {
            @Override
            public @Nullable FunctionFactory get(String iri) {
                FunctionFactory function = FunctionRegistry.get().get(iri);
                if (function == null) {
                    console.message(CommandCode.SPARQL_FUNCTION_UNKNOWN.at(Span.whole(source), iri));
                }
                return function;
            }
        };
    }

    private void write(Graph graph, TableFormat format, OutputStream out) throws IOException {
        FactFormat syntax = switch (format) {
            case TABLE -> FactFormat.TTL;
            case TSV, CSV -> FactFormat.NT;
            case JSON -> FactFormat.JSONLD;
        };
        Map<Node, Iterator<Triple>> graphs = Map.of(Quad.defaultGraphIRI, graph.find());
        syntax.write(graphs, query.getPrefixMapping().getNsPrefixMap(), out);
    }
}
