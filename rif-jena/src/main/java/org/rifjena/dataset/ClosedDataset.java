package org.rifjena.dataset;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.compose.Difference;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.dataset.GraphName.Part;
import org.rifjena.reasoning.HeldData;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.TripleSource;

/**
 * Data that no longer changes, with its conclusions. The asserted and the inferred part of a graph have the names that
 * they have in an {@link InferredDataset}.
 */
public final class ClosedDataset extends DatasetGraphMapLink {
    private final Map<Node, Graph> asserted = new HashMap<>();

    private ClosedDataset(Graph data, Graph whole) {
        super(whole);
        asserted.put(Quad.defaultGraphIRI, data);
    }

    public static DatasetGraph of(HeldData held, Function<TripleSource, Materialisation> reasoner) {
        boolean apart = held.choice().isApart();
        TripleSource chosen = held.seenFrom(Quad.defaultGraphIRI);
        Graph chosenData = graphOf(chosen);
        ClosedDataset dataset =
                new ClosedDataset(chosenData, reasoner.apply(chosen).over(chosenData));
        held.graphs().forEach((name, own) -> {
            if (!Quad.isDefaultGraph(name)) {
                TripleSource seen = apart ? held.seenFrom(name) : own;
                Graph data = graphOf(seen);
                dataset.asserted.put(name, data);
                dataset.addGraph(name, apart ? reasoner.apply(seen).over(data) : data);
            }
        });
        return dataset;
    }

    private static Graph graphOf(TripleSource triples) {
        Graph graph = GraphMemFactory.createDefaultGraph();
        triples.send(graph::add);
        return graph;
    }

    @Override
    public boolean containsGraph(Node node) {
        return super.containsGraph(node)
                || asserted.containsKey(GraphName.of(node).graph());
    }

    @Override
    public Graph getGraph(Node node) {
        GraphName name = GraphName.of(node);
        Graph data = asserted.get(name.graph());
        if (data == null || name.part() == Part.WHOLE) {
            return super.getGraph(node);
        }
        return name.part() == Part.ASSERTED ? data : new Difference(super.getGraph(name.graph()), data);
    }
}
