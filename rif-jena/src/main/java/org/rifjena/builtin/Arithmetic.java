package org.rifjena.builtin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Numbers;

/** XPath's arithmetic. Operands are promoted from integer to decimal, float and double; the first two never round. */
public enum Arithmetic {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    INTEGER_DIVIDE,
    MOD;

    /** The least number of places of a quotient whose digits never end. */
    private static final int QUOTIENT_PLACES = 18;

    private static final BigInteger FIVE = BigInteger.valueOf(5);

    /** The canonical result for two of {@link Numbers#value}'s numbers, or null where XPath raises an error. */
    public @Nullable Node apply(Number left, Number right) {
        if (Numbers.isLong(left) && Numbers.isLong(right)) {
            long result = onLongs(left.longValue(), right.longValue());
            if (result != Procedure.OnLongs.UNDECIDED) {
                return Numbers.of(result);
            }
        }
        if (left instanceof Double || right instanceof Double) {
            return onFloating(left.doubleValue(), right.doubleValue(), false);
        }
        if (left instanceof Float || right instanceof Float) {
            return onFloating(left.floatValue(), right.floatValue(), true);
        }
        BigDecimal result = onDecimals(Numbers.decimal(left), Numbers.decimal(right));
        return result == null ? null : Numbers.of(result);
    }

    /** The result, if it is a long. */
    long onLongs(long a, long b) {
        long none = Procedure.OnLongs.UNDECIDED;
        boolean divisible = b != 0 && (a != Long.MIN_VALUE || b != -1);
        return switch (this) {
            case ADD -> ((a ^ (a + b)) & (b ^ (a + b))) < 0 ? none : a + b;
            case SUBTRACT -> ((a ^ b) & (a ^ (a - b))) < 0 ? none : a - b;
            case MULTIPLY -> Math.multiplyHigh(a, b) == (a * b) >> 63 ? a * b : none;
            case DIVIDE -> divisible && a % b == 0 ? a / b : none;
            case INTEGER_DIVIDE -> divisible ? a / b : none;
            case MOD -> divisible ? a % b : none;
        };
    }

    /** Null for a division by zero. */
    @Nullable
    BigDecimal onDecimals(BigDecimal a, BigDecimal b) {
        BigDecimal result = switch (this) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case DIVIDE -> b.signum() == 0 ? null : quotient(a, b);
            case INTEGER_DIVIDE -> b.signum() == 0 ? null : a.divide(b, 0, RoundingMode.DOWN);
            case MOD -> b.signum() == 0 ? null : a.subtract(b.multiply(a.divide(b, 0, RoundingMode.DOWN)));
        };
        return result == null ? null : ValueLimits.checked(result);
    }

    /** Exact if its digits end, else rounded to at least {@link #QUOTIENT_PLACES} places. */
    private static BigDecimal quotient(BigDecimal a, BigDecimal b) {
        BigInteger divisor = b.unscaledValue().abs();
        int twos = divisor.getLowestSetBit();
        int fives = 0;
        divisor = divisor.shiftRight(twos);
        // In strides that double and then halve, since a long divisor may have very many.
        for (int stride = 1; stride > 0; ) {
            BigInteger[] division = divisor.divideAndRemainder(FIVE.pow(stride));
            if (division[1].signum() == 0) {
                divisor = division[0];
                fives += stride;
                stride *= 2;
            } else {
                stride /= 2;
            }
        }
        int shift = a.scale() - b.scale();
        return a.unscaledValue().mod(divisor).signum() == 0
                ? a.divide(b, shift + Math.max(twos, fives), RoundingMode.UNNECESSARY)
                : a.divide(b, QUOTIENT_PLACES + Math.max(shift, 0), RoundingMode.HALF_DOWN);
    }

    /** A double is so much wider than a float that rounding twice gives what float arithmetic would. */
    private @Nullable Node onFloating(double a, double b, boolean single) {
        double result = switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE, INTEGER_DIVIDE -> a / b;
            case MOD -> a % b;
        };
        if (this != INTEGER_DIVIDE) {
            return single ? Numbers.ofFloat((float) result) : Numbers.ofDouble(result);
        }
        double quotient = single ? (double) (float) result : result;
        return Double.isFinite(quotient) ? Numbers.of(new BigDecimal(quotient).toBigInteger()) : null;
    }

    /** Negative, zero or positive after promotion; {@link Integer#MIN_VALUE} if either number is NaN. */
    public static int compare(Number left, Number right) {
        if (Numbers.isLong(left) && Numbers.isLong(right)) {
            return Long.compare(left.longValue(), right.longValue());
        }
        if (Numbers.isExact(left) && Numbers.isExact(right)) {
            return Numbers.decimal(left).compareTo(Numbers.decimal(right));
        }
        boolean wide = left instanceof Double || right instanceof Double;
        double a = wide ? left.doubleValue() : left.floatValue();
        double b = wide ? right.doubleValue() : right.floatValue();
        return a < b ? -1 : a > b ? 1 : a == b ? 0 : Comparison.UNORDERED;
    }
}
