package org.rifjena.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.impl.LiteralLabelFactory;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as canonical literals. A literal made here carries the Java value that Jena would have parsed from it, so
 * neither making nor reading one parses anything.
 */
public final class Numbers {
    /** What {@link #small} gives for any other term. */
    public static final int NOT_SMALL = Integer.MIN_VALUE;

    private static final int MOST_SMALL_DIGITS = 10;
    private static final Pattern FLOATING = Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");

    /** Jena holds a number of more than 18 digits as a BigInteger, even where a long would do. */
    private static final long LEAST_BIG = 1_000_000_000_000_000_000L;

    private Numbers() {}

    public static Node of(long value) {
        if (value <= -LEAST_BIG || value >= LEAST_BIG) {
            return literal(Long.toString(value), BigInteger.valueOf(value), XSDDatatype.XSDinteger);
        }
        Object boxed = value == (int) value ? (Object) Integer.valueOf((int) value) : (Object) Long.valueOf(value);
        return literal(Long.toString(value), boxed, XSDDatatype.XSDinteger);
    }

    public static Node of(BigInteger value) {
        return value.bitLength() < Long.SIZE
                ? of(value.longValue())
                : literal(value.toString(), value, XSDDatatype.XSDinteger);
    }

    /** An integer too large for a long, whose canonical form the caller knows. */
    public static Node of(BigInteger value, String canonical) {
        return literal(canonical, value, XSDDatatype.XSDinteger);
    }

    /** An {@code xs:integer} if the number is whole, else an {@code xs:decimal}. */
    public static Node of(BigDecimal value) {
        BigDecimal least = value.scale() > 0 ? value.stripTrailingZeros() : value;
        if (least.scale() > 0) {
            return literal(least.toPlainString(), least, XSDDatatype.XSDdecimal);
        }
        return of(least.toBigInteger());
    }

    /** The {@code xs:decimal} with the value of a canonical integer, in the canonical form of that type. */
    public static Node asDecimal(Node integer) {
        return literal(integer.getLiteralLexicalForm() + ".0", integer.getLiteralValue(), XSDDatatype.XSDdecimal);
    }

    public static Node ofDouble(double value) {
        return literal(scientific(FloatingDigits.of(value)), value, XSDDatatype.XSDdouble);
    }

    public static Node ofFloat(float value) {
        return literal(scientific(FloatingDigits.of(value)), value, XSDDatatype.XSDfloat);
    }

    @SuppressWarnings("deprecation") // Jena's only way to make a literal without parsing it.
    static Node literal(String lexical, Object value, RDFDatatype datatype) {
        return NodeFactory.createLiteral(LiteralLabelFactory.createIncludingValue(lexical, value, datatype));
    }

    /**
     * The number that a canonical term is, or null if it is none: an Integer, Long or BigInteger for a whole number,
     * else a BigDecimal, Float or Double.
     */
    public static @Nullable Number value(Node term) {
        return Values.parsedByJena(term) instanceof Number number && isCanonicalType(term.getLiteralDatatype())
                ? number
                : null;
    }

    /** The value of a <em>small integer</em>, which is a canonical literal that fits an int; else {@link #NOT_SMALL}. */
    public static int small(Node term) {
        return term.isLiteral() && XSDDatatype.XSDinteger.equals(term.getLiteralDatatype())
                ? small(term.getLiteralLexicalForm())
                : NOT_SMALL;
    }

    /** The same for the lexical form of an {@code xs:integer}. */
    public static int small(String text) {
        int start = !text.isEmpty() && text.charAt(0) == '-' ? 1 : 0;
        int digits = text.length() - start;
        if (digits < 1 || digits > MOST_SMALL_DIGITS || (text.charAt(start) == '0' && text.length() > 1)) {
            return NOT_SMALL;
        }
        long magnitude = 0;
        for (int at = start; at < text.length(); at++) {
            int digit = text.charAt(at) - '0';
            if (digit < 0 || digit > 9) {
                return NOT_SMALL;
            }
            magnitude = magnitude * 10 + digit;
        }
        return magnitude > Integer.MAX_VALUE ? NOT_SMALL : (int) (start == 0 ? magnitude : -magnitude);
    }

