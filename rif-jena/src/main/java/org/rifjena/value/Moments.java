package org.rifjena.value;

import org.apache.jena.datatypes.xsd.XSDDateTime;
import org.apache.jena.graph.Node;

/**
 * Tests and compares dates and times without parsing them again, from the fields in UTC that Jena keeps in each
 * literal. Jena follows XML Schema 1.0 and bounds fractions, so unusual values and near ties go to {@link Moment}.
 */
public final class Moments {
    private static final long UNRANKED = -1;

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
        long day = (utc.getYears() * 12L + utc.getMonths()) * 31 + utc.getDays();
        return Datatype.DATE.types(term) ? day : day * 86_400 + second(utc);
    }

    private static long second(XSDDateTime utc) {
        return (utc.getHours() * 60L + utc.getMinutes()) * 60 + utc.getFullSeconds();
    }
}
