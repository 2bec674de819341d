package org.rifjena.builtin;

import java.util.Locale;
import org.apache.jena.graph.Node;

/** Arithmetic and the comparison of numbers. */
final class NumericBuiltins {
    private NumericBuiltins() {}

    static void addTo(Table table) {
        for (Arithmetic operator : Arithmetic.values()) {
            table.function(
                    "numeric-" + operator.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    Signature.of(Sort.NUMBER, Sort.NUMBER),
                    (a, context) -> operator.apply(number(a[0]), number(a[1])));
        }
        Comparison.addTo(table, "numeric", Sort.NUMBER, Comparison.ALL, NumericBuiltins::compare);
    }

    static int compare(Node left, Node right) {
        return Arithmetic.compare(number(left), number(right));
    }

    /** The value of an argument of the sort {@link Sort#NUMBER}. */
    static Number number(Node argument) {
        return (Number) argument.getLiteralValue();
    }
}
