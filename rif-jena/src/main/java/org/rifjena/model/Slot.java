package org.rifjena.model;

import java.util.Objects;

/** One {@code key -> value} of a frame. */
public record Slot(Term key, Term value) {
    public Slot {
        Objects.requireNonNull(key, "key");
        Objects.requireNonNull(value, "value");
    }
}
