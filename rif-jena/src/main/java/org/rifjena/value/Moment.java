package org.rifjena.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as XML Schema 1.1 has them: year 0 exists, for one. A date is
 * its first instant, and a time lies on XPath's reference day.
 *
 * @param type {@link Datatype#DATE}, {@link Datatype#TIME} or {@link Datatype#DATE_TIME}
 * @param cycles how many times 400 years, after which the calendar repeats, are to be added to {@code local}
 * @param local the reading of the clock, in whole seconds
 * @param fraction the part of a second beyond that
 * @param zone the timezone, if there is one
 */
public record Moment(
        Datatype type,
        BigInteger cycles,
        LocalDateTime local,
        BigDecimal fraction,
        @Nullable ZoneOffset zone) {
    private static final LocalDate REFERENCE_DAY = LocalDate.of(1972, 12, 31);
    private static final BigInteger CYCLE_YEARS = BigInteger.valueOf(400);
    private static final BigDecimal CYCLE_MONTHS = BigDecimal.valueOf(400 * 12);
    private static final BigDecimal CYCLE_SECONDS = BigDecimal.valueOf(146_097L * 86_400);

    /** Java's calendar holds every year that is no longer than this, with room to add a cycle. */
    private static final int SHORT_YEAR = 8;

    private static final String DAY = "(?<year>-?(?:[1-9]\\d{4,}+|\\d{4}))-(?<month>\\d\\d)-(?<day>\\d\\d)";
    private static final String CLOCK = "(?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>\\d\\d)(?<fraction>\\.\\d++)?";
    private static final String ZONE = "(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";
    private static final Pattern DATE = Pattern.compile(DAY + ZONE);
    private static final Pattern TIME = Pattern.compile(CLOCK + ZONE);
    private static final Pattern DATE_TIME = Pattern.compile(DAY + "T" + CLOCK + ZONE);

    /**
     * Drops the parts that the type does not have.
     *
     * @throws DateTimeException if the fraction has more digits than a Jena literal can hold, which is nine or so
     */
    public Moment {
        if (type == Datatype.DATE) {
            local = local.toLocalDate().atStartOfDay();
            fraction = BigDecimal.ZERO;
        } else if (type == Datatype.TIME) {
            local = REFERENCE_DAY.atTime(local.toLocalTime());
            cycles = BigInteger.ZERO;
        }
        fraction = fraction.stripTrailingZeros();
        if (fraction.unscaledValue().bitLength() >= Integer.SIZE) {
            throw new DateTimeException("too fine a fraction of a second");
        }
    }

    /** The value of a well-formed canonical date, time or dateTime. */
    public static Moment of(Node literal) {
        Datatype type = Datatype.of(literal.getLiteralDatatypeURI());
        Moment moment = type == null ? null : parse(type, literal.getLiteralLexicalForm());
        if (moment == null) {
            throw new IllegalArgumentException("not a date or time: " + literal);
        }
        return moment;
    }

    static @Nullable Moment parse(Datatype type, String text) {
        LocalDate plain = type == Datatype.DATE ? Moments.plainDate(text) : null;
        if (plain != null) {
            return new Moment(type, BigInteger.ZERO, plain.atStartOfDay(), BigDecimal.ZERO, null);
        }
        Matcher parts = (type == Datatype.DATE ? DATE : type == Datatype.TIME ? TIME : DATE_TIME).matcher(text);
        if (!parts.matches()) {
            return null;
        }
        String offset = parts.group("zone");
        ZoneOffset zone = offset == null ? null : ZoneOffset.of(offset);
        try {
            BigInteger cycles = BigInteger.ZERO;
            LocalDate day = REFERENCE_DAY;
            if (type != Datatype.TIME) {
                String year = parts.group("year");
                if (year.length() > SHORT_YEAR) {
                    BigInteger[] split = new BigInteger(year).divideAndRemainder(CYCLE_YEARS);
                    cycles = split[0];
                    year = split[1].toString();
                }
                day = LocalDate.of(Integer.parseInt(year), number(parts, "month"), number(parts, "day"));
            }
            if (type == Datatype.DATE) {
                return new Moment(type, cycles, day.atStartOfDay(), BigDecimal.ZERO, zone);
            }
            String digits = parts.group("fraction");
            BigDecimal fraction = digits == null ? BigDecimal.ZERO : new BigDecimal(digits);
            int hour = number(parts, "hour");
            int minute = number(parts, "minute");
            int second = number(parts, "second");
            boolean endOfDay = hour == 24 && minute == 0 && second == 0 && fraction.signum() == 0;
            LocalDateTime local =
                    endOfDay ? day.plusDays(1).atStartOfDay() : day.atTime(LocalTime.of(hour, minute, second));
            return new Moment(type, cycles, local, fraction, zone);
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static int number(Matcher parts, String name) {
        return Integer.parseInt(parts.group(name));
    }

    /** The seconds since 1970 began in UTC. A missing timezone is read as UTC. */
    public BigDecimal instant() {
        return BigDecimal.valueOf(local.toEpochSecond(zone == null ? ZoneOffset.UTC : zone))
                .add(
                        cycles.signum() == 0
                                ? fraction
                                : CYCLE_SECONDS.multiply(new BigDecimal(cycles)).add(fraction));
    }

    public BigInteger year() {
        BigInteger near = BigInteger.valueOf(local.getYear());
        return cycles.signum() == 0 ? near : cycles.multiply(CYCLE_YEARS).add(near);
    }

    /**
     * The moment so many seconds later, in the same timezone.
     *
     * @throws DateTimeException if the fraction would have too many digits
     */
    public Moment plusSeconds(BigDecimal seconds) {
        BigDecimal sum = fraction.add(type == Datatype.TIME ? seconds.remainder(Durations.DAY) : seconds);
        BigDecimal whole = sum.setScale(0, RoundingMode.FLOOR);
        BigDecimal skipped = whole.divide(CYCLE_SECONDS, 0, RoundingMode.DOWN);
        long rest = whole.subtract(skipped.multiply(CYCLE_SECONDS)).longValueExact();
        return new Moment(type, cycles.add(skipped.toBigInteger()), local.plusSeconds(rest), sum.subtract(whole), zone);
    }

    /** The same day so many months later, or that month's last day. */
    public Moment plusMonths(BigDecimal months) {
        BigDecimal skipped = months.divide(CYCLE_MONTHS, 0, RoundingMode.DOWN);
        long rest = months.subtract(skipped.multiply(CYCLE_MONTHS)).longValueExact();
        return new Moment(type, cycles.add(skipped.toBigInteger()), local.plusMonths(rest), fraction, zone);
    }

    public Moment as(Datatype other) {
        return new Moment(other, cycles, local, fraction, zone);
    }

    public Node toNode() {
        return type.literal(lexical());
    }

    String lexical() {
        StringBuilder out = new StringBuilder();
        if (type != Datatype.TIME) {
            BigInteger year = year();
            pad(out, year.signum() < 0 ? "-" : "", year.abs(), 4);
            pad(out, "-", local.getMonthValue(), 2);
            pad(out, "-", local.getDayOfMonth(), 2);
        }
        if (type != Datatype.DATE) {
            pad(out, type == Datatype.TIME ? "" : "T", local.getHour(), 2);
            pad(out, ":", local.getMinute(), 2);
            pad(out, ":", local.getSecond(), 2);
            out.append(fraction.toPlainString().substring(1));
        }
        return out.append(zone == null ? "" : zone.getId()).toString();
    }

    private static void pad(StringBuilder out, String before, Number number, int width) {
        String digits = number.toString();
        out.append(before)
                .append("000", 0, Math.max(0, width - digits.length()))
                .append(digits);
    }
}
