package org.rifjena.external;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.external.ExternalMode.Kind;
import org.rifjena.value.Lists;
import org.rifjena.value.Values;

/**
 * An immutable set of custom externals. Each method gives a new set.
 *
 * <pre>{@code
 * Externals externals = Externals.none()
 *         .function("http://example.org/initial", 1, args -> initial(args.get(0)))
 *         .frame("http://example.org/manager", "bf", args -> directory.managersOf(args.get(0)));
 * }</pre>
 *
 * <p>The code must be deterministic and thread-safe, and may be called any number of times. Literals reach it in
 * canonical form, and it may give them in any form. If it throws, reasoning fails with a message that names the rule.
 */
public final class Externals {
    private static final Externals NONE = new Externals(List.of());

    private final List<ExternalMode> modes;

    private Externals(List<ExternalMode> modes) {
        this.modes = modes;
    }

    public static Externals none() {
        return NONE;
    }

    /** Adds a function. Its code gives null for arguments outside its domain, which is reported in a warning. */
    public Externals function(String iri, int arity, Function<List<Node>, @Nullable Node> code) {
        return with(new ExternalMode(Kind.FUNCTION, iri, "b".repeat(arity) + "f", arguments -> {
            Node result = code.apply(arguments);
            return result == null ? List.of() : List.of(List.of(result));
        }));
    }

    /** Adds a predicate that needs all its arguments. */
    public Externals predicate(String iri, int arity, Predicate<List<Node>> test) {
        return predicate(iri, "b".repeat(arity), arguments -> test.test(arguments) ? List.of(List.of()) : List.of());
    }

    /**
     * Adds a predicate that finds some of its arguments. Add it once for each pattern that it can serve.
     *
     * @param pattern a letter for each argument: {@code b} if it must be bound, {@code f} if the code gives it
     * @param code takes the {@code b} arguments, and gives the {@code f} arguments of each answer
     */
    public Externals predicate(String iri, String pattern, Function<List<Node>, Iterable<List<Node>>> code) {
        return with(new ExternalMode(Kind.PREDICATE, iri, pattern, code));
    }

    /**
     * Adds the frame {@code object[method -> value]}, or {@code object[method(parameters) -> value]}. It is given as
     * a predicate is, whose arguments are the object, the parameters and the value: {@code "bf"} finds the values of
     * an object, and {@code "fb"} the objects with a value.
     */
    public Externals frame(String method, String pattern, Function<List<Node>, Iterable<List<Node>>> code) {
        return with(new ExternalMode(Kind.FRAME, method, pattern, code));
    }

    /** The externals of both sets. */
    public Externals and(Externals other) {
        return new Externals(Stream.concat(modes.stream(), other.modes.stream()).toList());
    }

    /** What was added, in order. */
    public List<ExternalMode> modes() {
        return modes;
    }

    /** The RIF list of these items, for an external to give. */
    public static Node list(List<Node> items) {
        return Lists.of(items.stream().map(Values::canonical).toList());
    }

    /** The items of an argument, if it is a closed RIF list. */
    public static Optional<List<Node>> items(Node term) {
        return Optional.ofNullable(Lists.items(term));
    }

    private Externals with(ExternalMode mode) {
        return and(new Externals(List.of(mode)));
    }
}
