package org.rifjena.program;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.value.OwnNode;
import org.rifjena.value.Reserved;

/**
 * A hidden predicate of any arity. It is a node type of its own, so no IRI can collide with one, and a variable in the
 * place of a predicate never matches one.
 */
public final class Relation extends OwnNode<Relation.Key> {
    /** In a head, makes its two arguments equal. It is never read: a condition compares representatives. */
    public static final Relation EQUALITY = auxiliary("equal", 2);

    /**
     * Written by the engine when two terms that cannot be equal are concluded to be: the two terms, and the position
     * in {@link Program#clauses()} of the clause that did it, as an {@code xsd:integer}.
     */
    public static final Relation CLASH = auxiliary("clash", 3);

    /** Holds if a program has no stable model. */
    public static final Relation NO_MODEL = auxiliary("no model", 0);

    /** The relation {@code ##}. */
    public static final Relation SUBCLASS = auxiliary("subclass", 2);

    /** The stored triples of named graphs, which remote formulas read: graph, predicate, subject, object. */
    public static final Relation IN_GRAPH = labelled(Role.STORED, "in_graph", 4);

    /** If the translation was asked to trace them, the subject, predicate and object of what users' rules conclude. */
    public static final Relation CONCLUDED = auxiliary("concluded", 3);

    /** The subject, predicate and exact object of each triple of the data, for the predicates that rules ask about. */
    public static final Relation ASSERTED =
            new Relation(Role.STORED, NodeFactory.createURI(Reserved.ASSERTED), 3, List.of());

    /** What a relation stands for. */
    public enum Role {
        /** The atoms of a user's predicate. */
        ATOM,
        /** The atoms of every predicate of one signature, for rules that have a variable there. It is argument 0. */
        APPLICATION,
        /** The {@code Neg} of the rows of the relation that is its symbol, or else of triples, predicate first. */
        DENIAL,
        /** The arguments for which something is wanted. Such a row chooses what is derived, and never what is true. */
        DEMAND,
        /** The broken instances of one constraint. The names are the variables whose bindings a fact holds. */
        VIOLATION,
        /** How the literals of facts are spelled: see {@link SpellingRows}. */
        SPELLING,
        /** Rows that only the data gives. */
        STORED,
        /** The instances of an {@code Or} in a conclusion. */
        DISJUNCTION,
        /** One case of a disjunction. Of the clauses that lead from that to its cases, at least one holds, and not all need. */
        CASE,
        /** Something of the translation's own. */
        AUXILIARY
    }

    /**
     * The identity of a relation.
     *
     * @param names a name for each argument, or none if they are positional
     */
    public record Key(Role role, Node symbol, int arity, List<String> names) {}

    public Relation(Role role, Node symbol, int arity, List<String> names) {
        super(new Key(role, symbol, arity, List.copyOf(names)));
    }

    public static Relation auxiliary(String label, int arity) {
        return labelled(Role.AUXILIARY, label, arity);
    }

    /** A relation that no constant of the rules names. */
    public static Relation labelled(Role role, String label, int arity) {
        return new Relation(role, NodeFactory.createLiteralString(label), arity, List.of());
    }

    public Role role() {
        return get().role();
    }

    /** Whether its rows mean nothing to the author of the rules. */
    public boolean isHelper() {
        return role() == Role.DEMAND
                || role() == Role.DISJUNCTION
                || role() == Role.CASE
                || (role() == Role.AUXILIARY && !equals(EQUALITY) && !equals(SUBCLASS));
    }

    public Node symbol() {
        return get().symbol();
    }

    public int arity() {
        return get().arity();
    }

    public List<String> names() {
        return get().names();
    }

    @Override
    public String toString() {
        Node symbol = symbol();
        return (symbol.isLiteral() ? symbol.getLiteralLexicalForm() : symbol.toString()) + "/" + arity();
    }
}
