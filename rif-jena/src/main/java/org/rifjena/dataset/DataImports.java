package org.rifjena.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.imports.Directives;
import org.rifjena.io.Locator;
import org.rifjena.model.Remote;
import org.rifjena.reasoning.Rulebase;

/**
 * What the data may bring in with {@code rif:usedWithProfile} and {@code owl:imports}.
 *
 * @param locator finds the files and URLs
 * @param ownGraphs whether it may also name graphs of the dataset, and whether remote formulas may read them
 */
public record DataImports(Locator locator, boolean ownGraphs) {
    /** @param consulted gets the names of the graphs that were looked for, whether or not they were there */
    Rulebase extend(Rulebase rules, StoredGraphs stored, Set<Node> consulted) {
        Directives directives = new Directives();
        stored.common().forEach(graph -> directives.addAll(stored.graph(graph)));
        Locator finder = !ownGraphs
                ? locator
                : locator.graphs(iri -> {
                    Node name = NodeFactory.createURI(iri);
                    consulted.add(name);
                    Graph copy = GraphMemFactory.createDefaultGraph();
                    GraphUtil.add(copy, stored.graph(name).find());
                    return copy.isEmpty() ? Optional.empty() : Optional.of(copy);
                });
        Rulebase all = rules.with(directives, finder);
        Optional<Diagnostic> refusal = protectedRead(() -> all);
        if (refusal.isPresent()) {
            throw new RifException(refusal.get());
        }
        return all;
    }

    /** The error for rules that read named graphs, if they may not. */
    public Optional<Diagnostic> protectedRead(Supplier<Rulebase> rules) {
        return (ownGraphs ? Optional.<Rulebase>empty() : Optional.of(rules.get()))
                .filter(all -> !all.view().graphReads().isEmpty())
                .map(all -> DataCode.GRAPHS_PROTECTED.at(firstRemote(all)));
    }

    private static Span firstRemote(Rulebase rules) {
        List<Span> places = new ArrayList<>();
        rules.combination()
                .documents()
                .forEach(document -> document.walk(element -> {
                    if (element instanceof Remote) {
                        places.add(element.span());
                    }
                }));
        return places.isEmpty() ? Span.NONE : places.get(0);
    }
}
