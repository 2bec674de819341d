package org.rifjena.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * {@code op(a b)} or {@code op(name -> a)}: an atom where a formula stands, and a function term elsewhere. At most one
 * of the two lists has members. Named arguments are in the order written, and a name may repeat.
 */
public record Uniterm(Term op, List<Term> args, List<NamedArg> namedArgs, Meta meta) implements Term {
    public Uniterm {
        Objects.requireNonNull(op, "op");
        args = List.copyOf(args);
        namedArgs = List.copyOf(namedArgs);
        Objects.requireNonNull(meta, "meta");
        if (!args.isEmpty() && !namedArgs.isEmpty()) {
            throw new IllegalArgumentException("arguments are either all positional or all named");
        }
    }

    public Uniterm(Term op, List<Term> args, Meta meta) {
        this(op, args, List.of(), meta);
    }

    @Override
    public List<Term> children() {
        List<Term> children = new ArrayList<>(1 + args.size() + namedArgs.size());
        children.add(op);
        children.addAll(args);
        namedArgs.forEach(arg -> children.add(arg.value()));
        return Collections.unmodifiableList(children);
    }

    @Override
    public Uniterm map(UnaryOperator<Term> change) {
        return new Uniterm(
                change.apply(op),
                args.stream().map(change).toList(),
                namedArgs.stream()
                        .map(arg -> new NamedArg(arg.name(), change.apply(arg.value())))
                        .toList(),
                meta);
    }

    @Override
    public Uniterm withMeta(Meta other) {
        return new Uniterm(op, args, namedArgs, other);
    }
}
