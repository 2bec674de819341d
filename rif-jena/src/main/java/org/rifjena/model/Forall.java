package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** {@code Forall ?x ?y (formula)}. */
public record Forall(List<Var> variables, Term formula, Meta meta) implements Quantified {
    public Forall {
        variables = List.copyOf(variables);
        Objects.requireNonNull(formula, "formula");
        Objects.requireNonNull(meta, "meta");
        if (variables.isEmpty()) {
            throw new IllegalArgumentException("Forall needs a variable");
        }
    }

    @Override
    public List<Term> children() {
        return Stream.concat(variables.stream(), Stream.of(formula)).toList();
    }

    @Override
    public Forall map(UnaryOperator<Term> change) {
        return new Forall(Var.mapAll(variables, change), change.apply(formula), meta);
    }

    @Override
    public Forall withMeta(Meta other) {
        return new Forall(variables, formula, other);
    }
}
