package org.rifjena.cli.workbench;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryException;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.FmtUtils;
import org.jspecify.annotations.Nullable;
import org.rifjena.RifDataset;
import org.rifjena.cli.sparql.SparqlFailure;
import org.rifjena.cli.sparql.SparqlReader;
import org.rifjena.cli.workbench.ResultTable.Origin;
import org.rifjena.cli.workbench.ResultTable.Question;
import org.rifjena.cli.workbench.ResultTable.Row;
import org.rifjena.diagnostic.Source;
import org.rifjena.model.Namespaces;
import org.rifjena.spi.Internals;

/** The results of a SPARQL query, each with its origin and the triples to explain. */
final class SparqlResults {
    private static final String WAY_OUT = "correct it, or choose RIF for a condition. Updates go to /ds/update";
    private static final String NO_TRIPLES = "No triple of the default graph was traced to this result."
            + " Paths with *, + or |, subqueries and named graphs are not followed.";
    private static final String ONE_MATCH = "These are the facts of one match in the group.";
    private static final String CONSTRUCTED = "The query made this triple. It is not in the default graph.";

    private final RifDataset dataset;
    private final Source source;
    private final Query query;
    private final SerializationContext naming;

    SparqlResults(RifDataset dataset, String text) {
        this.dataset = dataset;
        this.source = Source.of("query", text);
        this.query = SparqlReader.read(source, prefixes(dataset), WAY_OUT);
        this.naming = new SerializationContext(query.getPrefixMapping());
    }

    /** Of two prefixes with one name, that of the rules holds. */
    static Map<String, String> prefixes(RifDataset dataset) {
        Map<String, String> prefixes = new LinkedHashMap<>(Namespaces.WELL_KNOWN);
        prefixes.putAll(dataset.prefixes().getMapping());
        prefixes.putAll(dataset.rulesInForce().prefixes());
        return prefixes;
    }

    ResultTable table(Duration limit) {
        try (QueryExec execution = QueryExec.dataset(dataset)
                .query(query)
                .timeout(Math.max(1, limit.toMillis()), TimeUnit.MILLISECONDS)
                .build()) {
            if (query.isAskType()) {
                return solutions(List.of(), execution.ask() ? List.of(BindingFactory.empty()) : List.of());
            } else if (query.isSelectType()) {
                return solutions(query.getProjectVars(), head(execution.select()));
            }
            return triples(head(Iter.distinct(
                    query.isConstructType() ? execution.constructTriples() : execution.describeTriples())));
        } catch (QueryException failure) {
            throw SparqlFailure.of(source, failure);
        }
    }

    /** One more than is shown, to know whether there are more. */
    private static <T> List<T> head(Iterator<T> results) {
        return Iter.take(results, ResultTable.MAX_ROWS + 1);
    }

    private ResultTable solutions(List<Var> columns, List<Binding> solutions) {
        Provenance provenance = new Provenance(query, dataset, columns, solutions);
        return table(Var.varNames(columns), solutions.stream().map(solution -> {
            List<Triple> triples = provenance.triples(solution);
            String note = query.hasGroupBy() ? ONE_MATCH : "";
            return new Row(
                    columns.stream().map(solution::get).map(this::cell).toList(),
                    provenance.origin(solution),
                    triples.stream().map(SparqlResults::question).toList(),
                    triples.isEmpty() ? NO_TRIPLES : note);
        }));
    }

    private ResultTable triples(List<Triple> triples) {
        DatasetGraph asserted = Internals.withoutConclusions(dataset);
        return table(List.of("subject", "predicate", "object"), triples.stream().map(triple -> {
            boolean isAsserted = asserted.getDefaultGraph().contains(triple);
            boolean holds = isAsserted
                    || (dataset.isReasoning() && dataset.getDefaultGraph().contains(triple));
            return new Row(
                    terms(triple).map(this::cell).toList(),
                    Origin.of(isAsserted, holds),
                    holds ? List.of(question(triple)) : List.of(),
                    holds ? "" : CONSTRUCTED);
        }));
    }

    private static ResultTable table(List<String> columns, Stream<Row> results) {
        List<Row> rows = results.toList();
        boolean more = rows.size() > ResultTable.MAX_ROWS;
        return new ResultTable(columns, more ? rows.subList(0, ResultTable.MAX_ROWS) : rows, more, List.of());
    }

    private String cell(@Nullable Node term) {
        return term == null ? "" : FmtUtils.stringForNode(term, naming);
    }

    /** The explain operation takes a blank node by its very label. */
    private static Question question(Triple triple) {
        return new Question(
                "triple",
                terms(triple)
                        .map(term -> term.isBlank() ? "_:" + term.getBlankNodeLabel() : NodeFmtLib.strNT(term))
                        .collect(Collectors.joining(" ", "", " .")));
    }

    private static Stream<Node> terms(Triple triple) {
        return Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject());
    }
}
