package org.rifjena.language.swrl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Swrl.rule;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.InfModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.testing.Translated;

/** The expected values follow from the SWRL submission, and from the examples of XPath's functions. */
class SwrlRulesTest {
    private static final Node R = NodeFactory.createURI("http://example.org/r");

    private static void assertResults(Rif.Builder rules, String data, String expected) {
        Graph found = GraphMemFactory.createDefaultGraphSameTerm();
        Translated.model(rules.build(), Translated.graph(data))
                .getGraph()
                .find(null, R, null)
                .forEach(found::add);
        Translated.assertSame(found, Translated.graph(expected), "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            add(?z, 1, 2, 3.5) | 6.5
            multiply(?z, ?y, 2) ^ swrlb:subtract(?y, 5, 2) | 6
            divide(?z, 7, 2) | 3.5
            integerDivide(?y, 7, 2) ^ swrlb:mod(?z, 10, ?y) | 1
            pow(?y, 2, 3) ^ swrlb:equal(?y, 8) ^ swrlb:equal(1, ?z) | 1
            unaryMinus(?y, 3) ^ swrlb:abs(?x, ?y) ^ swrlb:unaryPlus(?z, ?x) | 3
            ceiling(3, 2.1) ^ swrlb:floor(2, 2.9) ^ swrlb:round(3, 2.5) ^ swrlb:roundHalfToEven(2, 2.5) ^ swrlb:equal(?z, 1) | 1
            sin(0, 0) ^ swrlb:cos(1, 0) ^ swrlb:tan(0, 0) ^ swrlb:booleanNot(?z, false) | true
            add(4, 1, 2) ^ swrlb:equal(?z, 1) |
            lessThan("a", "b") ^ swrlb:notEqual("a", 1) ^ swrlb:greaterThanOrEqual(1e0, 1) ^ swrlb:equal(?z, 1) | 1
            lessThanOrEqual("2020-01-02"^^xsd:date, "2020-01-01"^^xsd:date) ^ swrlb:equal(?z, 1) |
            greaterThan("P2D"^^xsd:dayTimeDuration, "PT30H"^^xsd:dayTimeDuration) ^ swrlb:equal(?z, 1) | 1
            stringConcat(?y, "a", "b", "c") ^ swrlb:upperCase(?x, ?y) ^ swrlb:substring(?z, ?x, 2, 1) | "B"
            stringLength(3, "abc") ^ swrlb:normalizeSpace(?y, " A  B ") ^ swrlb:lowerCase(?z, ?y) | "a b"
            stringEqualIgnoreCase("aB", "Ab") ^ swrlb:containsIgnoreCase("aBc", "BC") ^ swrlb:substringBefore(?z, "a-b", "-") | "a"
            contains("abc", "b") ^ swrlb:startsWith("abc", "a") ^ swrlb:endsWith("abc", "c") ^ swrlb:substringAfter(?z, "a-b", "-") | "b"
            matches("abc", "b.$") ^ swrlb:replace(?z, "abc", "b+", "-") | "a-c"
            translate(?z, "--aaa--", "abc-", "ABC") | "AAA"
            tokenize(?z, "a b  c", " +") | "a", "b", "c"
            tokenize(?z, "", " ") |
            date(?z, 2024, 2, 9, "Z") | "2024-02-09Z"^^xsd:date
            time(?z, 1, 20, 5.5) | "01:20:05.5"^^xsd:time
            dateTime("2024-01-31T13:20:05+01:00"^^xsd:dateTime, 2024, 1, ?d, 13, ?m, 5, ?z) | "+01:00"
            dateTime(?z, 2024, 1, 31, 3, 20, 0) | "2024-01-31T03:20:00"^^xsd:dateTime
            date(?z, 2024, 101, 1) |
            yearMonthDuration(?y, 1, 14) ^ swrlb:yearMonthDuration(?y, ?z, 2) | 2
            dayTimeDuration(?z, 1, 2, 3, 4) | "P1DT2H3M4S"^^xsd:dayTimeDuration
            addYearMonthDurationToDate(?z, "2024-01-31"^^xsd:date, "P1M"^^xsd:yearMonthDuration) | "2024-02-29"^^xsd:date
            subtractDates(?y, "2024-03-01"^^xsd:date, "2024-02-28"^^xsd:date) ^ swrlb:addDayTimeDurations(?z, ?y, ?y, ?y) | "P6D"^^xsd:dayTimeDuration
            subtractDateTimesYieldingYearMonthDuration(?z, "2000-10-30T11:12:00"^^xsd:dateTime, "1999-11-28T09:00:00"^^xsd:dateTime) | "P11M"^^xsd:yearMonthDuration
            subtractDateTimesYieldingYearMonthDuration(?z, "2000-10-01T00:00:00"^^xsd:dateTime, "1999-11-28T09:00:00"^^xsd:dateTime) | "P10M"^^xsd:yearMonthDuration
            member(?z, (1 2)) | 1, 2
            listConcat(?l, (1 2), (3)) ^ swrlb:rest(?m, ?l) ^ swrlb:first(?z, ?m) ^ swrlb:listConcat((1 2 3), ?l) | 2
            listIntersection(?l, (1 2 3), (3 2)) ^ swrlb:listSubtraction(?m, ?l, (2)) ^ swrlb:length(?z, ?m) | 1
            sublist((1 2 3), (2 3)) ^ swrlb:empty(rdf:nil) ^ swrlb:equal(?z, 1) | 1
            sublist((1 2 3), (1 3)) ^ swrlb:equal(?z, 1) |
            """)
    void computes(String builtins, String values) {
        Translated rules = Translated.rules(rule("swrlb:" + builtins + " -> :r(:a, ?z)"));
        assertResults(rules.builder().profile("simple"), "", values == null ? "" : ":a :r " + values + " .");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :D(?x) ^ :p(?x, ?y) -> :r(?y, ?x) | :C rdfs:subClassOf :D . :a a :C ; :p :b . :b :p :c . | :b :r :a .
            swrlb:lessThan(?n, ?m) ^ :v(?x, ?n) ^ :v(?y, ?m) -> :r(?x, ?y) | :a :v 01 . :b :v 1.5e0 . | :a :r :b .
            :p(?x, ?y) ^ sameAs(?y, :c) -> :r(?x, 1) | :a :p :b . :b owl:sameAs :c . :d :p :e . | :a :r 1 .
            :v(?x, ?n) ^ :v(?y, ?n) -> sameAs(?x, ?y) | :a :v 1 ; :r 2 . :b :v 1.0 . :c :v 3 . | :a :r 2 . :b :r 2 .
            :p(?x, ?y) ^ differentFrom(?x, ?y) -> :r(?x, ?y) \
              | :a :p :a, :b, :c, :d, :e ; a :C . :b owl:differentFrom :a . :d a :D . :D owl:disjointWith :C . \
                [] a owl:AllDifferent ; owl:distinctMembers (:c :a) . | :a :r :b, :c, :d .
            [owl:inverseOf :p](?x, ?y) -> :r(?x, ?y) | :a :p :b . | :b :r :a .
            [owl:onProperty :p ; owl:someValuesFrom [owl:unionOf (:C [owl:oneOf (:c)])]](?x) -> :r(?x, 1) \
              | :a :p :b . :b a :C ; :p :c . :c :p :a . | :a :r 1 . :b :r 1 .
            :C(?x) -> [owl:onProperty :p ; owl:allValuesFrom [owl:onProperty :r ; owl:hasValue 5]](?x) \
              | :a a :C ; :p :b . | :b :r 5 .
            :v(?x, ?n) ^ xsd:integer(?n) -> :r(?x, ?n) | :a :v 1, 1.5, "1" . | :a :r 1 .
            [owl:onProperty :v ; owl:someValuesFrom [owl:onDatatype xsd:integer ; owl:withRestrictions ([xsd:minExclusive 1])]](?x) \
              -> :r(?x, 1) | :a :v 1, 2.5 . :b :v 2 . | :b :r 1 .
            :v(?x, ?n) -> :r(?x, ?m) ^ swrlb:add(?m, ?n, 1) ^ swrlb:greaterThan(?m, 0) | :a :v 1 . | :a :r 2 .
            """)
    void hasEachKindOfAtom(String rule, String data, String expected) {
        assertResults(Translated.rules(rule(rule)).builder(), data, expected);
    }

    @Test
    void itsRifRunsAlike() {
        String text = Translated.PROLOGUE + ":C rdfs:subClassOf :D . "
                + rule(":D(?x) ^ :v(?x, ?n) ^ swrlb:abs(?m, ?n) -> :r(?x, ?m)");
        Rif.Builder converted = Rif.builder().strict(true).rules(Rif.parse(Input.ofText("rules.ttl", text)));
        assertResults(converted, ":a a :C ; :v -2 .", ":a :r 2 .");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :v(?x, ?n) -> swrlb:greaterThan(?n, 1)
            :v(?x, ?n) ->
            :v(?x, ?n) -> [owl:complementOf :C](?x)
            """)
    void aHeadThatFailsIsAnInconsistency(String rule) {
        Rif.Builder rules = Translated.rules(rule(rule)).builder().onInconsistency("fail");
        assertResults(rules, ":a a :C .", "");
        assertThatThrownBy(() -> assertResults(rules, ":a a :C ; :v 1 .", ""))
                .hasMessageContaining("CONSTRAINT_VIOLATED");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :C(?x) -> :r(?x, ?y) | nothing binds ?y in :r(?x, ?y)
            :v(?x, ?n) ^ swrlb:add(?n, ?m, 1) -> :r(?x, ?m) | nothing binds ?m in swrlb:add(?n, ?m, 1)
            :v(?x, ?n) ^ swrlb:subtract(?n, 1) -> :r(?x, 1) | swrlb:subtract with 2 argument(s)
            :v(?x, ?n) ^ swrlb:lesThan(?n, 1) -> :r(?x, 1) | swrlb:lesThan, which is not among
            :C(?x) -> [owl:onProperty :p ; owl:someValuesFrom :C](?x) | its head has owl:someValuesFrom
            [owl:complementOf :C](?x) -> :D(?x) | its body has owl:complementOf
            _:self(?x) -> :D(?x) | nested too deeply
            """)
    void refusesByName(String rule, String reason) {
        Translated.rules("_:self owl:unionOf (:C _:self) .\n"
                        + rule(rule).replace("a swrl:Imp", "a swrl:Imp ; rdfs:label 'S1'"))
                .failsWith(LanguageCode.UNSUPPORTED_RULE, "the SWRL rule S1", reason);
    }

    @Test
    void aRuleThatIsSwitchedOffDoesNotRun() {
        String off = "a swrl:Imp ; <http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled> false";
        String rules = Stream.of(rule(":C(?x) -> :r(?x, 1)").replace("a swrl:Imp", off), rule(":C(?x) -> :r(?x, 2)"))
                .collect(Collectors.joining());
        assertResults(Translated.rules(rules).builder(), ":a a :C .", ":a :r 2 .");
    }

    @Test
    void rulesInTheDataGetAWarning() {
        InfModel model =
                Translated.rules("Document()").over(rule(":C(?x) -> :D(?x)")).model();
        assertThat(Rif.warnings(model)).extracting(Diagnostic::code).contains(LanguageCode.RULES_IN_DATA);
    }

    @Test
    void aProofShowsTheRuleAsProtegeDoes() {
        String rule = ":v(?x, ?n) ^ swrlb:add(?m, ?n, 1) -> :r(?x, ?m)";
        InfModel model = Translated.rules(rule(rule)).over(":a :v 1 .").model();
        assertThat(Rif.explain(
                                model,
                                model.listStatements(null, model.createProperty(R.getURI()), (String) null)
                                        .next())
                        .toString())
                .contains(rule, "<string 1>:2");
    }
}
