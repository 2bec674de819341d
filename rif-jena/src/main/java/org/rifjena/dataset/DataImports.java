package org.rifjena.dataset;

import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.imports.Directives;
import org.rifjena.io.Locator;
import org.rifjena.reasoning.Rulebase;

/**
 * What the data may bring in with {@code rif:usedWithProfile} and {@code owl:imports}.
 *
 * @param locator finds the files and URLs
 * @param ownGraphs whether it may also name graphs of the dataset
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
        return rules.with(directives, finder);
    }
}
