package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;
import static org.rifjena.translate.Asking.given;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Answers;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.testing.Scenario;
import org.rifjena.translate.Asking;

class NegationTest {
    private static final String GAME = "Forall ?x ?y (?x # ex:Won :- And(?x[ex:move -> ?y] Naf ?y # ex:Won))";
    private static final String LONELY =
            "Forall ?x (?x # ex:Lonely :- And(?x # ex:Person Naf Exists ?y (And(?x[ex:knows -> ?y] ?y # ex:Person))))";

    private static void assertDerives(InfModel model, String turtle) {
        Scenario.assertSameGraph(model.getDeductionsModel(), turtle);
    }

    @Test
    void anInsertRetractsAndADeleteConcludes() {
        rules(LONELY).data("ex:a a ex:Person; ex:knows ex:b .").satisfies(model -> {
            assertDerives(model, "ex:a a ex:Lonely .");
            model.add(turtle("ex:b a ex:Person ."));
            assertDerives(model, "ex:b a ex:Lonely .");
            model.remove(turtle("ex:a ex:knows ex:b ."));
            assertDerives(model, "ex:a a ex:Lonely . ex:b a ex:Lonely .");
        });
    }

    @Test
    void aCycleThatAnInsertReachesIsEvaluatedFromThenOn() {
        rules(GAME + " Forall ?x ?y ?p ?q (?y[?q -> ?x] :- And(?p[ex:inverse -> ?q] ?x[?p -> ?y]))")
                .on("indexed")
                .data("ex:back ex:inverse ex:move .")
                .satisfies(model -> {
                    assertDerives(model, "");
                    model.add(turtle("ex:b ex:back ex:a . ex:c ex:back ex:b ."));
                    assertDerives(model, "ex:a ex:move ex:b . ex:b ex:move ex:c; a ex:Won .");
                    model.remove(turtle("ex:c ex:back ex:b ."));
                    assertDerives(model, "ex:a ex:move ex:b; a ex:Won .");
                });
    }

    @Test
    void nafGuardsTheComputationOfAConclusion() {
        rules(
                        "Forall ?x ?n (?x[ex:share -> External(func:numeric-divide(1 ?n))] :- And(?x[ex:parts -> ?n] Naf ?n = 0))")
                .data("ex:a ex:parts 0 . ex:b ex:parts 2 .")
                .derives("ex:b ex:share 0.5 .")
                .satisfies(model -> assertThat(Rif.warnings(model)).isEmpty());
    }

    @Test
    void aRecursionMayAskAtEachStep() {
        given("""
              reach(1)  e(1 2) e(2 3) e(3 4) e(2 5)  wall(3)  Forall ?x (blocked(?x) :- And(wall(?x) Naf open(?x)))
              Forall ?x ?y (reach(?y) :- And(Naf blocked(?y) reach(?x) e(?x ?y)))
              """).answers("reach(?x)", "1", "2", "5").denies("reach(4)");
    }

    @Test
    void anAnswerThatAnInsertUndoesCannotLetARecursionRunAway() {
        rules("""
              Forall ?x ?y (ex:reaches(?x ?y) :- ?x[ex:next -> ?y])
              Forall ?x ?y ?z (ex:reaches(?x ?z) :- And(ex:reaches(?x ?y) ?y[ex:next -> ?z]))
              Forall ?x ?y ?n (?y[ex:depth -> External(func:numeric-add(?n 1))]
                :- And(?x[ex:depth -> ?n] ?x[ex:next -> ?y] Naf ex:reaches(?y ?y)))
              """)
                .with(builder -> builder.maxFacts(1000))
                .data("ex:a ex:depth 0; ex:next ex:b . ex:b ex:next ex:c . ex:c ex:next ex:d .")
                .satisfies(model -> {
                    assertDerives(model, "ex:b ex:depth 1 . ex:c ex:depth 2 . ex:d ex:depth 3 .");
                    model.add(turtle("ex:d ex:next ex:c ."));
                    assertDerives(model, "ex:b ex:depth 1 .");
                });
    }

    @Test
    void anEndlessModelWithNafStopsAtItsGoal() {
        given("n(0) bad(-1)  Forall ?x (n(External(func:numeric-add(?x 1))) :- And(n(?x) Naf bad(?x)))")
                .entails("n(9)");
    }

    @Test
    void aVariableThatOnlyNafUsesIsRefused() {
        rules("Forall ?x ?y (?x # ex:Lonely :- And(?x # ex:Person Naf ?x[ex:knows -> ?y]))")
                .failsWith(TranslationCode.UNBOUND_NEGATION, "Naf Exists ?y");
    }

    @Test
    void aDrawIsUndefined() {
        rules(GAME)
                .on("indexed")
                .data("ex:a ex:move ex:b . ex:b ex:move ex:a . ex:c ex:move ex:d . ex:e ex:move ex:c .")
                .derives("ex:c a ex:Won .")
                .warns(NegationCode.UNDEFINED_FACTS, "2 fact(s)")
                .satisfies(model -> {
                    model.add(turtle("ex:b ex:move ex:d ."));
                    assertDerives(model, "ex:b a ex:Won . ex:c a ex:Won .");
                    model.remove(turtle("ex:b ex:move ex:d ."));
                    assertDerives(model, "ex:c a ex:Won .");
                });
        rules(GAME).on("jena").failsWith(NegationCode.NOT_STRATIFIED, "Won");
    }

