package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** {@code left = right}. */
public record Equal(Term left, Term right, Meta meta) implements Term {
    public Equal {
        Objects.requireNonNull(left, "left");
        Objects.requireNonNull(right, "right");
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return List.of(left, right);
    }

    @Override
    public Equal map(UnaryOperator<Term> change) {
        return new Equal(change.apply(left), change.apply(right), meta);
    }

    @Override
    public Equal withMeta(Meta other) {
        return new Equal(left, right, other);
    }
}
