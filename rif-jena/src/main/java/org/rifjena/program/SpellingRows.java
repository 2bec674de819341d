package org.rifjena.program;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.Span;
import org.rifjena.value.OwnNode;

/**
 * The rows that say how the literals of facts are spelled. A fact holds canonical values; a row repeats the fact's
 * {@link Atom#terms() terms}, and adds an {@linkplain org.rifjena.value.ExactLiteral exact term}. It holds only if its
 * fact does.
 */
public final class SpellingRows {
    /** Of the clauses that conclude such rows. They repeat the work of users' rules, and so have nothing to warn of. */
    public static final Origin ORIGIN = new Origin(Origin.Kind.AXIOM, "spelling", Span.NONE);

    /** The position of a triple's object among its terms. No other term of a triple has spellings. */
    public static final int OBJECT = 2;

    /** The spellings of a triple's object that are not canonical. */
    public static final Relation OF_OBJECTS = ofTriples("spelled");

    /** Every exact term that a triple's object has. It is kept only for rules that match or conclude by term. */
    public static final Relation TERMS = ofTriples("term");

    /** Those of {@link #TERMS} that rules have concluded as terms. */
    public static final Relation CONCLUDED_TERMS = ofTriples("concluded_term");

    /** The spellings, other than the canonical ones, of the objects in named graphs. */
    public static final Relation IN_GRAPHS = relation(Atom.all(Relation.IN_GRAPH), 1, List.of(OBJECT + 1));

    /** Those rows of {@link Relation#IN_GRAPH} whose literal the data has in its canonical spelling. Kept with {@link #TERMS}. */
    public static final Relation CANONICAL_IN_GRAPHS =
            Relation.labelled(Relation.Role.STORED, "canonical_in_graph", Relation.IN_GRAPH.arity());

    private SpellingRows() {}

    private static Relation ofTriples(String label) {
        return Relation.labelled(Relation.Role.SPELLING, label, OBJECT + 2);
    }

    /** The row for a spelling, other than the canonical one, of the term at a position or of a literal inside it. */
    public static Atom of(Atom fact, int position, Node spelling) {
        return row(fact.isTriple() ? OF_OBJECTS : relation(fact, 1, List.of(position)), fact, spelling);
    }

    /**
     * For an atom that is derived on demand, the row that says: to a caller who spells the argument at {@code from}
     * as {@code given}, the one at {@code position} has this spelling.
     */
    public static Atom passed(Atom fact, int from, Node given, int position, Node spelling) {
        return row(relation(fact, 2, List.of(position, from)), fact, given, spelling);
    }

    public static Atom row(Relation relation, Atom fact, Node... spellings) {
        List<Node> arguments = new ArrayList<>(fact.terms());
        arguments.addAll(List.of(spellings));
        return new Atom(relation, arguments);
    }

    /** Whether an atom is a row about a triple, whose predicate is then its first argument. */
    public static boolean isOfTriple(Atom atom) {
        return atom.is(Relation.Role.SPELLING) && !(((Relation) atom.predicate()).symbol() instanceof Column);
    }

    /** Whether a program matches or concludes by term, so that it has to be given the {@link #TERMS} of the data. */
    public static boolean areByTerm(Program program) {
        return program.clauses().stream()
                .flatMap(clause -> Stream.concat(Stream.of(clause.head()), clause.atoms().stream()))
                .anyMatch(atom -> atom.predicate().equals(TERMS));
    }

    /** The fact that a row is about. */
    public static Atom fact(Atom row) {
        List<Node> terms = row.arguments();
        return ((Relation) row.predicate()).symbol() instanceof Column column
                ? new Atom(
                        column.get().relation(),
                        terms.subList(0, column.get().relation().arity()))
                : Atom.triple(terms.get(1), terms.get(0), terms.get(OBJECT));
    }

    /** Whether a row is one that {@link #passed} makes. */
    public static boolean isPassed(Atom row) {
        return row.arguments().size() > fact(row).terms().size() + 1;
    }

    /** The position, among the terms of its fact, that a row is about. */
    public static int position(Atom row) {
        return ((Relation) row.predicate()).symbol() instanceof Column column
                ? column.get().positions().get(0)
                : OBJECT;
    }

    /** The spelling that a row gives. */
    public static Node spelling(Atom row) {
        return row.arguments().get(row.arguments().size() - 1);
    }

    private static Relation relation(Atom fact, int more, List<Integer> positions) {
        Relation own = (Relation) fact.predicate();
        return new Relation(
                Relation.Role.SPELLING, new Column(new Place(own, positions)), own.arity() + more, List.of());
    }

    /** Which arguments of a relation some rows give the spellings of. */
    public record Place(Relation relation, List<Integer> positions) {}

    /** The symbol of the relation of such rows. */
    public static final class Column extends OwnNode<Place> {
        public Column(Place place) {
            super(place);
        }

        @Override
        public String toString() {
            return "spelled" + get().positions() + get().relation();
        }
    }
}
