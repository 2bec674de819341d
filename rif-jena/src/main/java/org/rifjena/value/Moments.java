package org.rifjena.value;

import org.apache.jena.datatypes.xsd.XSDDateTime;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * Tests and compares dates and times without parsing them again, from the fields in UTC that Jena keeps in each
 * literal. Jena follows XML Schema 1.0 and bounds fractions, so unusual years and ties go to {@link Moment}.
 */
public final class Moments {
    private Moments() {}

    /** Whether a canonical term is a value of {@code type}, which is date, time or dateTime. */
    public static boolean is(Datatype type, Node term) {
        return term.isLiteral() && type.types(term) && (fields(term) != null || type.holds(term));
    }

    /** Orders two values of one of those types on the time line. */
    public static int compare(Node left, Node right) {
        XSDDateTime a = fields(left);
        XSDDateTime b = fields(right);
        if (a != null && b != null) {
            int order = Long.compare(rank(a), rank(b));
            if (order != 0 || (!hasFraction(left) && !hasFraction(right))) {
                return order;
            }
        }
        return left.equals(right)
                ? 0
                : Moment.of(left).instant().compareTo(Moment.of(right).instant());
    }

    private static @Nullable XSDDateTime fields(Node term) {
        return Values.parsedByJena(term) instanceof XSDDateTime fields
                        && fields.getYears() > 1
                        && fields.getYears() < 9999
                ? fields
                : null;
    }

    /** A number that grows with the time, in whole seconds. */
    private static long rank(XSDDateTime utc) {
        long day = (utc.getYears() * 12L + utc.getMonths()) * 31 + utc.getDays();
        return ((day * 24 + utc.getHours()) * 60 + utc.getMinutes()) * 60 + utc.getFullSeconds();
    }

    private static boolean hasFraction(Node term) {
        return term.getLiteralLexicalForm().indexOf('.') >= 0;
    }
}
