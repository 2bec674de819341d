package org.rifjena.builtin;

import static org.rifjena.value.Durations.amount;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Datatype;
import org.rifjena.value.Durations;
import org.rifjena.value.Numbers;

/** XPath's functions on durations. */
final class DurationBuiltins {
    private static final Datatype MONTHS = Datatype.YEAR_MONTH_DURATION;
    private static final Datatype SECONDS = Datatype.DAY_TIME_DURATION;
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final int NANOSECONDS = 9;

    private DurationBuiltins() {}

    static void addTo(BuiltinTable table) {
        component(table, "years", MONTHS, null, Durations.YEAR);
        component(table, "months", MONTHS, Durations.YEAR, null);
        component(table, "days", SECONDS, null, Durations.DAY);
        component(table, "hours", SECONDS, Durations.DAY, Durations.HOUR);
        component(table, "minutes", SECONDS, Durations.HOUR, Durations.MINUTE);
        component(table, "seconds", SECONDS, Durations.MINUTE, null);
        Comparison.addTo(
                table,
                "duration",
                Sort.DURATION,
                List.of(Comparison.EQUAL, Comparison.NOT_EQUAL),
                (a, b) ->
                        a.equals(b) || (amount(a).signum() == 0 && amount(b).signum() == 0) ? 0 : Comparison.UNORDERED);
        arithmetic(table, MONTHS, Sort.YEAR_MONTH_DURATION);
        arithmetic(table, SECONDS, Sort.DAY_TIME_DURATION);
    }

    /** What is left after taking out the next {@code larger} unit, in whole {@code unit}s if there is a smaller one. */
    private static void component(
            BuiltinTable table, String name, Datatype type, @Nullable BigDecimal larger, @Nullable BigDecimal unit) {
        ResultType result = type == SECONDS && unit == null ? ResultType.DECIMAL : ResultType.Plain.CANONICAL;
        table.function(name + "-from-duration", Signature.of(Sort.DURATION), result, (a, context) -> {
            BigDecimal whole = type.types(a[0]) ? amount(a[0]) : BigDecimal.ZERO;
            BigDecimal rest = larger == null ? whole : whole.remainder(larger);
            return Numbers.of(unit == null ? rest : rest.divide(unit, 0, RoundingMode.DOWN));
        });
    }

    private static void arithmetic(BuiltinTable table, Datatype type, Sort sort) {
        String name = type.localName();
        Signature two = Signature.of(sort, sort);
        Signature scaled = Signature.of(sort, Sort.NUMBER);
        table.function(
                "add-" + name + "s",
                two,
                (a, context) -> duration(type, amount(a[0]).add(amount(a[1]))));
        table.function(
                "subtract-" + name + "s",
                two,
                (a, context) -> duration(type, amount(a[0]).subtract(amount(a[1]))));
        table.function("multiply-" + name, scaled, (a, context) -> {
            BigDecimal factor = finite(NumericBuiltins.number(a[1]));
            return factor == null ? null : duration(type, amount(a[0]).multiply(factor));
        });
        table.function(
                "divide-" + name, scaled, (a, context) -> divide(type, amount(a[0]), NumericBuiltins.number(a[1])));
        table.function(
                "divide-" + name + "-by-" + name,
                two,
                ResultType.DECIMAL,
                (a, context) -> Arithmetic.DIVIDE.apply(amount(a[0]), amount(a[1])));
        Comparison.addTo(table, name, sort, Comparison.ALL.subList(2, 6), DurationBuiltins::compare);
    }

    static int compare(Node left, Node right) {
        return amount(left).compareTo(amount(right));
    }

    private static @Nullable Node divide(Datatype type, BigDecimal amount, Number number) {
        BigDecimal divisor = finite(number);
        if (divisor == null) {
            return Double.isNaN(number.doubleValue()) ? null : duration(type, BigDecimal.ZERO);
        }
        BigDecimal quotient = Arithmetic.DIVIDE.onDecimals(amount, divisor);
        if (quotient == null) {
            return null;
        }
        boolean exact = Numbers.isExact(number) && quotient.multiply(divisor).compareTo(amount) == 0;
        return duration(type, exact || type == MONTHS ? quotient : quotient.setScale(NANOSECONDS, RoundingMode.DOWN));
    }

    /** A float or a double counts as the decimal that it is written as, so that 0.1 of ten seconds is one second. */
    private static @Nullable BigDecimal finite(Number number) {
        if (Numbers.isExact(number)) {
            return Numbers.decimal(number);
        }
        Node written =
                number instanceof Float single ? Numbers.ofFloat(single) : Numbers.ofDouble(number.doubleValue());
        return Double.isFinite(number.doubleValue()) ? new BigDecimal(written.getLiteralLexicalForm()) : null;
    }

    /** Half a month is rounded up, as XPath's {@code round} does. */
    private static Node duration(Datatype type, BigDecimal amount) {
        return Durations.of(
                type, ValueLimits.checked(type == MONTHS ? amount.add(HALF).setScale(0, RoundingMode.FLOOR) : amount));
    }
}
