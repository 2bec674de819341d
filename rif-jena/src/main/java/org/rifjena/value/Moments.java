package org.rifjena.value;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import org.apache.jena.datatypes.xsd.XSDDateTime;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Tests and compares dates and times without parsing them again, from the fields in UTC that Jena keeps in each
 * literal. Jena follows XML Schema 1.0 and bounds fractions, so unusual values and near ties go to {@link Moment}.
 */
public final class Moments {
    private static final int UNRANKED = -1;

    private static final int MONTH_SHIFT = 5;
    private static final int YEAR_SHIFT = 9;

    private Moments() {}

    /** Whether a canonical term is a value of {@code type}, which is date, time or dateTime. */
    public static boolean is(Datatype type, Node term) {
        return term.isLiteral() && type.types(term) && (isRanked(term) || type.holds(term));
    }

    /** Whether Jena's parse is enough to show that a literal is a well-formed date, time or dateTime. */
    static boolean isRanked(Node literal) {
        return rank(literal) != UNRANKED;
    }

    /** Orders two values of one of those types on the time line. */
    public static int compare(Node left, Node right) {
        long a = rank(left);
        long b = rank(right);
        if (a != UNRANKED && b != UNRANKED && a != b) {
            return Long.compare(a, b);
        }
        return left.equals(right)
                ? 0
                : Moment.of(left).instant().compareTo(Moment.of(right).instant());
    }

    /** A number that never falls as time passes, and rises each second, or for a date each day. */
    private static long rank(Node term) {
        int plain = term.isLiteral() && Datatype.DATE.types(term) ? plainDay(term.getLiteralLexicalForm()) : UNRANKED;
        if (plain != UNRANKED) {
            return plain;
        }
        if (!(Values.parsedByJena(term) instanceof XSDDateTime utc)) {
            return UNRANKED;
        }
        if (Datatype.TIME.types(term)) {
            // An offset can carry a time into another day, which Jena does not show.
            return term.getLiteralLexicalForm().lastIndexOf(':') == "hh:mm".length() ? second(utc) : UNRANKED;
        }
        if (!(Datatype.DATE.types(term) || Datatype.DATE_TIME.types(term))
                || utc.getYears() <= 1
                || utc.getYears() >= 9999) {
            return UNRANKED;
        }
        long day = day(utc.getYears(), utc.getMonths(), utc.getDays());
        return Datatype.DATE.types(term) ? day : day * 86_400 + second(utc);
    }

    private static int day(int year, int month, int day) {
        return year << YEAR_SHIFT | month << MONTH_SHIFT | day;
    }

    /** The day that a text of the form {@code 2024-02-29} names, as most dates have. Null for any other text. */
    static @Nullable LocalDate plainDate(String text) {
        int day = plainDay(text);
        return day == UNRANKED
                ? null
                : LocalDate.of(day >> YEAR_SHIFT, day % (1 << YEAR_SHIFT) >> MONTH_SHIFT, day % (1 << MONTH_SHIFT));
    }

    private static int plainDay(String text) {
        if (text.length() != "yyyy-mm-dd".length() || text.charAt(4) != '-' || text.charAt(7) != '-') {
            return UNRANKED;
        }
        int year = digits(text, 0, 4);
        int month = digits(text, 5, 7);
        int day = digits(text, 8, 10);
        boolean exists = year >= 0
                && month >= 1
                && month <= 12
                && day >= 1
                && (day <= Month.FEBRUARY.minLength() || day <= Month.of(month).length(Year.isLeap(year)));
        return exists ? day(year, month, day) : UNRANKED;
    }

    /** The number in a part of a text, or -1 if that has anything but digits. */
    private static int digits(String text, int from, int to) {
        int number = 0;
        for (int at = from; at < to; at++) {
            int digit = text.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            number = 10 * number + digit;
        }
        return number;
    }

    private static long second(XSDDateTime utc) {
        return (utc.getHours() * 60L + utc.getMinutes()) * 60 + utc.getFullSeconds();
    }
}
