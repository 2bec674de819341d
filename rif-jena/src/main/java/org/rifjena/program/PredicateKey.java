package org.rifjena.program;

import org.apache.jena.graph.Node;
import org.rifjena.value.Vocabulary;

/**
 * What an atom is about, as far as the rules alone can tell: its predicate and, for a membership, its class, or for the spelling of a triple, that
 * triple's predicate. Either is
 * {@code Node.ANY} where it may be anything. A predicate that is open stands for every triple, and for no row.
 */
public record PredicateKey(Node predicate, Node type) {
    public static final PredicateKey ANY_TRIPLE = new PredicateKey(Node.ANY, Node.ANY);

    /** The position of a triple's object among its terms. */
    private static final int OBJECT = 2;

    public static PredicateKey of(Atom atom) {
        if (atom.predicate().isVariable()) {
            return ANY_TRIPLE;
        }
        if (SpellingRows.isOfTriple(atom)) {
            Node property = atom.arguments().get(0);
            return new PredicateKey(atom.predicate(), property.isConcrete() ? property : Node.ANY);
        }
        boolean hasClass = atom.predicate().equals(Vocabulary.TYPE)
                && !atom.arguments().get(1).isVariable();
        return new PredicateKey(atom.predicate(), hasClass ? atom.arguments().get(1) : Node.ANY);
    }

    /** Whether it stands for more than one predicate or class. */
    public boolean isOpen() {
        return predicate.equals(Node.ANY) || (predicate.equals(Vocabulary.TYPE) && type.equals(Node.ANY));
    }

    /** The term that every atom of this key has at a position, or {@code Node.ANY}. */
    public Node termAt(int position) {
        if (predicate instanceof Relation) {
            return Node.ANY;
        }
        return position == 0 ? predicate : position == OBJECT ? type : Node.ANY;
    }

    public boolean fixes(int position) {
        return !termAt(position).equals(Node.ANY);
    }
}
