package org.rifjena.builtin;

import java.util.List;
import java.util.OptionalInt;
import org.apache.jena.graph.Node;
import org.rifjena.value.Moments;

/** The order of the comparing built-ins, for whatever kind of value two terms share. */
public final class ValueOrder {
    private record Ordered(Sort sort, Comparison.Order order) {}

    private static final List<Ordered> ORDERS = List.of(
            new Ordered(Sort.NUMBER, NumericBuiltins::compare),
            new Ordered(Sort.STRING, (a, b) -> StringBuiltins.compare(StringBuiltins.text(a), StringBuiltins.text(b))),
            new Ordered(Sort.BOOLEAN, LiteralBuiltins::compareBooleans),
            new Ordered(Sort.DATE, Moments::compare),
            new Ordered(Sort.TIME, Moments::compare),
            new Ordered(Sort.DATE_TIME, Moments::compare),
            new Ordered(Sort.DAY_TIME_DURATION, DurationBuiltins::compare),
            new Ordered(Sort.YEAR_MONTH_DURATION, DurationBuiltins::compare));

    private ValueOrder() {}

    /** Negative, zero or positive; empty if the two canonical terms are of different kinds, or have no order. */
    public static OptionalInt compare(Node left, Node right) {
        for (Ordered ordered : ORDERS) {
            if (ordered.sort().accepts(left) && ordered.sort().accepts(right)) {
                int order = ordered.order().compare(left, right);
                return order == Comparison.UNORDERED ? OptionalInt.empty() : OptionalInt.of(order);
            }
        }
        return OptionalInt.empty();
    }
}
