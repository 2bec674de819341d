package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code List(a b)}, or the open list {@code List(a b | rest)}. */
public record ListTerm(List<Term> items, @Nullable Term rest, Meta meta) implements Term {
    public ListTerm {
        items = List.copyOf(items);
        Objects.requireNonNull(meta, "meta");
        if (rest != null && items.isEmpty()) {
            throw new IllegalArgumentException("an open list needs an item before its rest");
        }
    }

    @Override
    public List<Term> children() {
        return rest == null
                ? items
                : Stream.concat(items.stream(), Stream.of(rest)).toList();
    }

    @Override
    public ListTerm map(UnaryOperator<Term> change) {
        return new ListTerm(items.stream().map(change).toList(), rest == null ? null : change.apply(rest), meta);
    }

    @Override
    public ListTerm withMeta(Meta other) {
        return new ListTerm(items, rest, other);
    }
}
