package org.rifjena.dataset;

import java.util.Iterator;
import java.util.List;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.WrappedIterator;
import org.rifjena.view.GraphChoice;
import org.rifjena.view.GraphChoice.Mode;

/**
 * The graphs of the base, as a choice divides them into partitions: sets of graphs that are reasoned over as one. A
 * partition is known by the graph that shows its conclusions, which is the default graph unless each is taken apart.
 */
record StoredGraphs(DatasetGraph base, GraphChoice choice) {
    boolean isApart() {
        return choice.isApart();
    }

    boolean isPartition(Node graph) {
        return Quad.isDefaultGraph(graph) || (isApart() && base.containsGraph(graph));
    }

    List<Node> partitions() {
        return isApart() ? all() : List.of(Quad.defaultGraphIRI);
    }

    /** The graphs whose triples the rules see in some partition. */
    List<Node> seen() {
        return isApart() ? all() : common();
    }

    /** The graphs whose triples the rules see in every partition. */
    List<Node> common() {
        return choice.mode() == Mode.UNION ? all() : choice.graphs();
    }

    /** The graphs whose triples the rules see in one partition. */
    List<Node> members(Node partition) {
        return choice.members(partition, this::all);
    }

    private List<Node> all() {
        return Iter.concat(List.of(Quad.defaultGraphIRI).iterator(), base.listGraphNodes())
                .toList();
    }

    /** One stored graph. Asking for it does not create it. */
    Graph graph(Node name) {
        return Quad.isDefaultGraph(name) ? base.getDefaultGraph() : GraphView.createNamedGraph(base, name);
    }

    /** The members of a partition as one graph. */
    Graph premises(Node partition) {
        return choice.mode() == Mode.UNION ? new Merged(List.of(Node.ANY)) : merged(members(partition));
    }

    /** The asserted triples that a graph shows. The default graph also shows those of the graphs chosen with it. */
    Graph asserted(Node name) {
        if (!Quad.isDefaultGraph(name) || isApart()) {
            return graph(name);
        }
        return choice.includes(name) ? premises(name) : merged(choice.plus(name));
    }

    private Graph merged(List<Node> names) {
        return names.size() == 1 ? graph(names.get(0)) : new Merged(names);
    }

    /** The graphs that match some names, with each triple once. */
    private final class Merged extends GraphView {
        private final List<Node> names;

        Merged(List<Node> names) {
            super(base, Quad.defaultGraphIRI);
            this.names = names;
        }

        @Override
        protected ExtendedIterator<Triple> graphBaseFind(Node subject, Node predicate, Node object) {
            Iterator<Quad> quads = Iter.flatMap(names.iterator(), name -> base.find(name, subject, predicate, object));
            return WrappedIterator.createNoRemove(Iter.distinct(Iter.map(quads, Quad::asTriple)));
        }
    }
}
