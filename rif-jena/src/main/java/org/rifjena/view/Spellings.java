package org.rifjena.view;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Node_Ext;
import org.apache.jena.shared.PrefixMapping;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;

/**
 * How each subject's triples spell their values. A spelling that is not canonical is an asserted row in the engine, so
 * it is counted, rolled back and published together with its triple, and canonical data costs nothing.
 */
final class Spellings {
    /** Subject, value, predicate, spelling. */
    private static final Relation SPELLED = Relation.auxiliary("spelled", 4);

    private static final Comparator<Node> ORDER =
            Comparator.comparing(Node::getLiteralLexicalForm).thenComparing(Node::getLiteralDatatypeURI);

    private final Snapshot snapshot;
    private final boolean allCanonical;

    Spellings(Snapshot snapshot) {
        this.snapshot = snapshot;
        this.allCanonical = !rows(Node.ANY, Node.ANY).hasNext();
    }

    static Atom row(Node subject, Node predicate, Node value, Node spelling) {
        return Atom.row(SPELLED, subject, value, predicate, new Verbatim(spelling));
    }

    /** The least spelling of a value among the subject's triples, or the value itself if they do not have it. */
    Node of(Node subject, Node value) {
        if (allCanonical || !value.isLiteral()) {
            return value;
        }
        Iterator<Atom> rows = rows(subject, value);
        if (!rows.hasNext()) {
            return value;
        }
        Map<Node, Integer> respelled = new HashMap<>();
        Node least = null;
        while (rows.hasNext()) {
            Atom row = rows.next();
            Node spelling = ((Verbatim) row.arguments().get(3)).get();
            Node predicate = row.arguments().get(2);
            respelled.merge(predicate, snapshot.assertions(row(subject, predicate, value, spelling)), Integer::sum);
            least = least == null || ORDER.compare(spelling, least) < 0 ? spelling : least;
        }
        return least == null || (ORDER.compare(value, least) < 0 && isSpelledCanonically(subject, value, respelled))
                ? value
                : least;
    }

    /** @param respelled for each predicate with other spellings, how many of its assertions have them */
    private boolean isSpelledCanonically(Node subject, Node value, Map<Node, Integer> respelled) {
        Iterator<Atom> facts = snapshot.find(Atom.triple(subject, Node.ANY, value));
        while (facts.hasNext()) {
            Atom fact = facts.next();
            Integer others = respelled.get(fact.predicate());
            if (others == null
                    ? snapshot.rank(fact) == 0
                    : snapshot.assertions(Atom.triple(subject, fact.predicate(), value)) > others) {
                return true;
            }
        }
        return false;
    }

    private Iterator<Atom> rows(Node subject, Node value) {
        return snapshot.find(Atom.row(SPELLED, subject, value, Node.ANY, Node.ANY));
    }

    /** A literal that the engine must not take for a value. */
    private static final class Verbatim extends Node_Ext<Node> {
        Verbatim(Node literal) {
            super(literal);
        }

        @Override
        public boolean isConcrete() {
            return true;
        }

        @Override
        public String toString() {
            return get().toString();
        }

        @Override
        public String toString(@Nullable PrefixMapping prefixes) {
            return toString();
        }
    }
}
