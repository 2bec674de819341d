package org.rifjena.translate;

import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.program.Atom;
import org.rifjena.program.Relation;
import org.rifjena.value.Vocabulary;

/** Where the atoms of users' predicates, and their explicit negations, are stored. */
public final class Atoms {
    /** {@code rif:error()}, which holds when any constraint is broken. */
    public static final Atom ERROR = Atom.row(new Relation(Relation.Role.ATOM, Vocabulary.ERROR, 0, List.of()));

    private static final Node APPLY = NodeFactory.createLiteralString("apply");
    private static final Relation DENIED_TRIPLE = Relation.labelled(Relation.Role.DENIAL, "triple", 3);

    private Atoms() {}

    /** The atom of a predicate that may be a variable or a function term. */
    static Atom application(Node predicate, List<Node> arguments, List<String> sortedNames) {
        Relation relation = new Relation(Relation.Role.APPLICATION, APPLY, arguments.size() + 1, sortedNames);
        return new Atom(
                relation,
                Stream.concat(Stream.of(predicate), arguments.stream()).toList());
    }

    /** The {@code Neg} of an atom, a triple or an equality. */
    static Atom denial(Atom atom) {
        Relation denied = atom.predicate() instanceof Relation relation
                ? new Relation(Relation.Role.DENIAL, relation, relation.arity(), List.of())
                : DENIED_TRIPLE;
        return new Atom(denied, atom.terms());
    }

    /** What a {@link #denial} denies. */
    public static Atom denied(Atom denial) {
        List<Node> terms = denial.arguments();
        return ((Relation) denial.predicate()).symbol() instanceof Relation relation
                ? new Atom(relation, terms)
                : Atom.triple(terms.get(1), terms.get(0), terms.get(2));
    }
}
