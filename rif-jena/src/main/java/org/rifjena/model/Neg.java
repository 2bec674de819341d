package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Explicit negation: {@code Neg formula} holds where it is stated or derived. */
public record Neg(Term formula, Meta meta) implements Term {
    public Neg {
        Objects.requireNonNull(formula, "formula");
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return List.of(formula);
    }

    @Override
    public Neg map(UnaryOperator<Term> change) {
        return new Neg(change.apply(formula), meta);
    }

    @Override
    public Neg withMeta(Meta other) {
        return new Neg(formula, other);
    }
}
