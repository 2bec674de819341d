package org.rifjena.cli.workbench;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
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
import org.rifjena.spi.Internals;

/** The results of a SPARQL query, each with its origin and the triples to explain. */
final class SparqlResults {
    private static final String WAY_OUT =
            "correct it, or choose RIF for a condition. Updates go to the Update pane, or to /ds/update";
    private static final String CONSTRUCTED = "The query made this triple. It is not in the default graph.";

    private final RifDataset dataset;
    private final Source source;
    private final Query query;
    private final SerializationContext naming;

    SparqlResults(RifDataset dataset, String text) {
        this.dataset = dataset;
        this.source = Source.of("query", text);
        this.query = SparqlReader.read(source, Internals.prefixes(dataset), WAY_OUT);
        this.naming = new SerializationContext(query.getPrefixMapping());
    }

    ResultTable table(Duration limit) {
        try (QueryExec execution = QueryExec.dataset(dataset)
                .query(query)
                .timeout(Math.max(1, limit.toMillis()), TimeUnit.MILLISECONDS)
                .build()) {
            if (query.isAskType()) {
                List<Binding> answer = execution.ask() ? List.of(BindingFactory.empty()) : List.of();
                return solutions(List.of(), FirstResults.of(answer.iterator(), execution::abort));
            } else if (query.isSelectType()) {
                return solutions(query.getProjectVars(), FirstResults.of(execution.select(), execution::abort));
            }
            Iterator<Triple> triples =
                    query.isConstructType() ? execution.constructTriples() : execution.describeTriples();
            return triples(FirstResults.of(Iter.distinct(triples), execution::abort));
        } catch (QueryException failure) {
            throw SparqlFailure.of(source, failure);
        }
    }

    private ResultTable solutions(List<Var> columns, FirstResults<Binding> solutions) {
        Provenance provenance = new Provenance(query, dataset, columns, solutions.shown());
        return table(
                Var.varNames(columns),
                solutions,
                solution -> new Row(
                        columns.stream().map(solution::get).map(this::cell).toList(),
                        provenance.origin(solution),
                        provenance.triples(solution).stream()
                                .map(SparqlResults::question)
                                .toList(),
                        provenance.note(solution)));
    }

    private ResultTable triples(FirstResults<Triple> triples) {
        DatasetGraph asserted = Internals.withoutConclusions(dataset);
        return table(List.of("subject", "predicate", "object"), triples, triple -> {
            boolean isAsserted = asserted.getDefaultGraph().contains(triple);
            boolean holds = isAsserted
                    || (dataset.isReasoning() && dataset.getDefaultGraph().contains(triple));
            return new Row(
                    terms(triple).map(this::cell).toList(),
                    Origin.of(isAsserted, holds),
                    holds ? List.of(question(triple)) : List.of(),
                    holds ? "" : CONSTRUCTED);
        });
    }

    private <T> ResultTable table(List<String> columns, FirstResults<T> results, Function<T, Row> row) {
        List<Row> rows = results.shown().stream().map(row).toList();
        return new ResultTable(
                columns, rows, results.total(), true, new UnusedNames(dataset, source, query).warnings(rows.isEmpty()));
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
