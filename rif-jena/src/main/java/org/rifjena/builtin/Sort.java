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

    boolean readsList() {
        return this == LIST || this == MAYBE_LIST;
    }
}
