package org.rifjena.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Canonical forms and lexical spaces, as XML Schema 1.1 part 2 gives them. */
class ValuesTest {
    private static Node literal(String lexical, String type) {
        String namespace = type.endsWith("Literal") ? Datatype.Namespace.RDF : Datatype.Namespace.XS;
        return NodeFactory.createLiteralDT(lexical, NodeFactory.getType(namespace + type));
    }

    private static Stream<Datatype> datatypesOf(Node term) {
        return Stream.of(Datatype.values()).filter(type -> type.holds(term));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01 | int | 1 | integer
            -0 | integer | 0 | integer
            +1.0 | decimal | 1 | integer
            100 | decimal | 100 | integer
            .50 | decimal | 0.5 | decimal
            -.00 | decimal | 0 | integer
            10. | decimal | 10 | integer
            18446744073709551615 | unsignedLong | 18446744073709551615 | integer
            100 | double | 1.0E2 | double
            0.00125 | double | 1.25E-3 | double
            -0 | double | -0.0E0 | double
            +INF | double | INF | double
            1e400 | double | INF | double
            1e-60 | float | 0.0E0 | float
            1 | boolean | true | boolean
            en | language | en | string
            a@b@ | PlainLiteral | a@b | string
            0fb7 | hexBinary | 0FB7 | hexBinary
            D 7c= | base64Binary | D7c= | base64Binary
            1999-12-31T24:00:00+00:00 | dateTimeStamp | 2000-01-01T00:00:00Z | dateTime
            24:00:00.000 | time | 00:00:00 | time
            13:20:00.500000000000-05:00 | time | 13:20:00.5-05:00 | time
            0000-02-29-00:00 | date | 0000-02-29Z | date
            PT36H0.50S | dayTimeDuration | P1DT12H0.5S | dayTimeDuration
            -P0D | dayTimeDuration | PT0S | dayTimeDuration
            P20Y15M | yearMonthDuration | P21Y3M | yearMonthDuration
            <br b="1"  a="2"/> | XMLLiteral | <br a="2" b="1"></br> | XMLLiteral
            """)
    void everySpellingHasOneTerm(String lexical, String type, String canonicalLexical, String canonicalType) {
        Node canonical = literal(canonicalLexical, canonicalType);
        assertThat(Values.canonical(literal(lexical, type))).isEqualTo(canonical);
        assertThat(Values.canonical(canonical)).isSameAs(canonical);
        assertThat(Values.isDataValue(canonical)).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ' 3 ' | integer
            1.0 | integer
            128 | byte
            -1 | nonNegativeInteger
            . | decimal
            '' | decimal
            1e3 | decimal
            1d | double
            Infinity | float
            TRUE | boolean
            1900-02-29 | date
            2008-7-22 | date
            2008-07-22+14:01 | date
            24:00:01 | time
            2008-07-22T13:20:00 | dateTimeStamp
            P1Y | dayTimeDuration
            P1DT | dayTimeDuration
            P | yearMonthDuration
            abc | hexBinary
            D7c | base64Binary
            D7d= | base64Binary
            a  b | token
            a:b | NCName
            1a | Name
            no tag | PlainLiteral
            <b> | XMLLiteral
            </w><w> | XMLLiteral
            """)
    void anIllFormedLiteralIsOpaque(String lexical, String type) {
        Node literal = literal(lexical, type);
        assertThat(Values.isIllFormed(literal)).isTrue();
        assertThat(Values.canonical(literal)).isSameAs(literal);
        assertThat(Values.isDataValue(literal)).isFalse();
        assertThat(datatypesOf(literal)).isEmpty();
    }

    @Test
    void otherTermsAreLeftAlone() {
        for (Node term : List.of(Lists.NIL, NodeFactory.createBlankNode(), literal("1990", "gYear"))) {
            assertThat(Values.canonical(term)).isSameAs(term);
            assertThat(Values.isIllFormed(term) || Values.isDataValue(term)).isFalse();
        }
    }

