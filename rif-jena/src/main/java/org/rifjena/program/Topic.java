package org.rifjena.program;

import org.apache.jena.graph.Node;

/**
 * What an atom is about, as far as the rules alone can tell: its predicate and, for a membership, its class. Either is
 * {@code Node.ANY} where it may be anything. A predicate that is open stands for every triple, and for no row.
 */
public record Topic(Node predicate, Node type) {
    public static final Topic ANY_TRIPLE = new Topic(Node.ANY, Node.ANY);

    /** The position of a triple's object among its terms. */
    private static final int OBJECT = 2;

    public static Topic of(Atom atom) {
        if (atom.predicate().isVariable()) {
            return ANY_TRIPLE;
        }
        boolean hasClass = atom.predicate().equals(Vocabulary.TYPE)
                && !atom.arguments().get(1).isVariable();
        return new Topic(atom.predicate(), hasClass ? atom.arguments().get(1) : Node.ANY);
    }

    /** The term that every atom of this topic has at a position, or {@code Node.ANY}. */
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
