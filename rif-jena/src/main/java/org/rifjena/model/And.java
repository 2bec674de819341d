package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** A conjunction. {@code And()} is true. */
public record And(List<Term> formulas, Meta meta) implements Term {
    public And {
        formulas = List.copyOf(formulas);
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return formulas;
    }

    @Override
    public And map(UnaryOperator<Term> change) {
        return new And(formulas.stream().map(change).toList(), meta);
    }

    @Override
    public And withMeta(Meta other) {
        return new And(formulas, other);
    }
}
