package org.rifjena.builtin;

import org.apache.jena.graph.Node;
import org.rifjena.value.Datatype;
import org.rifjena.value.Lists;
import org.rifjena.value.Moments;
import org.rifjena.value.Numbers;
import org.rifjena.value.Strings;
import org.rifjena.value.Values;

/** What an argument of a built-in must be. Any other term is outside its domain. */
enum Sort {
    TERM,
    VALUE,
    NUMBER,
    INTEGER,
    BOOLEAN,
    STRING,
    /** The IRI of XPath's code point collation, the only one that is the same on every machine. */
    COLLATION,
    PLAIN_LITERAL,
    XML_LITERAL,
    DATE,
    TIME,
    DATE_TIME,
    DURATION,
    DAY_TIME_DURATION,
    YEAR_MONTH_DURATION,
    LIST,
    /** Any term, which is looked at as a list if it is one. */
    MAYBE_LIST;

    private static final Node CODE_POINTS = Strings.of("http://www.w3.org/2005/xpath-functions/collation/codepoint");

    boolean accepts(Node term) {
        return switch (this) {
            case TERM, MAYBE_LIST -> true;
            case VALUE -> Values.isDataValue(term);

            case NUMBER -> Numbers.value(term) != null;
            case INTEGER -> Datatype.INTEGER.holds(term);
            case BOOLEAN -> Values.TRUE.equals(term) || Values.FALSE.equals(term);
            case STRING -> Strings.isString(term);
            case COLLATION -> CODE_POINTS.equals(term);
            case PLAIN_LITERAL -> Strings.isPlain(term);
            case XML_LITERAL -> Datatype.XML_LITERAL.holds(term);
            case DATE -> Moments.is(Datatype.DATE, term);
            case TIME -> Moments.is(Datatype.TIME, term);
            case DATE_TIME -> Moments.is(Datatype.DATE_TIME, term);
            case DURATION -> DAY_TIME_DURATION.accepts(term) || YEAR_MONTH_DURATION.accepts(term);
            case DAY_TIME_DURATION -> Datatype.DAY_TIME_DURATION.holds(term);
            case YEAR_MONTH_DURATION -> Datatype.YEAR_MONTH_DURATION.holds(term);
            case LIST -> Lists.isList(term);
        };
    }

    /** The sort in a sentence. A datatype is named as in its guard. */
    String noun() {
        return switch (this) {
            case TERM, MAYBE_LIST -> "a term";
            case VALUE -> "a data value";

            case NUMBER -> "a number";
            case INTEGER -> "an integer";
            case COLLATION -> "the IRI of the code point collation";
            case XML_LITERAL -> "an XMLLiteral";
            case DURATION -> "a dayTimeDuration or a yearMonthDuration";
            case LIST -> "a list";
            default -> "a " + Datatype.valueOf(name()).localName();
        };
    }

    boolean readsList() {
        return this == LIST || this == MAYBE_LIST;
    }
}
