package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** {@code instance # type}. */
public record Member(Term instance, Term type, Meta meta) implements Term {
    public Member {
        Objects.requireNonNull(instance, "instance");
        Objects.requireNonNull(type, "type");
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return List.of(instance, type);
    }

    @Override
    public Member map(UnaryOperator<Term> change) {
        return new Member(change.apply(instance), change.apply(type), meta);
    }

    @Override
    public Member withMeta(Meta other) {
        return new Member(instance, type, other);
    }
}
