package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** {@code conclusion :- condition}. */
public record Implies(Term conclusion, Term condition, Meta meta) implements Term {
    public Implies {
        Objects.requireNonNull(conclusion, "conclusion");
        Objects.requireNonNull(condition, "condition");
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return List.of(conclusion, condition);
    }

    @Override
    public Implies map(UnaryOperator<Term> change) {
        return new Implies(change.apply(conclusion), change.apply(condition), meta);
    }

    @Override
    public Implies withMeta(Meta other) {
        return new Implies(conclusion, condition, other);
    }
}
