package org.rifjena.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.builtin.Calls.term;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.testing.Shared;
import org.rifjena.value.Numbers;
import org.rifjena.value.Strings;
import org.rifjena.value.Values;

/** The table, and the built-ins on data values, called directly. */
class BuiltinsTest {
    private final Calls calls = new Calls();

    @Test
    void theTableHoldsTheNamesOfRifDtb() throws IOException {
        Set<String> names = new TreeSet<>();
        Pattern call = Pattern.compile("\\b(?:func|pred|xs|rdf):[\\w-]+(?=\\s*\\()");
        for (String folder : List.of("w3c/rif/Core", "w3c/rif-corrected/Core")) {
            try (Stream<Path> files = Files.walk(Shared.path(folder))) {
                for (Path file : files.filter(path -> path.toString().matches(".*Builtins_\\w+-premise.rifps"))
                        .toList()) {
                    call.matcher(Files.readString(file))
                            .results()
                            .map(MatchResult::group)
                            .forEach(names::add);
                }
            }
        }
        XPathCase.all().forEach(xpath -> names.add(xpath.builtin()));
        names.remove("func:numeric-integer-mod");
        // The four that neither suite calls.
        names.addAll(List.of(
                "pred:literal-not-identical",
                "pred:XMLLiteral-equal",
                "pred:XMLLiteral-not-equal",
                "func:PlainLiteral-length"));
        assertThat(Builtins.standard().definitions())
                .hasSize(236)
                .map(definition -> Calls.PREFIXES.abbreviate(definition.iri()))
                .containsExactlyInAnyOrderElementsOf(names);
    }

