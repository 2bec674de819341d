package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** {@code sub ## sup}. */
public record Subclass(Term sub, Term sup, Meta meta) implements Term {
    public Subclass {
        Objects.requireNonNull(sub, "sub");
        Objects.requireNonNull(sup, "sup");
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return List.of(sub, sup);
    }

    @Override
    public Subclass map(UnaryOperator<Term> change) {
        return new Subclass(change.apply(sub), change.apply(sup), meta);
    }

    @Override
    public Subclass withMeta(Meta other) {
        return new Subclass(sub, sup, other);
    }
}
