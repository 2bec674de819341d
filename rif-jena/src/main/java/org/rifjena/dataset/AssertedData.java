package org.rifjena.dataset;

import java.util.Iterator;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.DatasetGraphMapLink;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.dataset.GraphName.Part;

/** A dataset as it would be with no conclusions, under the same graph names. Read it in that dataset's transaction. */
public final class AssertedData extends DatasetGraphMapLink {
    private final InferredDataset dataset;

    public AssertedData(InferredDataset dataset) {
        super(dataset.getGraph(new GraphName(Part.ASSERTED, Quad.defaultGraphIRI).node()));
        this.dataset = dataset;
    }

    @Override
    public Graph getGraph(Node graph) {
        GraphName name = GraphName.of(graph);
        if (name.part() == Part.INFERRED) {
            return Graph.emptyGraph;
        }
        return graph.isURI()
                ? dataset.getGraph(new GraphName(Part.ASSERTED, name.graph()).node())
                : dataset.base().getGraph(graph);
    }

    @Override
    public boolean containsGraph(Node graph) {
        return dataset.containsGraph(graph);
    }

    @Override
    public Iterator<Node> listGraphNodes() {
        return dataset.listGraphNodes();
    }
}