    @ParameterizedTest
    @CsvSource({"en,UTC", "tr,Asia/Kathmandu", "ar,Pacific/Kiritimati"})
    void theXPathCasesPassWhereverTheMachineIs(String language, String zone) throws IOException {
        Locale locale = Locale.getDefault();
        TimeZone timeZone = TimeZone.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        try {
            assertThat(XPathCase.all())
                    .hasSize(1_790)
                    .allMatch(xpath -> xpath.isMetBy(
                            calls.value(xpath.builtin(), xpath.arguments().toArray(String[]::new))));
            assertThat(calls.value("func:upper-case", "'title'")).isEqualTo(term("'TITLE'"));
            assertThat(calls.value("func:lower-case", "'TITLE'")).isEqualTo(term("'title'"));
            assertThat(calls.value("pred:matches", "'TITLE'", "'title'", "'i'")).isEqualTo(Values.TRUE);
            assertThat(calls.value("pred:matches-language-range", "'x'@it-IT", "'IT-IT'"))
                    .isEqualTo(Values.TRUE);
            assertThat(calls.value("pred:time-equal", "'12:00:00'^^xs:time", "'13:00:00+01:00'^^xs:time"))
                    .isEqualTo(Values.TRUE);
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(timeZone);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            func:numeric-add | 0.1;0.2 | 0.3
            func:numeric-add | 9223372036854775807;1 | 9223372036854775808
            func:numeric-divide | 1;1073741824 | 0.000000000931322574615478515625
            func:numeric-divide | 2;3 | 0.666666666666666667
            func:numeric-integer-mod | -7;2 | -1
            func:concat | 'n';1.50;true;1e0 | 'n1.5true1'
            func:compare | '\\uFFFD';'\\U00010000' | -1
            func:divide-dayTimeDuration | 'PT1S'^^xs:dayTimeDuration;3 | 'PT0.333333333S'^^xs:dayTimeDuration
            func:subtract-dates | '0001-01-01'^^xs:date;'0000-01-01'^^xs:date | 'P366D'^^xs:dayTimeDuration
            func:lang-from-PlainLiteral | 'x'@de-AT | 'de-at'
            xs:string | '1990'^^xs:gYear | '1990'
            xs:dayTimeDuration | 'P1Y2DT3H'^^xs:duration | 'P2DT3H'^^xs:dayTimeDuration
            xs:dateTimeStamp | '2000-01-01Z'^^xs:date | '2000-01-01T00:00:00Z'^^xs:dateTime
            pred:literal-not-identical | 1;1e0 | true
            pred:literal-not-identical | 1;1.0 | false
            pred:is-literal-not-integer | ex:a | false
            pred:is-literal-not-integer | 'x'^^ex:unknown | false
            pred:is-literal-dateTimeStamp | '2000-01-01T00:00:00'^^xs:dateTime | false
            pred:matches-language-range | 'x'@de-Latn-DE-1996;'de-*-DE' | true
            pred:matches-language-range | 'x'@de-Latn-DE;'de-DE' | true
            pred:matches-language-range | 'x'@de-x-DE;'de-DE' | false
            pred:matches-language-range | 'x'@de;'de-DE' | false
            pred:matches-language-range | 'x';'*' | false
            """)
    void computes(String name, String arguments, String expected) {
        assertThat(calls.value(name, arguments.split(";", -1))).isEqualTo(term(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            func:numeric-add | 1;'12' | numeric-add got the string "12", not a number
            func:numeric-add | 'x'^^xs:integer;1 | numeric-add got the ill-formed literal "x"^^xs:integer, not a number
            func:numeric-divide | 1;0 | numeric-divide has no value for the integer 1 and the integer 0
            pred:literal-not-identical | ex:a;1 | literal-not-identical got the IRI <http://example.org/a>, not a data value
            pred:dateTime-equal | '2008-07-22'^^xs:date;1 | dateTime-equal got the date "2008-07-22", not a dateTime
            func:upper-case | 'a'@en | upper-case got the language-tagged string "a"@en, not a string
            func:compare | 'a';'b';'de' | compare got the string "de", not the IRI of the code point collation
            pred:matches | 'a';'(' | matches has no value for the string "a" and the string "("
            xs:integer | ex:a | xs:integer has no value for the IRI <http://example.org/a>
            xs:string | 'x'^^ex:t | xs:string has no value for the literal "x"^^<http://example.org/t>
            pred:iri-string | ex:a;'a b' | iri-string got the string "a b", not an absolute IRI
            """)
    void saysWhatIsOutsideItsDomain(String name, String arguments, String complaint) {
        assertThat(calls.value(name, arguments.split(";", -1))).isNull();
        assertThat(calls.complaints).containsExactly(complaint);
    }

    @Test
    void noArgumentsMakeABuiltinThrow() {
        List<Node> terms = Stream.of(
                        "ex:a",
                        "_:b",
                        "rdf:nil",
                        "0",
                        "-1.5",
                        "'NaN'^^xs:double",
                        "''",
                        "'x'@en",
                        "true",
                        "'x'^^xs:date",
                        "'x'^^xs:gYear",
                        "'a'^^xs:QName",
                        "'a'^^xs:nothing",
                        "'a'^^xs:anyAtomicType",
                        "'-0001-01-01'^^xs:date",
                        "'00:00:00+14:00'^^xs:time",
                        "'P1M'^^xs:yearMonthDuration",
                        "'<a/>'^^rdf:XMLLiteral")
                .map(Calls::term)
                .toList();
        List<Node> results = new ArrayList<>();
        for (Definition definition : Builtins.standard().definitions()) {
            int arity = Math.max(definition.minArity(), 1);
            for (int i = 0; i < (arity == 1 ? terms.size() : terms.size() * terms.size()); i++) {
                Node[] arguments = {
                    terms.get(i % terms.size()), terms.get(i / terms.size()), terms.get(i % terms.size())
                };
                Node result = calls.value(Calls.PREFIXES.abbreviate(definition.iri()), Arrays.copyOf(arguments, arity));
                if (result != null) {
                    results.add(result);
                }
            }
        }
        assertThat(results)
                .isNotEmpty()
                .allMatch(result -> Values.canonical(result).equals(result));
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', textBlock = """
            func:numeric-multiply, 3, 1000000 digits
            func:numeric-multiply, 0.3, 10000 places
            func:concat, 'ab', 10000000 characters
            """)
    void aValueCannotGrowWithoutEnd(String name, String seed, String limit) {
        assertThatThrownBy(() -> {
                    Node value = term(seed);
                    for (int i = 0; i < 25; i++) {
                        value = Objects.requireNonNull(calls.value(name, value, value));
                    }
                })
                .isInstanceOf(ValueLimitException.class)
                .hasMessageContaining(limit);
    }

    @Test
    void aNumberMayHaveAsManyDigitsAsTheLimit() {
        Node nines = Numbers.of(BigInteger.TEN.pow(1_000_000).subtract(BigInteger.ONE), "9".repeat(1_000_000));
        assertThat(nines.equals(calls.value("func:numeric-add", nines, term("0"))))
                .isTrue();
        assertThatThrownBy(() -> calls.value("func:numeric-add", nines, term("1")))
                .isInstanceOf(ValueLimitException.class);
    }

    @Test
    void longIntegersAreSpelledAsBigIntegerSpellsThem() {
        BigInteger power = BigInteger.TEN.pow(400);
        List<BigInteger> numbers = Stream.of(
                        BigInteger.ZERO,
                        BigInteger.ONE,
                        BigInteger.TWO.pow(55).subtract(BigInteger.ONE),
                        BigInteger.TWO.pow(55),
                        BigInteger.valueOf(Long.MAX_VALUE),
                        power,
                        power.subtract(BigInteger.ONE),
                        BigInteger.valueOf(7).pow(473),
                        BigInteger.valueOf(3).pow(2_000))
                .flatMap(number -> Stream.of(number, number.negate()))
                .toList();
        for (BigInteger a : numbers) {
            for (BigInteger b : numbers) {
                Map.of("add", a.add(b), "subtract", a.subtract(b), "multiply", a.multiply(b))
                        .forEach((name, result) -> assertThat(
                                        calls.value("func:numeric-" + name, a.toString(), b.toString()))
                                .isEqualTo(term(result.toString())));
            }
        }
    }

    @Test
    void aReplacementStopsBeforeItFillsTheHeap() {
        Node text = Strings.of("a".repeat(200_000));
        assertThatThrownBy(() -> calls.value("func:replace", text, term("'a'"), text))
                .isInstanceOf(ValueLimitException.class);
    }

    @Test
    void aDeeplyNestedPatternReachesALimit() {
        assertThat(calls.value("pred:matches", "'a'", "'" + "(".repeat(200) + "a" + ")".repeat(200) + "'"))
                .isEqualTo(Values.TRUE);
        Node pattern = Strings.of("(".repeat(100_000) + "a" + ")".repeat(100_000));
        assertThatThrownBy(() -> calls.value("pred:matches", term("'a'"), pattern))
                .isInstanceOf(ValueLimitException.class);
    }

    @Test
    void aRunawayMatchPolls() {
        Calls cancelled = new Calls() {
            @Override
            public void poll() {
                throw new CancellationException();
            }
        };
        assertThatThrownBy(() -> cancelled.value("pred:matches", "'" + "a".repeat(60) + "!'", "'^(.*a){25}$'"))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aPatternIsCompiledOnce() {
        assertThat(Regex.of("a+", "i")).isNotNull().isSameAs(Regex.of("a+", "i"));
    }
}
