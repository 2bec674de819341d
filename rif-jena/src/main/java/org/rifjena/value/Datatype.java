package org.rifjena.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/** The 35 datatypes of RIF-DTB, with the lexical and value spaces of XML Schema 1.1. */
@SuppressWarnings("ImmutableEnumChecker") // Jena's datatype objects never change.
public enum Datatype {
    STRING("string", "text without control character 0 or other characters that XML forbids"),
    NORMALIZED_STRING("normalizedString", "text without tabs or line breaks"),
    TOKEN("token", "text without tabs, line breaks, or leading, trailing or doubled spaces"),
    LANGUAGE("language", "a language tag, such as en or de-AT"),
    NAME("Name", "an XML name, such as ex:item-1"),
    NCNAME("NCName", "an XML name without a colon, such as item-1"),
    NMTOKEN("NMTOKEN", "letters, digits and . - _ : only"),
    ANY_URI("anyURI", "a URI reference, such as http://example.org/a"),
    BOOLEAN("boolean", "true, false, 1 or 0"),
    DECIMAL("decimal", "digits with an optional sign and point, such as -12.5"),
    INTEGER("integer", null, null),
    LONG("long", "-9223372036854775808", "9223372036854775807"),
    INT("int", "-2147483648", "2147483647"),
    SHORT("short", "-32768", "32767"),
    BYTE("byte", "-128", "127"),
    NON_NEGATIVE_INTEGER("nonNegativeInteger", "0", null),
    POSITIVE_INTEGER("positiveInteger", "1", null),
    UNSIGNED_LONG("unsignedLong", "0", "18446744073709551615"),
    UNSIGNED_INT("unsignedInt", "0", "4294967295"),
    UNSIGNED_SHORT("unsignedShort", "0", "65535"),
    UNSIGNED_BYTE("unsignedByte", "0", "255"),
    NON_POSITIVE_INTEGER("nonPositiveInteger", null, "0"),
    NEGATIVE_INTEGER("negativeInteger", null, "-1"),
    DOUBLE("double", "a number such as 1.5 or -2E10, or INF, -INF or NaN"),
    FLOAT("float", "a number such as 1.5 or -2E10, or INF, -INF or NaN"),
    DATE("date", "YYYY-MM-DD with an optional timezone, such as 2008-07-22"),
    TIME("time", "hh:mm:ss, optionally with up to nine decimals and a timezone, such as 13:20:00"),
    DATE_TIME(
            "dateTime",
            "YYYY-MM-DDThh:mm:ss, optionally with up to nine decimals and a timezone, such as 2008-07-22T13:20:00Z"),
    DATE_TIME_STAMP("dateTimeStamp", "YYYY-MM-DDThh:mm:ss with a timezone, such as 2008-07-22T13:20:00Z"),
    DAY_TIME_DURATION("dayTimeDuration", "PnDTnHnMnS, such as P10D or -PT1H30M"),
    YEAR_MONTH_DURATION("yearMonthDuration", "PnYnM, such as P1Y6M or -P3M"),
    HEX_BINARY("hexBinary", "pairs of hexadecimal digits, such as 0FB7"),
    BASE64_BINARY("base64Binary", "Base64 with its padding, such as D7c="),
    PLAIN_LITERAL("PlainLiteral", "text, then @ and an optional language tag, such as Hello@en"),
    XML_LITERAL("XMLLiteral", "balanced XML content, such as <b>bold</b>");

    /** The namespaces of the datatypes. */
    public static final class Namespace {
        public static final String XS = "http://www.w3.org/2001/XMLSchema#";
        public static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

        private Namespace() {}
    }

    /** Reading a number takes time that grows as the square of its length. */
    public static final int MOST_DIGITS_READ = 100_000;

    private static final Map<String, Datatype> BY_IRI = new HashMap<>();

    static {
        for (Datatype type : values()) {
            BY_IRI.put(type.iri, type);
        }
    }

    private final String localName;
    private final String iri;
    private final String form;
    private final boolean whole;
    private final @Nullable BigDecimal least;
    private final @Nullable BigDecimal greatest;
    private final RDFDatatype jena;

    Datatype(String localName, String form) {
        this(localName, form, false, null, null);
    }

    Datatype(String localName, @Nullable String least, @Nullable String greatest) {
        this(
                localName,
                "a whole number in digits" + (least == null ? "" : ", at least " + least)
                        + (greatest == null ? "" : ", at most " + greatest),
                true,
                least,
                greatest);
    }

    Datatype(String localName, String form, boolean whole, @Nullable String least, @Nullable String greatest) {
        JenaSystem.init();
        this.localName = localName;
        this.iri = (localName.endsWith("Literal") ? Namespace.RDF : Namespace.XS) + localName;
        this.form = form;
        this.whole = whole;
        this.least = least == null ? null : new BigDecimal(least);
        this.greatest = greatest == null ? null : new BigDecimal(greatest);
        this.jena = TypeMapper.getInstance().getSafeTypeByName(iri);
    }

    /** The datatype with this IRI, or null if RIF has none. */
    public static @Nullable Datatype of(String iri) {
        return BY_IRI.get(iri);
    }

    public String iri() {
        return iri;
    }

    public String localName() {
        return localName;
    }

    /** The name with its usual prefix, such as {@code xs:date}. */
    public String prefixedName() {
        return (iri.startsWith(Namespace.XS) ? "xs:" : "rdf:") + localName;
    }

    /** What a lexical form must look like, to follow the word "expected" in a message. */
    public String expectedForm() {
        return form;
    }

