package org.rifjena.builtin;

import java.math.BigDecimal;
import org.apache.jena.graph.Node;
import org.rifjena.value.Datatype;
import org.rifjena.value.Strings;

/** How large a computed value may be. A rule that squares or doubles without end reaches these within seconds. */
final class ValueLimits {
    static final int DIGITS = 1_000_000;

    /** Those after the point, where each step of a computation costs more. */
    static final int PLACES = 10_000;

    static final int CHARACTERS = 10_000_000;
    static final int ITEMS = 1_000_000;

    private ValueLimits() {}

    static BigDecimal checked(BigDecimal number) {
        check(number.scale(), PLACES, "number", "places after the point");
        // Counting the digits of a long number costs more than computing it, and 3.32 bits hold less than a digit.
        double most = number.unscaledValue().bitLength() / 3.32 + 1 + Math.abs((double) number.scale());
        if (most <= DIGITS) {
            return number;
        }
        checkDigits((long) number.precision() - Math.min(number.scale(), 0));
        return number;
    }

    static void checkDigits(long count) {
        check(count, DIGITS, "number", "digits");
    }

    static void checkDigitsRead(long count) {
        check(count, Datatype.MOST_DIGITS_READ, "cast of a string", "digits");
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
