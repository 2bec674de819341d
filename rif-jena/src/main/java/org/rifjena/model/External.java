package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** {@code External(content)}: a call of a built-in or custom function, predicate or frame. */
public record External(Term content, Meta meta) implements Term {
    public External {
        Objects.requireNonNull(content, "content");
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return List.of(content);
    }

    @Override
    public External map(UnaryOperator<Term> change) {
        return new External(change.apply(content), meta);
    }

    @Override
    public External withMeta(Meta other) {
        return new External(content, other);
    }
}
