package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** {@code Exists ?x ?y (formula)}. */
public record Exists(List<Var> variables, Term formula, Meta meta) implements Quantified {
    public Exists {
        variables = List.copyOf(variables);
        Objects.requireNonNull(formula, "formula");
        Objects.requireNonNull(meta, "meta");
        if (variables.isEmpty()) {
            throw new IllegalArgumentException("Exists needs a variable");
        }
    }

    @Override
    public List<Term> children() {
        return Stream.concat(variables.stream(), Stream.of(formula)).toList();
    }

    @Override
    public Exists map(UnaryOperator<Term> change) {
        return new Exists(Var.mapAll(variables, change), change.apply(formula), meta);
    }

    @Override
    public Exists withMeta(Meta other) {
        return new Exists(variables, formula, other);
    }
}
