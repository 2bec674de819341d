package org.rifjena.builtin;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Numbers;

/**
 * Sums, differences and small multiples of very long integers. Every literal needs its digits, and converting them from
 * binary costs far more than the arithmetic, so they are worked out from the digits of the operands, in one pass.
 */
final class LongIntegers {
    /** A shorter integer converts quickly. */
    private static final int LEAST_BITS = 1_000;

    /** A digit times a factor of this size, with a carry, fits in a long. */
    private static final int FACTOR_BITS = 56;

    private LongIntegers() {}

    /** The result for two canonical numbers, or null if it is none of these cases. */
    static @Nullable Node apply(Arithmetic operator, Node left, Node right) {
        BigInteger a = integer(left);
        BigInteger b = integer(right);
        if (a == null || b == null || Math.max(a.bitLength(), b.bitLength()) < LEAST_BITS) {
            return null;
        }
        return switch (operator) {
            case ADD -> combination(a.add(b), left, a.signum(), right, b.signum());
            case SUBTRACT -> combination(a.subtract(b), left, a.signum(), right, -b.signum());
            case MULTIPLY -> {
                if (b.bitLength() < FACTOR_BITS) {
                    yield combination(a.multiply(b), left, a.signum() * b.longValue(), right, 0);
                }
                yield a.bitLength() < FACTOR_BITS ? apply(operator, /* left= */ right, /* right= */ left) : null;
            }
            default -> null;
        };
    }

    private static @Nullable BigInteger integer(Node term) {
        Number number = NumericBuiltins.number(term);
        if (Numbers.isLong(number)) {
            return BigInteger.valueOf(number.longValue());
        }
        return number instanceof BigInteger big ? big : null;
    }

    /** The literal of a value that is the sum of the magnitudes of two integers, each times its factor. */
    private static Node combination(BigInteger value, Node left, long leftFactor, Node right, long rightFactor) {
        if (value.bitLength() < LEAST_BITS) {
            return Numbers.of(value);
        }
        String a = left.getLiteralLexicalForm();
        String b = right.getLiteralLexicalForm();
        int sign = value.signum();
        byte[] text = new byte[Math.max(a.length(), b.length()) + FACTOR_BITS];
        long carry = 0;
        for (int place = 0; place < text.length; place++) {
            long sum = carry + sign * (leftFactor * digit(a, place) + rightFactor * digit(b, place));
            carry = (sum < 0 ? sum - 9 : sum) / 10;
            text[text.length - 1 - place] = (byte) ('0' + sum - 10 * carry);
        }
        int start = 0;
        while (text[start] == '0') {
            start++;
        }
        ValueLimits.checkDigits(text.length - start);
        if (sign < 0) {
            text[--start] = '-';
        }
        return Numbers.of(value, new String(text, start, text.length - start, StandardCharsets.ISO_8859_1));
    }

    /** A minus sign counts as a leading zero. */
    private static int digit(String number, int place) {
        return place < number.length() ? Math.max(number.charAt(number.length() - 1 - place) - '0', 0) : 0;
    }
}
