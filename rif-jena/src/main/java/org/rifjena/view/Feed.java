package org.rifjena.view;

import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;

/**
 * Passes triples to a transaction: those that the rules need, in canonical form. Like the transaction it counts, so a
 * triple must be removed as often as it was added, and in the same spelling.
 */
public final class Feed {
    private final RdfView view;
    private final Transaction transaction;

    Feed(RdfView view, Transaction transaction) {
        this.view = view;
        this.transaction = transaction;
    }

    public void add(Triple triple) {
        Node predicate = triple.getPredicate();
        if (view.takes(triple)) {
            Node subject = view.canonical(triple.getSubject());
            Node value = view.canonical(triple.getObject());
            transaction.add(subject, predicate, value);
            if (!value.equals(triple.getObject())) {
                transaction.add(Spellings.row(subject, predicate, value, triple.getObject()));
            }
        }
    }

    public void remove(Triple triple) {
        Node predicate = triple.getPredicate();
        if (view.takes(triple)) {
            Node subject = view.canonical(triple.getSubject());
            Node value = view.canonical(triple.getObject());
            transaction.remove(Atom.triple(subject, predicate, value));
            if (!value.equals(triple.getObject())) {
                transaction.remove(Spellings.row(subject, predicate, value, triple.getObject()));
            }
        }
    }

    /** Adds a graph, and reads no more of it than the rules need. */
    public void addAll(Graph graph) {
        for (Node predicate : view.neededPredicates()) {
            ReadAhead.send(graph.find(Node.ANY, predicate, Node.ANY), this::add);
        }
    }
}
