package org.rifjena.view;

import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.GraphView;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.NiceIterator;
import org.rifjena.value.Values;

/** Data, imported triples and conclusions as one read-only graph, each triple once. It matches as the data does. */
final class InferredGraph extends GraphBase {
    /** Where Jena keeps the graphs in memory that match by term. Its name differs between Jena 5 and 6. */
    private static final String SAME_TERM_PACKAGE =
            GraphMemFactory.createDefaultGraphSameTerm().getClass().getPackageName();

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
        Node object = pattern.getObject();
        if (!object.isLiteral() || !matchesByValue(base)) {
            return findByTerm(base, pattern).andThen(findInferred(pattern));
        }
        Node value = Values.canonical(object);
        ExtendedIterator<Triple> ofImports = imported.find(pattern.getSubject(), pattern.getPredicate(), Node.ANY)
                .filterKeep(triple -> Values.canonical(triple.getObject()).equals(value));
        return base.find(pattern).andThen(beyondBase(ofImports, conclusions.findByValue(pattern)));
    }

    /** The graph behind a default {@code Model} does, and Jena's reasoners do over a graph of any other make. */
    private static boolean matchesByValue(Graph graph) {
        return !(graph instanceof GraphView)
                && !graph.getClass().getPackageName().equals(SAME_TERM_PACKAGE);
    }

    ExtendedIterator<Triple> findInferred(Triple pattern) {
        return beyondBase(
                imported.isEmpty() ? NiceIterator.emptyIterator() : findByTerm(imported, pattern),
                conclusions.find(pattern));
    }

    private ExtendedIterator<Triple> beyondBase(
            ExtendedIterator<Triple> ofImports, ExtendedIterator<Triple> concluded) {
        ExtendedIterator<Triple> fresh =
                concluded.filterDrop(triple -> conclusions.mayRepeatData(triple) && isInBase(triple));
        return imported.isEmpty() ? fresh : ofImports.filterDrop(this::isInBase).andThen(fresh);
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
        return !findByTerm(base, triple).toList().isEmpty();
    }

    @Override
    protected PrefixMapping createPrefixMapping() {
        return base.getPrefixMapping();
    }
}
