package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** A disjunction. {@code Or()} is false. */
public record Or(List<Term> formulas, Meta meta) implements Term {
    public Or {
        formulas = List.copyOf(formulas);
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return formulas;
    }

    @Override
    public Or map(UnaryOperator<Term> change) {
        return new Or(formulas.stream().map(change).toList(), meta);
    }

    @Override
    public Or withMeta(Meta other) {
        return new Or(formulas, other);
    }
}
