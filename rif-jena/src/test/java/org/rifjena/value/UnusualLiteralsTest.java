package org.rifjena.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.ResourceFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Answers;
import org.rifjena.Input;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.testing.Scenario;
import org.rifjena.view.RifText;

class UnusualLiteralsTest {
    private static final String COPY = "Forall ?x ?v (?x[ex:q -> ?v] :- ?x[ex:p -> ?v])";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            xs:string(2e23)                     | '2.0E23'
            xs:string(1e23)                     | '1.0E23'
            xs:string(1e6)                      | '1.0E6'
            xs:string(999999e0)                 | '999999'
            xs:string(1e-6)                     | '0.000001'
            xs:string(-0e0)                     | '-0'
            xs:string("3.3554448E7"^^xs:float)  | '3.355445E7'
            func:numeric-add(1e23 1e23)         | 2.0E23
            func:year-from-date("-5000000001-01-01"^^xs:date) | -5000000001
            func:add-dayTimeDuration-to-date("5000000000-02-28"^^xs:date "P1D"^^xs:dayTimeDuration) | '5000000000-02-29'^^xsd:date
            func:add-dayTimeDuration-to-date("5000000100-02-28"^^xs:date "P1D"^^xs:dayTimeDuration) | '5000000100-03-01'^^xsd:date
            func:add-yearMonthDuration-to-date("2000-01-31"^^xs:date "P9999998000Y1M"^^xs:yearMonthDuration) | '10000000000-02-29'^^xsd:date
            func:subtract-dates("5000000400-01-01"^^xs:date "4999999600-01-01"^^xs:date) | 'P292194D'^^xsd:dayTimeDuration
            func:subtract-dates("100000000-01-01"^^xs:date "99999999-12-31"^^xs:date) | 'P1D'^^xsd:dayTimeDuration
            """)
    void extremeNumbersAndYearsAreExact(String call, String result) {
        rules("ex:a[ex:p -> External(" + call + ")]").derives("ex:a ex:p " + result + " .");
    }

    @Test
    void aYearOfTenDigitsIsWellFormed() {
        rules("")
                .with(it -> it.profile("d"))
                .data("ex:sun ex:ends '5000000000-01-01'^^xsd:date .")
                .satisfies(model -> assertThat(model.validate().isValid()).isTrue());
    }

    @Test
    void aTextDirectionIsWrittenAndReadInRif() {
        Node tea = turtle("ex:a ex:p 'tea'@en--rtl .").listObjects().next().asNode();
        assertThat(new RifText(Map.of()).term(tea)).isEqualTo("\"tea\"@en--rtl");
        assertThat(Terms.describe(tea)).endsWith("\"tea\"@en--rtl");
        rules("Forall ?x (?x[ex:q -> \"chai\"@hi--ltr] :- ?x[ex:p -> \"tea\"@en--rtl])")
                .data("ex:a ex:p 'tea'@en--rtl . ex:b ex:p 'tea'@en--ltr, 'tea'@en .")
                .derives("ex:a ex:q 'chai'@hi--ltr .");
        assertThat(rules(COPY)
                        .ruleSet()
                        .entails(turtle("ex:a ex:p 'tea'@en--rtl ."), turtle("ex:a ex:q 'tea'@en--rtl ."))
                        .verdict())
                .isEqualTo(Answers.Verdict.YES);
    }

    @Test
    void tripleTermsAreEqualIfTheirPartsAre() {
        String claims = """
                ex:r1 ex:claim <<( ex:ann ex:age 1 )>> . ex:r2 ex:claim <<( ex:ann ex:age 01 )>> .
                ex:r3 ex:claim <<( ex:anna ex:age 1 )>> . ex:r4 ex:claim <<( ex:ann ex:age 2 )>> .""";
        String agrees = "Forall ?r ?t (?r # ex:Agrees :- And(ex:r1[ex:claim -> ?t] ?r[ex:claim -> ?t]))";
        rules(agrees).data(claims).derives("ex:r1 a ex:Agrees . ex:r2 a ex:Agrees .");
        Scenario equal = rules(agrees + " ex:anna = ex:ann")
                .data(claims)
                .holds("ex:r3 a ex:Agrees .")
                .lacks("ex:r4 a ex:Agrees .");
        assertThat(equal.ruleSet().explain(turtle(claims), "ex:r3 # ex:Agrees").toString())
                .contains("<<( ex:anna ex:age 1 )>>", "ex:anna = ex:ann");
    }

    @Test
    void equalTripleTermsHaveEqualParts() {
        rules("Forall ?t ?u (?t = ?u :- ex:r[ex:claim -> ?t  ex:claim -> ?u])")
                .data("ex:r ex:claim <<( ex:ann ex:age 1 )>>, <<( ex:anna ex:age 1 )>> . ex:ann a ex:C .")
                .holds("ex:anna a ex:C .");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"N", "'PND'^^<XSdayTimeDuration>", "'N-01-01'^^<XSdate>", "'00:00:00.12345678901'^^<XStime>"})
    void dataWithTooManyDigitsIsRefusedWithItsLine(String literal) {
        String text = "\n<urn:a> <urn:p> "
                + literal.replace("XS", Datatype.Namespace.XS).replace("N", "9".repeat(200_000)) + " .";
        RuleSet rules = rules(COPY).ruleSet();
        assertThatThrownBy(() -> rules.batch(List.of(Input.ofText("n.ttl", text)), warnings -> {})
                        .infer())
                .hasMessageContainingAll("LITERAL_TOO_LONG", "n.ttl:2");
    }

    @Test
    void termsThatShareTheirPartsAreComparedAndShownWithoutWalkingEachPath() {
        Node one = Lists.NIL;
        Node other = Lists.NIL;
        for (int i = 0; i < 60; i++) {
            one = new Compound(Shape.function(19), Collections.nCopies(20, one));
            other = new Compound(Shape.function(19), Collections.nCopies(20, other));
        }
        Node term = one;
        assertThat(term).isEqualTo(other);
        assertThat(term.toString()).hasSizeLessThan(100_000);
        assertThatThrownBy(() -> new RifText(Map.of()).term(term)).hasMessageContaining("TERM_TOO_LONG");
    }

    @Test
    void aModelMatchesLiteralsAsItsBaseDoes() {
        Model byValue = turtle("ex:a ex:p 42.0 .");
        Model byTerm = ModelFactory.createModelForGraph(GraphMemFactory.createDefaultGraphSameTerm())
                .add(byValue);
        for (Model base : List.of(byValue, byTerm)) {
            InfModel model = ModelFactory.createInfModel(rules(COPY).ruleSet().reasoner(), base);
            boolean expected = has(base, "p");
            assertThat(expected).isEqualTo(base == byValue);
            assertThat(List.of(has(model, "p"), has(model, "q"), has(model.getDeductionsModel(), "q")))
                    .containsOnly(expected);
        }
    }

    private static boolean has(Model model, String property) {
        return model.containsLiteral(
                ResourceFactory.createResource(Scenario.EX + "a"),
                ResourceFactory.createProperty(Scenario.EX + property),
                42L);
    }

    @Test
    void aValueOfTheWrongTypeIsToldWhichTypeIsWanted() {
        rules("Forall ?v (ex:a[ex:q -> External(func:multiply-dayTimeDuration(?v 2))] :- ex:a[ex:p -> ?v])")
                .data("ex:a ex:p 'P1D' .")
                .warns(
                        EngineCode.OUTSIDE_DOMAIN,
                        "got the string \"P1D\", not a dayTimeDuration",
                        "pred:is-literal-TYPE");
    }
}
