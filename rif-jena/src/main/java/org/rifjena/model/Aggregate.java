package org.rifjena.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** {@code Count{?variable [?group ...] | condition}} and its like: a term that stands for the result. */
public record Aggregate(Operator operator, Var variable, List<Var> groups, Term condition, Meta meta) implements Term {
    public Aggregate {
        Objects.requireNonNull(operator, "operator");
        Objects.requireNonNull(variable, "variable");
        groups = List.copyOf(groups);
        Objects.requireNonNull(condition, "condition");
        Objects.requireNonNull(meta, "meta");
    }

    /** What an aggregate computes. */
    public enum Operator {
        COUNT,
        SUM,
        MIN,
        MAX,
        AVG,
        PROD,
        SET,
        BAG;

        /** The name in RIF, such as {@code Count}. */
        public String keyword() {
            return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
        }

        /** The operator that has this name in RIF. */
        public static Optional<Operator> named(String keyword) {
            return Stream.of(values())
                    .filter(operator -> operator.keyword().equals(keyword))
                    .findFirst();
        }
    }

    @Override
    public List<Term> children() {
        List<Term> children = new ArrayList<>();
        children.add(variable);
        children.addAll(groups);
        children.add(condition);
        return Collections.unmodifiableList(children);
    }

    @Override
    public Aggregate map(UnaryOperator<Term> change) {
        return new Aggregate(
                operator, variable.declaredAs(change), Var.mapAll(groups, change), change.apply(condition), meta);
    }

    @Override
    public Aggregate withMeta(Meta other) {
        return new Aggregate(operator, variable, groups, condition, other);
    }
}
