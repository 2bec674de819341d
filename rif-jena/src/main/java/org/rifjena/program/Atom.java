package org.rifjena.program;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;

/**
 * A stored fact, or a pattern of them. If the predicate is a {@link Relation}, this is one of its rows. Otherwise it is
 * a triple, whose arguments are the subject and the object, and whose predicate is any term or a variable.
 */
public record Atom(Node predicate, List<Node> arguments) implements Goal {
    public Atom {
        arguments = List.copyOf(arguments);
        if (arguments.size() != (predicate instanceof Relation relation ? relation.arity() : 2)) {
            throw new IllegalArgumentException(arguments.size() + " arguments for " + predicate);
        }
    }

    public static Atom triple(Node subject, Node predicate, Node object) {
        return new Atom(predicate, List.of(subject, object));
    }

    public static Atom of(Triple triple) {
        return triple(triple.getSubject(), triple.getPredicate(), triple.getObject());
    }

    /** The pattern of all rows of a relation. */
    public static Atom all(Relation relation) {
        return new Atom(relation, Collections.nCopies(relation.arity(), Node.ANY));
    }

    public static Atom row(Relation relation, Node... arguments) {
        return new Atom(relation, List.of(arguments));
    }

    @Override
    public Optional<Atom> pattern() {
        return Optional.of(this);
    }

    /** This triple as a row of {@link Relation#IN_GRAPH}. */
    public Atom inGraph(Node graph) {
        return row(Relation.IN_GRAPH, graph, predicate, arguments.get(0), arguments.get(1));
    }

    /** This atom, which must be a triple, as Jena's. */
    public Triple asTriple() {
        return Triple.create(arguments.get(0), predicate, arguments.get(1));
    }

    public boolean isTriple() {
        return !(predicate instanceof Relation);
    }

    @Override
    public Atom map(UnaryOperator<Node> change) {
        return new Atom(
                isTriple() ? change.apply(predicate) : predicate,
                arguments.stream().map(change).toList());
    }

    /** Gives each variable of this pattern its value in a fact that matches. Other terms stay as they are. */
    public UnaryOperator<Node> matching(Atom fact) {
        List<Node> variables = terms();
        List<Node> values = fact.terms();
        return term -> term.isVariable() && variables.contains(term) ? values.get(variables.indexOf(term)) : term;
    }

    /** Whether this is a row of a relation with this role. */
    public boolean is(Relation.Role role) {
        return predicate instanceof Relation relation && relation.role() == role;
    }

    @Override
    public List<Node> terms() {
        return isTriple()
                ? Stream.concat(Stream.of(predicate), arguments.stream()).toList()
                : arguments;
    }

    /** For a row of an application, the atom that it states, which is stored too if some rule names its predicate. */
    public Atom unapplied() {
        List<String> names = ((Relation) predicate).names();
        List<Node> rest = arguments.subList(1, arguments.size());
        return new Atom(new Relation(Relation.Role.ATOM, arguments.get(0), rest.size(), names), rest);
    }
}
