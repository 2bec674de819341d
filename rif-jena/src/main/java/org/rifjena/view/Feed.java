package org.rifjena.view;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.engine.Transaction;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.program.SpellingRows;
import org.rifjena.translate.TripleTerms;
import org.rifjena.value.ExactLiteral;
import org.rifjena.value.StatementBatch;
import org.rifjena.value.Values;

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
            Node value = Values.canonical(triple.getObject());
            transaction.add(Values.canonical(triple.getSubject()), triple.getPredicate(), value);
            rows(view, triple, value, transaction::add);
        }
    }

    /** Adds the triples of a batch, which it changes. */
    public void addAll(StatementBatch batch) {
        batch.retain(batch.ofKinds((kind, count) -> view.takes(kind)));
        BitSet withRows = batch.ofKinds((kind, count) -> view.keepsTerms() || view.keepsAsserted(kind.getPredicate()));
        withRows.or(batch.irregular());
        List<Atom> rows = new ArrayList<>();
        withRows.stream().forEach(statement -> {
            Triple triple = batch.triple(statement);
            Node value = Values.canonical(triple.getObject());
            batch.replace(statement, Values.canonical(triple.getSubject()), value);
            rows(view, triple, value, rows::add);
        });
        transaction.addAll(batch);
        rows.forEach(transaction::add);
    }

    public void remove(Triple triple) {
        facts(view, triple, transaction::remove);
    }

    /** Gives the facts that stand for a triple. */
    public static void facts(RdfView view, Triple triple, Consumer<Atom> change) {
        if (view.takes(triple)) {
            Node value = Values.canonical(triple.getObject());
            change.accept(fact(triple, value));
            rows(view, triple, value, change);
        }
    }

    private static Atom fact(Triple triple, Node value) {
        return Atom.triple(Values.canonical(triple.getSubject()), triple.getPredicate(), value);
    }

    /** What is asserted of a triple's object. So it is counted, rolled back and published with the triple. */
    private static void rows(RdfView view, Triple triple, Node value, Consumer<Atom> change) {
        if (view.keepsAsserted(triple.getPredicate())) {
            change.accept(Atom.row(
                    Relation.ASSERTED,
                    triple.getSubject(),
                    triple.getPredicate(),
                    ExactLiteral.of(triple.getObject(), value)));
        }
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
        parts(value, change);
    }

    private static void parts(Node value, Consumer<Atom> change) {
        for (Node term = value; term.isTripleTerm(); term = term.getTriple().getObject()) {
            change.accept(TripleTerms.parts(term));
        }
    }

    /** Adds a triple of a named graph for the remote formulas, whether or not the rules see that graph otherwise. */
    public void addNamed(Quad quad) {
        namedFacts(view, quad, transaction::add);
    }

    public void removeNamed(Quad quad) {
        namedFacts(view, quad, transaction::remove);
    }

    /** Gives the facts that stand for a triple of a named graph. */
    public static void namedFacts(RdfView view, Quad quad, Consumer<Atom> change) {
        if (view.graphReads().takes(quad)) {
            Node value = Values.canonical(quad.getObject());
            Atom row = fact(quad.asTriple(), value).inGraph(quad.getGraph());
            change.accept(row);
            if (value.isLiteral() || value.isTripleTerm()) {
                if (ExactLiteral.of(quad.getObject(), value) instanceof ExactLiteral exact) {
                    change.accept(SpellingRows.row(SpellingRows.IN_GRAPHS, row, exact));
                } else if (view.keepsTerms()) {
                    change.accept(SpellingRows.row(SpellingRows.CANONICAL_IN_GRAPHS, row));
                }
                parts(value, change);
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
