package org.rifjena.external;

import java.util.List;
import java.util.function.Function;
import org.apache.jena.graph.Node;

/**
 * One way to compute an external, as {@link Externals} holds it. Every external is a relation: a function's result and
 * a frame's value are its last argument, and a frame's object is its first.
 *
 * @param pattern a letter for each argument: {@code b} if it must be bound, {@code f} if the code gives it
 * @param code takes the {@code b} arguments, and gives the {@code f} arguments of each answer
 */
public record ExternalMode(Kind kind, String iri, String pattern, Function<List<Node>, Iterable<List<Node>>> code) {
    /** How rules write a call. */
    public enum Kind {
        /** {@code ?v = External(iri(a b))}. */
        FUNCTION,
        /** {@code External(iri(a b))}. */
        PREDICATE,
        /** {@code External(o[iri -> ?v])}, or with parameters {@code External(o[iri(a b) -> ?v])}. */
        FRAME
    }

    /** Throws an IllegalArgumentException if the pattern does not fit the kind. */
    public ExternalMode {
        String wanted = switch (kind) {
            case FUNCTION -> "b*f";
            case PREDICATE -> "[bf]*";
            case FRAME -> "[bf]{2,}";
        };
        if (!pattern.matches(wanted)) {
            throw new IllegalArgumentException("the binding pattern of <" + iri + "> is \"" + pattern
                    + "\"; write b (bound) or f (free) for each argument, to match " + wanted);
        }
    }
}
