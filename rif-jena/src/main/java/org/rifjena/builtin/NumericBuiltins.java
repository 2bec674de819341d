package org.rifjena.builtin;

import java.math.BigInteger;
import java.util.Locale;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** Arithmetic and the comparison of numbers. */
final class NumericBuiltins {
    private NumericBuiltins() {}

    static void addTo(BuiltinTable table) {
        for (Arithmetic operator : Arithmetic.values()) {
            table.add(new Computed(
                    "numeric-" + operator.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    Signature.of(Sort.NUMBER, Sort.NUMBER),
                    true,
                    (a, context) -> apply(operator, a[0], a[1]),
                    operator::onLongs,
                    resultType(operator)));
        }
        Comparison.addTo(table, "numeric", Sort.NUMBER, Comparison.ALL, NumericBuiltins::compare);
    }

    private static ResultType resultType(Arithmetic operator) {
        return switch (operator) {
            case DIVIDE -> ResultType.DECIMAL;
            case INTEGER_DIVIDE -> ResultType.Plain.CANONICAL;
            default -> ResultType.Plain.PROMOTED;
        };
    }

    private static @Nullable Node apply(Arithmetic operator, Node left, Node right) {
        Number a = number(left);
        Number b = number(right);
        Node result =
                a instanceof BigInteger || b instanceof BigInteger ? LongIntegers.apply(operator, left, right) : null;
        return result == null ? operator.apply(a, b) : result;
    }

    static int compare(Node left, Node right) {
        return Arithmetic.compare(number(left), number(right));
    }

    /** The value of an argument of the sort {@link Sort#NUMBER}. */
    static Number number(Node argument) {
        return (Number) argument.getLiteralValue();
    }
}
