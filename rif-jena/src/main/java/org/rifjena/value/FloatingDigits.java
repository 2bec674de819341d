package org.rifjena.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Predicate;

/**
 * The fewest digits that read back as a given float or double, and of those the nearest. Java gives them from release
 * 19. Before that it errs on large numbers, subnormal ones and powers of two, so those are worked out here.
 */
final class FloatingDigits {
    /** A normal number has at most one spelling with so few digits. */
    private static final int DOUBLE_DIGITS = 15;

    private static final int FLOAT_DIGITS = 6;
    private static final int LEAST_TRUSTED_EXPONENT = -100;

    private FloatingDigits() {}

    /** In Java's notation. */
    static String of(double value) {
        String java = Double.toString(value);
        boolean subnormal = value != 0 && Math.abs(value) < Double.MIN_NORMAL;
        return !subnormal && (!Double.isFinite(value) || java.length() <= DOUBLE_DIGITS || isPlain(value, 53))
                ? java
                : search(value, subnormal ? 2 : DOUBLE_DIGITS, text -> Double.parseDouble(text) == value);
    }

    static String of(float value) {
        String java = Float.toString(value);
        boolean subnormal = value != 0 && Math.abs(value) < Float.MIN_NORMAL;
        return !subnormal && (!Float.isFinite(value) || java.length() <= FLOAT_DIGITS || isPlain(value, 24))
                ? java
                : search(value, subnormal ? 2 : FLOAT_DIGITS, text -> Float.parseFloat(text) == value);
    }

    private static boolean isPlain(double value, int significantBits) {
        int exponent = Math.getExponent(value);
        return exponent >= LEAST_TRUSTED_EXPONENT
                && exponent < significantBits
                && Math.abs(value) != Math.scalb(1.0, exponent);
    }

    private static String search(double value, int leastDigits, Predicate<String> readsBack) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = leastDigits; ; digits++) {
            // The gap above a power of two is the wider one, so the further neighbour may do where the nearer fails.
            for (RoundingMode mode : new RoundingMode[] {RoundingMode.HALF_EVEN, RoundingMode.UP}) {
                String text = scientific(exact.round(new MathContext(digits, mode)));
                if (readsBack.test(text)) {
                    return text;
                }
            }
        }
    }

    private static String scientific(BigDecimal number) {
        int exponent = number.precision() - number.scale() - 1;
        BigDecimal mantissa = number.scaleByPowerOfTen(-exponent).stripTrailingZeros();
        return mantissa.setScale(Math.max(1, mantissa.scale()), RoundingMode.UNNECESSARY) + "E" + exponent;
    }
}
