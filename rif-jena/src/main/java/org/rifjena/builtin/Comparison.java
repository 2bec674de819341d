package org.rifjena.builtin;

import java.util.List;
import java.util.Locale;
import org.apache.jena.graph.Node;
import org.rifjena.value.Values;

/** The six comparisons, whose names end those of the comparing predicates. */
enum Comparison {
    EQUAL,
    NOT_EQUAL,
    LESS_THAN,
    LESS_THAN_OR_EQUAL,
    GREATER_THAN,
    GREATER_THAN_OR_EQUAL;

    /** What an {@link Order} says of NaN. */
    static final int UNORDERED = Integer.MIN_VALUE;

    static final List<Comparison> ALL = List.of(values());

    /** Compares two terms of one sort. */
    @FunctionalInterface
    interface Order {
        /** Negative, zero or positive, or {@link #UNORDERED}. */
        int compare(Node left, Node right);
    }

    /** Adds a predicate such as {@code date-less-than} for each of the comparisons. */
    static void addTo(BuiltinTable table, String prefix, Sort sort, List<Comparison> comparisons, Order order) {
        for (Comparison comparison : comparisons) {
            table.add(new Computed(
                    prefix + "-" + comparison.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    Signature.of(sort, sort),
                    false,
                    (a, context) -> Values.of(comparison.holds(order.compare(a[0], a[1]))),
                    sort == Sort.NUMBER ? (a, b) -> comparison.holds(Long.compare(a, b)) ? 1 : 0 : null));
        }
    }

    private boolean holds(int order) {
        if (order == UNORDERED) {
            return this == NOT_EQUAL;
        }
        return switch (this) {
            case EQUAL -> order == 0;
            case NOT_EQUAL -> order != 0;
            case LESS_THAN -> order < 0;
            case LESS_THAN_OR_EQUAL -> order <= 0;
            case GREATER_THAN -> order > 0;
            case GREATER_THAN_OR_EQUAL -> order >= 0;
        };
    }
}
