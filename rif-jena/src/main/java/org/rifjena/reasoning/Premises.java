package org.rifjena.reasoning;

import org.apache.jena.graph.Graph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.graph.GraphWrapper;

/** The graph that rules see of a dataset. It keeps the dataset, whose named graphs remote formulas read. */
public final class Premises extends GraphWrapper {
    private final DatasetGraph dataset;

    public Premises(Graph chosen, DatasetGraph dataset) {
        super(chosen);
        this.dataset = dataset;
    }

    DatasetGraph dataset() {
        return dataset;
    }
}
