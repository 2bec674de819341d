package org.rifjena.view;

import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.util.iterator.ExtendedIterator;

/** Data, imported triples and conclusions as one read-only graph, each triple once, matched by term. */
final class InferredGraph extends GraphBase {
    private final Graph base;
    private final Graph imported;
    private final Conclusions conclusions;

    InferredGraph(Graph base, Graph imported, Conclusions conclusions) {
        this.base = base;
        this.imported = imported;
        this.conclusions = conclusions;
    }

    @Override
    protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
        return findByTerm(base, pattern).andThen(findInferred(pattern));
    }

    ExtendedIterator<Triple> findInferred(Triple pattern) {
        ExtendedIterator<Triple> concluded =
                conclusions.find(pattern).filterDrop(triple -> conclusions.mayRepeatData(triple) && isInBase(triple));
        return imported.isEmpty()
                ? concluded
                : findByTerm(imported, pattern).filterDrop(this::isInBase).andThen(concluded);
    }

    /**
     * The graph behind a default {@code Model} matches literals by value. A dataset's graph does not, but TDB2 rewrites
     * some literals, in patterns as in data, and what was stored as {@code 1.50} must still be found as that.
     */
    private static ExtendedIterator<Triple> findByTerm(Graph graph, Triple pattern) {
        ExtendedIterator<Triple> triples = graph.find(pattern);
        Node object = pattern.getObject();
        return object.isLiteral() && !(graph instanceof GraphView)
                ? triples.filterKeep(triple -> triple.getObject().equals(object))
                : triples;
    }

    private boolean isInBase(Triple triple) {
        ExtendedIterator<Triple> matches = findByTerm(base, triple);
        try {
            return matches.hasNext();
        } finally {
            matches.close();
        }
    }

    @Override
    protected PrefixMapping createPrefixMapping() {
        return base.getPrefixMapping();
    }
}
