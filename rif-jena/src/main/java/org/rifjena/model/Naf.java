package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Negation as failure: {@code Naf formula} holds where the formula cannot be derived. */
public record Naf(Term formula, Meta meta) implements Term {
    public Naf {
        Objects.requireNonNull(formula, "formula");
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return List.of(formula);
    }

    @Override
    public Naf map(UnaryOperator<Term> change) {
        return new Naf(change.apply(formula), meta);
    }

    @Override
    public Naf withMeta(Meta other) {
        return new Naf(formula, other);
    }
}
