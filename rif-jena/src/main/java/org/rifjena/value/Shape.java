package org.rifjena.value;

import java.util.List;

/**
 * The form of a compound term. Two terms of one shape are equal if their parts are.
 *
 * @param size the number of parts
 * @param names the argument names of a function term, sorted; empty if its arguments are positional
 */
public record Shape(Kind kind, int size, List<String> names) {
    /** A list cell: its parts are the first item and the rest. The empty list is {@code rdf:nil}. */
    public static final Shape CELL = new Shape(Kind.LIST, 2, List.of());

    /** What a shape builds. Only lists are injective: equal lists have equal parts. */
    public enum Kind {
        /** The parts are the function symbol, then the arguments. */
        FUNCTION,
        LIST
    }

    public Shape {
        names = List.copyOf(names);
    }

    public static Shape function(int arity) {
        return new Shape(Kind.FUNCTION, arity + 1, List.of());
    }

    public static Shape function(List<String> sortedNames) {
        return new Shape(Kind.FUNCTION, sortedNames.size() + 1, sortedNames);
    }
}
