package org.rifjena.dataset;

import java.util.Iterator;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.sparql.core.DatasetGraphCollection;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.TransactionalNotSupportedMixin;
import org.rifjena.dataset.GraphName.Part;

/** A dataset as it would be with no conclusions, under the same graph names. Read it in that dataset's transaction. */
public final class AssertedData extends DatasetGraphCollection implements TransactionalNotSupportedMixin {
    private final InferredDataset dataset;

    public AssertedData(InferredDataset dataset) {
        this.dataset = dataset;
    }

    @Override
    public Graph getDefaultGraph() {
        return getGraph(Quad.defaultGraphIRI);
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

    @Override
    public PrefixMap prefixes() {
        return dataset.prefixes();
    }

    @Override
    public void addGraph(Node name, Graph graph) {
        throw new UnsupportedOperationException("read-only");
    }

    @Override
    public void removeGraph(Node name) {
        throw new UnsupportedOperationException("read-only");
    }

    @Override
    public boolean supportsTransactions() {
        return false;
    }

    @Override
    public boolean supportsTransactionAbort() {
        return false;
    }
}
