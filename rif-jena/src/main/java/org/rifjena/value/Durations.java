package org.rifjena.value;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A yearMonthDuration is a whole number of months, and a dayTimeDuration an exact number of seconds. */
public final class Durations {
    /** The months of a year. */
    public static final BigDecimal YEAR = BigDecimal.valueOf(12);

    /** The seconds of a day. */
    public static final BigDecimal DAY = BigDecimal.valueOf(86_400);

    public static final BigDecimal HOUR = BigDecimal.valueOf(3_600);
    public static final BigDecimal MINUTE = BigDecimal.valueOf(60);

    private static final Pattern MONTHS = Pattern.compile("-?P(?=.)(?:(\\d++)Y)?(?:(\\d++)M)?");
    private static final Pattern SECONDS =
            Pattern.compile("-?P(?=.)(?:(\\d++)D)?(?:T(?=.)(?:(\\d++)H)?(?:(\\d++)M)?(?:(\\d++(?:\\.\\d++)?)S)?)?");
    private static final List<BigDecimal> MONTH_UNITS = List.of(YEAR, BigDecimal.ONE);
    private static final List<BigDecimal> SECOND_UNITS = List.of(DAY, HOUR, MINUTE, BigDecimal.ONE);

    private Durations() {}

    /** The months or seconds of a well-formed duration. */
    public static BigDecimal amount(Node literal) {
        Datatype type = Datatype.of(literal.getLiteralDatatypeURI());
        BigDecimal amount = type == null ? null : parse(type, literal.getLiteralLexicalForm());
        if (amount == null) {
            throw new IllegalArgumentException("not a duration: " + literal);
        }
        return amount;
    }

    /** The canonical literal of so many months or seconds. */
    public static Node of(Datatype type, BigDecimal amount) {
        return type.literal(lexical(type, amount));
    }

    static @Nullable BigDecimal parse(Datatype type, String text) {
        boolean months = type == Datatype.YEAR_MONTH_DURATION;
        Matcher parts = (months ? MONTHS : SECONDS).matcher(text);
        if (!parts.matches()) {
            return null;
        }
        List<BigDecimal> units = months ? MONTH_UNITS : SECOND_UNITS;
        BigDecimal amount = BigDecimal.ZERO;
        for (int i = 0; i < units.size(); i++) {
            String count = parts.group(i + 1);
            if (count != null) {
                amount = amount.add(new BigDecimal(count).multiply(units.get(i)));
            }
        }
        return text.startsWith("-") ? amount.negate() : amount;
    }

    static String lexical(Datatype type, BigDecimal amount) {
        boolean months = type == Datatype.YEAR_MONTH_DURATION;
        if (amount.signum() == 0) {
            return months ? "P0M" : "PT0S";
        }
        StringBuilder out = new StringBuilder(amount.signum() < 0 ? "-P" : "P");
        if (months) {
            append(out, take(out, amount.abs(), YEAR, 'Y'), 'M');
        } else {
            BigDecimal clock = take(out, amount.abs(), DAY, 'D');
            out.append(clock.signum() == 0 ? "" : "T");
            append(out, take(out, take(out, clock, HOUR, 'H'), MINUTE, 'M'), 'S');
        }
        return out.toString();
    }

    /** Writes the whole units that the amount holds, and gives the rest. */
    private static BigDecimal take(StringBuilder out, BigDecimal amount, BigDecimal unit, char letter) {
        BigDecimal count = amount.divide(unit, 0, RoundingMode.DOWN);
        append(out, count, letter);
        return amount.subtract(count.multiply(unit));
    }

    private static void append(StringBuilder out, BigDecimal count, char letter) {
        if (count.signum() != 0) {
            out.append(count.stripTrailingZeros().toPlainString()).append(letter);
        }
    }
}