    @Test
    void anUndefinedAtomOfABuiltPredicateIsCountedAndUnknown() {
        Scenario game = rules("""
              ex:game(ex:move)  ex:move(1 2)  ex:move(2 1)
              Forall ?p ?x ?y (ex:won(?p)(?x) :- And(ex:game(?p) ?p(?x ?y) Naf ex:won(?p)(?y)))
              """).on("indexed");
        game.warns(NegationCode.UNDEFINED_FACTS, "2 fact(s)", "won");
        RuleSet rules = game.ruleSet();
        InfModel model = ModelFactory.createInfModel(rules.reasoner(), turtle(""));
        model.prepare();
        assertThat(rules.entails(model, "ex:won(ex:move)(1)").verdict()).isEqualTo(Answers.Verdict.UNKNOWN);
    }

    @Test
    void anAtomThatAVariablePredicateReadsIsCountedOnce() {
        rules("ex:p(1) :- Naf ex:p(1)  Forall ?q (ex:r(?q) :- ?q(2))")
                .on("indexed")
                .warns(NegationCode.UNDEFINED_FACTS, "1 fact(s)");
    }

    @Test
    void whatHangsOnAnUndefinedFactIsUndefined() {
        given("p() :- Naf q()  q() :- Naf p()  r() :- Naf p()")
                .onIndexedOnly()
                .search("r()", true, (translation, facts) -> {
                    assertThat(facts.find(Asking.all(translation.answer()))).isExhausted();
                    assertThat(facts.undefined(Asking.all(translation.answer())))
                            .hasNext();
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"rdfs", "owl-rdf-based"})
    void aProfileMakesNoCycleUntilTheSchemaDoes(String profile) {
        String data =
                "ex:Child rdfs:subClassOf ex:Person . ex:knows rdfs:domain ex:Person . ex:a a ex:Child . ex:b ex:knows ex:a .";
        Scenario scenario = rules(LONELY).with(builder -> builder.profile(profile));
        scenario.data(data).holds("ex:a a ex:Lonely .").lacks("ex:b a ex:Lonely .");
        scenario.data(data + "ex:Lonely rdfs:subClassOf ex:Child .")
                .on("jena")
                .failsWith(NegationCode.NOT_STRATIFIED, "Lonely", "Person");
    }

    @Test
    void aSchemaThatUndoesItselfIsUndefined() {
        rules("ex:A[rdfs:subClassOf -> ex:B] :- Naf ex:x # ex:B")
                .with(builder -> builder.profile("rdfs"))
                .on("indexed")
                .data("ex:x a ex:A .")
                .lacks("ex:x a ex:B . ex:A rdfs:subClassOf ex:B .")
                .warns(NegationCode.UNDEFINED_FACTS);
    }

    @Test
    void aSchemaThatMightHaveBeenMadeClosesACycle() {
        rules("ex:A[rdfs:subClassOf -> ex:B] :- Naf ex:x # ex:C   ex:x # ex:C :- Naf ex:x # ex:B")
                .with(builder -> builder.profile("rdfs"))
                .on("indexed")
                .data("ex:x a ex:A .")
                .lacks("ex:x a ex:B, ex:C .")
                .warns(NegationCode.UNDEFINED_FACTS);
    }

    @Test
    void nafSeesThroughEquality() {
        given("p(a) p(c) q(b)  a = b :- Naf r()").answers("And(p(?x) Naf q(?x))", "c");
    }

    @Test
    void aCycleBesideManyEqualNamesDoesNotTryEachPairOfThem() {
        String chain = IntStream.range(0, 20_000)
                .mapToObj(i -> "ex:n" + i + " ex:is ex:n" + (i + 1) + " . ")
                .collect(Collectors.joining());
        rules(GAME + "Forall ?x ?y (?x = ?y :- ?x[ex:is -> ?y])")
                .on("indexed")
                .data(chain + "ex:a ex:move ex:n0 . ex:n20000 ex:move ex:b .")
                .holds("ex:n7 a ex:Won .")
                .lacks("ex:a a ex:Won .");
    }

    @Test
    void anEqualityWithinACycleIsRefused() {
        rules("ex:p(ex:b)  ex:a = ex:b :- Naf ex:p(ex:a)").failsWith(NegationCode.EQUALITY_IN_CYCLE);
        rules("ex:a = ex:b :- Naf ex:c = ex:d  ex:c = ex:d :- Naf ex:a = ex:b")
                .failsWith(NegationCode.EQUALITY_IN_CYCLE);
        rules("ex:p() :- Naf ex:p()  ex:a = ex:b :- ex:p()").failsWith(NegationCode.EQUALITY_IN_CYCLE);
    }
}
