package org.rifjena.view;

import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.SpellingRows;
import org.rifjena.translate.TripleTerms;
import org.rifjena.value.ExactLiteral;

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
        if (view.takes(triple)) {
            Node value = view.canonical(triple.getObject());
            transaction.add(view.canonical(triple.getSubject()), triple.getPredicate(), value);
            rows(triple, value, transaction::add);
        }
    }

    public void remove(Triple triple) {
        if (view.takes(triple)) {
            Node value = view.canonical(triple.getObject());
            transaction.remove(fact(triple, value));
            rows(triple, value, transaction::remove);
        }
    }

    private Atom fact(Triple triple, Node value) {
        return Atom.triple(view.canonical(triple.getSubject()), triple.getPredicate(), value);
    }

    /** What is asserted of a triple's object. So it is counted, rolled back and published with the triple. */
    private void rows(Triple triple, Node value, Consumer<Atom> change) {
        if (!value.isLiteral() && !value.isTripleTerm()) {
            return;
        }
        Node exact = ExactLiteral.of(triple.getObject(), value);
        if (exact instanceof ExactLiteral) {
            change.accept(SpellingRows.of(fact(triple, value), SpellingRows.OBJECT, exact));
        }
        if (view.keepsTerms()) {
            change.accept(SpellingRows.row(SpellingRows.TERMS, fact(triple, value), exact));
        }
        for (Node term = value; term.isTripleTerm(); term = term.getTriple().getObject()) {
            change.accept(TripleTerms.parts(term));
        }
    }

    /** Adds a graph, and reads no more of it than the rules need. */
    public void addAll(Graph graph) {
        for (Node predicate : view.neededPredicates()) {
            ReadAhead.send(graph.find(Node.ANY, predicate, Node.ANY), this::add);
        }
    }
}
