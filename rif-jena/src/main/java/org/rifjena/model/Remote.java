package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** FLD's remote formula, {@code formula@module}. It holds in the stored triples of the graph that the module names. */
public record Remote(Term formula, Term module, Meta meta) implements Term {
    public Remote {
        Objects.requireNonNull(formula, "formula");
        Objects.requireNonNull(module, "module");
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        return List.of(formula, module);
    }

    @Override
    public Remote map(UnaryOperator<Term> change) {
        return new Remote(change.apply(formula), change.apply(module), meta);
    }

    @Override
    public Remote withMeta(Meta other) {
        return new Remote(formula, module, other);
    }
}
