package org.rifjena.cli;

import java.util.HashMap;
import java.util.Map;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.compose.Difference;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.dataset.GraphName;
import org.rifjena.dataset.GraphName.Part;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.view.GraphChoice;

/**
 * What a SPARQL query of the command line sees. The default graph is the chosen graphs with their conclusions, and the
 * named graphs are as they were read; under {@code each}, every graph has its own conclusions. The asserted and the
 * inferred part of a graph have the names that they have on a server.
 */
final class QueriedDataset extends DatasetGraphMapLink {
    private final Map<Node, Graph> asserted = new HashMap<>();

    private QueriedDataset(Graph data, Graph whole) {
        super(whole);
        asserted.put(Quad.defaultGraphIRI, data);
    }

    static QueriedDataset of(Inputs inputs) {
        boolean apart = inputs.given().settings().graphs().mode() == GraphChoice.Mode.EACH;
        TripleSource chosen = inputs.seenFrom(Quad.defaultGraphIRI);
        Graph chosenData = graphOf(chosen);
        QueriedDataset dataset =
                new QueriedDataset(chosenData, inputs.close(chosen).over(chosenData));
        inputs.factsByGraph().forEach((name, own) -> {
            if (!Quad.isDefaultGraph(name)) {
                TripleSource seen = apart ? inputs.seenFrom(name) : own;
                Graph data = graphOf(seen);
                dataset.asserted.put(name, data);
                dataset.addGraph(name, apart ? inputs.close(seen).over(data) : data);
            }
        });
        return dataset;
    }

    private static Graph graphOf(TripleSource facts) {
        Graph graph = GraphMemFactory.createDefaultGraph();
        facts.send(graph::add);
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
