package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A variable; its name has no question mark. {@code sort} is the IRI of the sort that a Core 2007 document gave it.
 * Reading states a sort as a guard in the rule, so it serves only to check signatures, and equality ignores it.
 */
public record Var(String name, @Nullable String sort, Meta meta) implements Term {
    public Var {
        Objects.requireNonNull(name, "name");
        Objects.requireNonNull(meta, "meta");
    }

    public Var(String name, Meta meta) {
        this(name, null, meta);
    }

    static List<Var> mapAll(List<Var> variables, UnaryOperator<Term> change) {
        return variables.stream().map(variable -> variable.declaredAs(change)).toList();
    }

    /** What a change makes of this variable where it is declared, and so must stay a variable. */
    Var declaredAs(UnaryOperator<Term> change) {
        return change.apply(this) instanceof Var changed ? changed : this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Var that && name.equals(that.name) && meta.equals(that.meta);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public List<Term> children() {
        return List.of();
    }

    @Override
    public Var map(UnaryOperator<Term> change) {
        return this;
    }

    @Override
    public Var withMeta(Meta other) {
        return new Var(name, sort, other);
    }
}
