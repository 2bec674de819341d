package org.rifjena.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An arrow expression of FLD: the signatures that arguments must have, and the one that the whole term then has.
 *
 * @param repeated if given, the arrow stands for all those whose arguments, positional or named, have this signature
 */
public record Arrow(
        List<String> positional,
        Map<String, String> named,
        @Nullable String repeated,
        String result) {
    public Arrow {
        positional = List.copyOf(positional);
        named = Collections.unmodifiableMap(new TreeMap<>(named));
        Objects.requireNonNull(result, "result");
        if (Stream.of(!positional.isEmpty(), !named.isEmpty(), repeated != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new IllegalArgumentException("arguments are positional, named or repeated");
        }
    }

    /** {@code (a b) => result}. */
    public static Arrow of(List<String> arguments, String result) {
        return new Arrow(arguments, Map.of(), null, result);
    }

    /** {@code (name -> a) => result}. */
    public static Arrow of(Map<String, String> arguments, String result) {
        return new Arrow(List.of(), arguments, null, result);
    }

    /** Any number of arguments of one signature. */
    public static Arrow repeating(String argument, String result) {
        return new Arrow(List.of(), Map.of(), argument, result);
    }

    /** The signatures of the arguments. */
    List<String> arguments() {
        return repeated != null ? List.of(repeated) : named.isEmpty() ? positional : List.copyOf(named.values());
    }

    /** Whether another arrow is among those that this one stands for. */
    boolean covers(Arrow other) {
        return equals(other)
                || (repeated != null
                        && result.equals(other.result)
                        && other.arguments().stream().allMatch(repeated::equals));
    }

    @Override
    public String toString() {
        Stream<String> arguments = named.isEmpty()
                ? arguments().stream()
                : named.entrySet().stream().map(argument -> argument.getKey() + " -> " + argument.getValue());
        return arguments.collect(Collectors.joining(" ", "(", repeated != null ? " ...)" : ")")) + " => " + result;
    }
}
