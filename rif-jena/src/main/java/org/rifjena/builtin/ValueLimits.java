package org.rifjena.builtin;

import java.math.BigDecimal;
import org.apache.jena.graph.Node;
import org.rifjena.value.Strings;

/** How large a computed value may be. A rule that squares or doubles without end reaches these within seconds. */
final class ValueLimits {
    static final int DIGITS = 5_000;
    static final int CHARACTERS = 10_000_000;
    static final int ITEMS = 1_000_000;

    private ValueLimits() {}

    static BigDecimal checked(BigDecimal number) {
        // Counting the digits of a long number costs more than computing it, and 3.32 bits hold less than a digit.
        double most = number.unscaledValue().bitLength() / 3.32 + 1 + Math.abs((double) number.scale());
        if (most <= DIGITS) {
            return number;
        }
        long digits = Math.max((long) number.precision() - Math.min(number.scale(), 0), number.scale());
        checkDigits(digits);
        return number;
    }

    static void checkDigits(long count) {
        check(count, DIGITS, "number", "digits");
    }

    static Node string(String text) {
        checkCharacters(text.length());
        return Strings.of(text);
    }

    static void checkCharacters(long length) {
        check(length, CHARACTERS, "string", "characters");
    }

    static void checkItems(long count) {
        check(count, ITEMS, "list", "items");
    }

    private static void check(long size, int limit, String what, String unit) {
        if (size > limit) {
            throw new ValueLimitException("a computed " + what + " may have at most " + limit + " " + unit);
        }
    }
}