    @SuppressWarnings("ReferenceEquality") // Canonical literals carry Jena's own datatype objects.
    private static boolean isCanonicalType(RDFDatatype datatype) {
        return datatype == XSDDatatype.XSDinteger
                || datatype == XSDDatatype.XSDdecimal
                || datatype == XSDDatatype.XSDdouble
                || datatype == XSDDatatype.XSDfloat;
    }

    /** Whether the number is an integer or a decimal, as opposed to a float or a double. */
    public static boolean isExact(Number number) {
        return !(number instanceof Double || number instanceof Float);
    }

    /** Whether the number is an Integer or a Long, as every integer of up to 18 digits is. */
    public static boolean isLong(Number number) {
        return number instanceof Integer || number instanceof Long;
    }

    /** Whether a canonical term is a whole number. */
    public static boolean isInteger(Node term) {
        return term.isLiteral() && Datatype.INTEGER.types(term) && value(term) != null;
    }

    /** A number for which {@link #isExact} holds, as a BigDecimal. */
    public static BigDecimal decimal(Number exact) {
        if (exact instanceof BigDecimal decimal) {
            return decimal;
        }
        return exact instanceof BigInteger big ? new BigDecimal(big) : BigDecimal.valueOf(exact.longValue());
    }

    /** Whether the text is the canonical form of an integer or, with {@code fraction}, of a decimal that is not whole. */
    static boolean isCanonical(String text, boolean fraction) {
        int start = text.startsWith("-") ? 1 : 0;
        int point = skipDigits(text, start);
        if (point == start || (text.charAt(start) == '0' && point > start + 1)) {
            return false;
        }
        if (!fraction) {
            return point == text.length() && !text.equals("-0");
        }
        return point < text.length() - 1
                && text.charAt(point) == '.'
                && skipDigits(text, point + 1) == text.length()
                && !text.endsWith("0");
    }

    static @Nullable Node parseExact(String text, boolean allowPoint) {
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        int end = skipDigits(text, start);
        boolean point = allowPoint && text.startsWith(".", end);
        if (point) {
            end = skipDigits(text, end + 1);
        }
        if (end < text.length() || end - start == (point ? 1 : 0)) {
            return null;
        }
        // BigDecimal would take a division to drop each zero.
        while (point && text.charAt(end - 1) == '0' && end - start > 2) {
            end--;
        }
        return of(new BigDecimal(text.substring(0, end)));
    }

    static @Nullable Node parseFloating(String text, boolean single) {
        String java = switch (text) {
            case "INF", "+INF" -> "Infinity";
            case "-INF" -> "-Infinity";
            case "NaN" -> text;
            default -> FLOATING.matcher(text).matches() ? text : null;
        };
        if (java == null) {
            return null;
        }
        return single ? ofFloat(Float.parseFloat(java)) : ofDouble(Double.parseDouble(java));
    }

    private static int skipDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** Turns Java's spelling of a float or double into XML Schema's: one digit before the point, and an exponent. */
    private static String scientific(String java) {
        int point = java.indexOf('.');
        if (point < 0) {
            return java.replace("Infinity", "INF");
        }
        if (java.indexOf('E', point) >= 0) {
            return java;
        }
        int sign = java.charAt(0) == '-' ? 1 : 0;
        StringBuilder out = new StringBuilder(java.length() + 4).append(java).deleteCharAt(point);
        int exponent = point - sign - 1;
        while (out.length() > sign + 1 && out.charAt(out.length() - 1) == '0') {
            out.setLength(out.length() - 1);
        }
        while (out.length() > sign + 1 && out.charAt(sign) == '0') {
            out.deleteCharAt(sign);
            exponent--;
        }
        if (out.length() == sign + 1) {
            out.append('0');
        }
        return out.insert(sign + 1, '.').append('E').append(exponent).toString();
    }
}
