package org.rifjena.dataset;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdfs.DatasetGraphRDFS;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.WrappedIterator;
import org.rifjena.view.GraphChoice;
import org.rifjena.view.GraphChoice.Mode;

/**
 * The graphs of the base, as a choice divides them into partitions: sets of graphs that are reasoned over as one. A
 * partition is known by the graph that shows its conclusions, which is the default graph unless each is taken apart.
 *
 * @param infers whether the base has inference of its own, so that a write to one triple can change others
 */
record StoredGraphs(DatasetGraph base, GraphChoice choice, Optional<Tdb2> tdb2, boolean infers) {
    static StoredGraphs of(DatasetGraph base, GraphChoice choice) {
        DatasetGraph inner = base;
        while (!(inner instanceof DatasetGraphRDFS) && inner instanceof DatasetGraphWrapper wrapper) {
            inner = wrapper.getWrapped();
        }
        return new StoredGraphs(SteadyStore.of(base), choice, Tdb2.of(base), inner instanceof DatasetGraphRDFS);
    }

    /** See {@link Tdb2#storage}. */
    Optional<Path> storage() {
        return tdb2.flatMap(Tdb2::storage);
    }

    /** TDB2 stores 1.5 and 1.50 apart, and finds each by its own spelling, but reads both as 1.5. */
    boolean mayRepeat(Node object) {
        return tdb2.isPresent()
                && object.isLiteral()
                && object.getLiteralDatatype().equals(XSDDatatype.XSDdecimal);
    }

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
        return merged(choice.mode() == Mode.UNION ? List.of(Node.ANY) : members(partition));
    }

    /** The asserted triples that a graph shows. The default graph also shows those of the graphs chosen with it. */
    Graph asserted(Node name) {
        return merged(shownIn(name));
    }

    /** The names, or {@code Node.ANY}, of the graphs whose triples a graph shows. */
    List<Node> shownIn(Node name) {
        if (!Quad.isDefaultGraph(name) || isApart()) {
            return List.of(name);
        }
        return choice.mode() == Mode.UNION
                ? List.of(Node.ANY)
                : choice.includes(name) ? choice.graphs() : choice.plus(name);
    }

    /** The graphs that show the triples of a stored one. */
    List<Node> showing(Node name) {
        return !Quad.isDefaultGraph(name) && !isApart() && choice.includes(name)
                ? List.of(name, Quad.defaultGraphIRI)
                : List.of(name);
    }

    private Graph merged(List<Node> names) {
        return names.size() == 1 && names.get(0).isConcrete() ? graph(names.get(0)) : new Merged(names);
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
