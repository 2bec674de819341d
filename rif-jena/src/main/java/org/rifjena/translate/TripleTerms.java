package org.rifjena.translate;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;

/** In RDF 1.2 two triple terms are equal if, and only if, their parts are. */
public final class TripleTerms {
    /** A triple term of the data, then its subject, predicate and object. */
    public static final Relation PARTS = Relation.auxiliary("triple_term", 4);

    private TripleTerms() {}

    /** The row to assert for a canonical triple term. */
    public static Atom parts(Node term) {
        Triple triple = term.getTriple();
        return Atom.row(PARTS, term, triple.getSubject(), triple.getPredicate(), triple.getObject());
    }

    /** The axioms, for a program that can make two names equal. */
    static List<Clause> axioms(List<Clause> clauses) {
        if (!new Program(clauses).concludesEquality()) {
            return List.of();
        }
        return List.of(
                axiom("t", "u", "t s p o", "u s p o"),
                axiom("s", "x", "t s p o", "t x y z"),
                axiom("p", "y", "t s p o", "t x y z"),
                axiom("o", "z", "t s p o", "t x y z"));
    }

    private static Clause axiom(String left, String right, String one, String other) {
        Atom equation = Atom.row(Relation.EQUALITY, Variables.named(left), Variables.named(right));
        return Axioms.axiom("triple-terms", equation, row(one), row(other));
    }

    private static Atom row(String variables) {
        return new Atom(PARTS, Variables.nodes(List.of(variables.split(" "))));
    }
}
