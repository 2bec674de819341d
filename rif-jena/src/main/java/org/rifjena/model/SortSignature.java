package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One signature of a symbol in a Core 2007 document: {@code s1 * s2 -> result} for a function, and no result for a
 * predicate. Sorts are IRIs.
 */
public record SortSignature(
        Const symbol, List<String> arguments, @Nullable String result) {
    public SortSignature {
        Objects.requireNonNull(symbol, "symbol");
        arguments = List.copyOf(arguments);
    }
}