    @Test
    void aFractionOfASecondThatJenaCannotHoldIsRefused() {
        assertThat(Datatype.TIME.parse("00:00:00.999999999")).isNotNull();
        assertThat(Datatype.TIME.parse("00:00:00.9999999999")).isNull();
    }

    @Test
    void languageTagsIgnoreCase() {
        assertThat(Values.canonical(literal("x@DE-at", "PlainLiteral")))
                .isEqualTo(Values.canonical(NodeFactory.createLiteralLang("x", "de-AT")));
    }

    @Test
    void aValueIsInEveryDatatypeThatHoldsIt() {
        assertThat(datatypesOf(Numbers.of(-200)))
                .map(Datatype::localName)
                .containsExactly("decimal", "integer", "long", "int", "short", "nonPositiveInteger", "negativeInteger");
        assertThat(datatypesOf(Strings.of("a:b")))
                .map(Datatype::localName)
                .containsExactly("string", "normalizedString", "token", "Name", "NMTOKEN", "PlainLiteral");
    }

    @Test
    void aComputedNumberIsWhatJenaWouldParse() {
        Random random = new Random(7);
        for (int i = 0; i < 2_000; i++) {
            BigInteger digits = new BigInteger(random.nextInt(80), random).subtract(BigInteger.TEN);
            for (Node made : List.of(
                    Numbers.of(new BigDecimal(digits, random.nextInt(9) - 3)),
                    Numbers.ofDouble(digits.doubleValue() / 1000),
                    Numbers.ofFloat(Float.intBitsToFloat(random.nextInt())))) {
                Node parsed = NodeFactory.createLiteralDT(made.getLiteralLexicalForm(), made.getLiteralDatatype());
                assertThat(Values.canonical(parsed)).isSameAs(parsed).isEqualTo(made);
                assertThat(made.getLiteralValue()).isEqualTo(parsed.getLiteralValue());
            }
        }
    }

    /** The fast tests trust Jena's parser, so it must forgive nothing that they do not catch. */
    @ParameterizedTest
    @CsvSource({
        "date,2000-02-28+01:00",
        "dateTime,2000-02-28T24:00:00.0+14:00",
        "time,23:59:50.5-13:59",
        "dateTime,2000-12-31T23:00:00+00:00",
        "date,-0001-02-28",
        "integer,-120",
        "decimal,+1.50",
        "double,1.5E10"
    })
    void theFastTestsAgreeWithTheLexicalSpace(String name, String sample) {
        Datatype type = Objects.requireNonNull(Datatype.of(Datatype.Namespace.XS + name));
        Random random = new Random(11);
        String alphabet = "0123469+-.:TZ Edf\u0663";
        for (int i = 0; i < 1_500; i++) {
            int at = random.nextInt(sample.length());
            int letter = random.nextInt(alphabet.length());
            String lexical = sample.substring(0, at)
                    + alphabet.substring(letter, letter + random.nextInt(2))
                    + sample.substring(at + random.nextInt(2));
            Node term = Values.canonical(literal(lexical, name));
            boolean fast = name.matches("date.*|time") ? Moments.is(type, term) : Numbers.value(term) != null;
            Node parsed = type.parse(lexical);
            assertThat(fast).as(lexical).isEqualTo(parsed != null).isNotEqualTo(Values.isIllFormed(term));
            assertThat(term).isEqualTo(parsed == null ? literal(lexical, name) : parsed);
        }
    }

    @Test
    void aLocalConstantBelongsToItsDocument() {
        Local local = new Local(Local.scope(0, "text"), "a");
        assertThat(new Local(Local.scope(0, "text"), "a")).isEqualTo(local);
        assertThat(List.of(new Local(Local.scope(1, "text"), "a"), new Local(Local.scope(0, "other"), "a")))
                .allSatisfy(other -> {
                    assertThat(other).isNotEqualTo(local);
                    assertThat(other.label()).isNotEqualTo(local.label());
                });
    }
}
