package org.rifjena.model;

import java.util.Objects;

/** One {@code name -> value} of an atom or a function term. */
public record NamedArg(String name, Term value) {
    public NamedArg {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(value, "value");
    }
}