    /** The datatype that canonical literals of this type's values have; for any exact number, {@link #DECIMAL}. */
    public Datatype primitive() {
        return switch (this) {
            case NORMALIZED_STRING, TOKEN, LANGUAGE, NAME, NCNAME, NMTOKEN -> STRING;
            case DATE_TIME_STAMP -> DATE_TIME;
            default -> whole ? DECIMAL : this;
        };
    }

    /** Whether a lexical form holds a number, or a year, of more than {@link #MOST_DIGITS_READ}. */
    public boolean isTooLong(String lexical) {
        return lexical.length() > MOST_DIGITS_READ
                && switch (primitive()) {
                    case DECIMAL, DATE, TIME, DATE_TIME, DAY_TIME_DURATION, YEAR_MONTH_DURATION -> true;
                    default -> false;
                };
    }

    /** Whether {@link #retyped} leaves every value as it is. */
    public boolean isAlwaysCanonical() {
        return this == INTEGER || (this != DECIMAL && this == primitive());
    }

    /** The literal of this datatype, in its canonical form, for a canonical term; the term if it has no such value. */
    public Node retyped(Node value) {
        if (this == DECIMAL) {
            return Numbers.isInteger(value) ? Numbers.asDecimal(value) : value;
        }
        return !isAlwaysCanonical() && holds(value) ? literal(value.getLiteralLexicalForm()) : value;
    }

    /** The canonical literal of the value that a lexical form stands for, or null if it is ill-formed. */
    public @Nullable Node parse(String lexical) {
        Node value = switch (primitive()) {
            case DECIMAL -> Numbers.parseExact(lexical, !whole);
            case DOUBLE, FLOAT -> Numbers.parseFloating(lexical, this == FLOAT);
            case PLAIN_LITERAL -> Strings.parsePlain(lexical);
            default -> {
                String canonical = respell(lexical);
                yield canonical == null ? null : primitive().literal(canonical);
            }
        };
        return value == null || (whole && !holds(value)) ? null : value;
    }

    /** Whether this datatype's value space holds a canonical term. An opaque literal is in none. */
    public boolean holds(Node term) {
        if (!term.isLiteral()) {
            return false;
        }
        String lexical = term.getLiteralLexicalForm();
        return switch (primitive()) {
            case STRING -> Strings.isString(term) && Strings.fits(this, lexical);
            case PLAIN_LITERAL -> Strings.isPlain(term);
            case DECIMAL -> holdsNumber(Numbers.value(term));
            case DOUBLE -> Numbers.value(term) instanceof Double;
            case FLOAT -> Numbers.value(term) instanceof Float;
            default -> primitive().types(term) && respell(lexical) != null;
        };
    }

    private boolean holdsNumber(@Nullable Number number) {
        if (number == null || !Numbers.isExact(number)) {
            return false;
        }
        return !whole
                || ((Numbers.isLong(number) || number instanceof BigInteger)
                        && (least == null || least.compareTo(Numbers.decimal(number)) <= 0)
                        && (greatest == null || greatest.compareTo(Numbers.decimal(number)) >= 0));
    }

    /** Whether the literal, well-formed or not, is written with this very datatype. */
    public boolean types(Node literal) {
        return jena.equals(literal.getLiteralDatatype());
    }

    Node literal(String lexical) {
        return NodeFactory.createLiteralDT(lexical, jena);
    }

    /** A quick test that a lexical form is canonical or else ill-formed. It spares most loaded literals a parse. */
    boolean needsNoRespelling(String lexical) {
        return switch (this) {
            case INTEGER, DECIMAL -> Numbers.isCanonical(lexical, this == DECIMAL);
            case DATE, TIME, DATE_TIME ->
                lexical.indexOf('.') < 0
                        && !lexical.contains("24:00:00")
                        && !lexical.endsWith("+00:00")
                        && !lexical.endsWith("-00:00")
                        && !lexical.startsWith("-0000");
            case BOOLEAN -> lexical.length() > 1;
            default -> this == ANY_URI;
        };
    }

    /** The canonical lexical form, or null, for a type that is neither a number nor {@code rdf:PlainLiteral}. */
    private @Nullable String respell(String lexical) {
        return switch (primitive()) {
            case BOOLEAN ->
                switch (lexical) {
                    case "true", "1" -> "true";
                    case "false", "0" -> "false";
                    default -> null;
                };
            case DATE, TIME, DATE_TIME -> {
                Moment moment = Moment.parse(primitive(), lexical);
                yield moment == null || (this == DATE_TIME_STAMP && moment.zone() == null) ? null : moment.lexical();
            }
            case DAY_TIME_DURATION, YEAR_MONTH_DURATION -> {
                BigDecimal amount = Durations.parse(this, lexical);
                yield amount == null ? null : Durations.lexical(this, amount);
            }
            case HEX_BINARY ->
                lexical.length() % 2 == 0 && lexical.chars().allMatch(HexFormat::isHexDigit)
                        ? lexical.toUpperCase(Locale.ROOT)
                        : null;
            case BASE64_BINARY -> respellBase64(lexical);
            case XML_LITERAL -> XmlContent.canonical(lexical);
            default -> Strings.fits(this, lexical) ? lexical : null;
        };
    }

    private static @Nullable String respellBase64(String lexical) {
        String packed = lexical.replace(" ", "");
        try {
            // Java's decoder forgives missing padding and stray bits; writing the bytes again shows both.
            String again =
                    Base64.getEncoder().encodeToString(Base64.getDecoder().decode(packed));
            return again.equals(packed) && Strings.fits(TOKEN, lexical) ? packed : null;
        } catch (IllegalArgumentException notBase64) {
            return null;
        }
    }
}
