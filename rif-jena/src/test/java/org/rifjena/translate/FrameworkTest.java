package org.rifjena.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.translate.Asking.given;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.RifException;

class FrameworkTest {
    @Test
    void oneRuleMakesAnyRelationTransitive() {
        given("""
              transitive(above)  above(1 2) above(2 3)  near(1 2) near(2 3)
              Forall ?p ?x ?y ?z (?p(?x ?z) :- And(transitive(?p) ?p(?x ?y) ?p(?y ?z)))
              """).answers("above(1 ?z)", "2", "3").answers("?p(1 3)", "above");
    }

    @Test
    void termsArePredicatesAndVariablesAreFunctions() {
        given("""
              e(1 2) e(2 3)  closed(e)  holds(f(1))
              Forall ?p ?x ?y (closure(?p)(?x ?y) :- And(closed(?p) ?p(?x ?y)))
              Forall ?p ?x ?y ?z (closure(?p)(?x ?z) :- And(closure(?p)(?x ?y) ?p(?y ?z)))
              """).answers("closure(e)(1 ?z)", "2", "3").answers("holds(?f(?x))", "f 1");
    }

    @Test
    void aQuestionAboutOneClosureDoesNotAskForClosuresOfClosures() {
        given("""
              e(1 2) e(2 3)
              Forall ?p ?x ?y (closure(?p)(?x ?y) :- ?p(?x ?y))
              Forall ?p ?x ?y ?z (closure(?p)(?x ?z) :- And(?p(?x ?y) closure(?p)(?y ?z)))
              """).answers("closure(e)(1 ?z)", "2", "3");
    }

    @Test
    void aPredicateThatIsBuiltHasAStratumOfItsOwn() {
        given("""
              unary(a)  thing(1) thing(2) thing(3)  a(1)
              Forall ?p ?x (non(?p)(?x) :- And(unary(?p) thing(?x) Naf ?p(?x)))
              Forall ?p (size(?p)(Count{?x [?p] | ?p(?x)}) :- Exists ?q (And(unary(?q) ?p = non(?q))))
              """).answers("non(a)(?x)", "2", "3").answers("size(non(a))(?n)", "2");
    }

    @Test
    void negIsStatedAndNotAssumed() {
        given("p(1) p(2) Neg q(1)  Neg a[s -> 1]  Neg a = b")
                .answers("And(p(?x) Neg q(?x))", "1")
                .entails("Neg a[s -> 1 t -> 2]")
                .entails("Neg b = a")
                .entails("Neg Neg p(1)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p(1) Neg p(1)", "a # C  Forall ?x (Neg ?x # C :- q(?x))  q(a)", "Neg a = b  a = b"})
    void aFactWithItsNegIsInconsistent(String sentences) {
        given(sentences).isInconsistent();
    }

    @Test
    void theClashWithANegShowsBothFacts() {
        rules("ex:p(1) ex:q(1)  Forall ?x (Neg ex:p(?x) :- ex:q(?x))")
                .satisfies(model -> assertThat(model.validate().getReports().next().description)
                        .contains("fact: Neg ex:p(1)", "fact: ex:p(1)"));
    }

    @Test
    void forallAndImplicationInConditions() {
        given("""
              n(a) n(b) n(c)  e(a 1) e(a 2) e(b 1)  good(1)
              Forall ?x (fine(?x) :- And(n(?x) Forall ?y (good(?y) :- e(?x ?y))))
              """).answers("fine(?x)", "b", "c").answers("And(n(?x) (good(2) :- e(?x 1)))", "c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ex:rain  ex:a # ex:Done :- ex:rain",
                "Neg ex:p()  ex:a # ex:Done :- Neg And(ex:p() ex:r())",
                "ex:p()  ex:q()  (ex:a # ex:Done :- ex:p()) :- ex:q()",
            })
    void eachFormThatIsEvaluatedIsAlsoLoaded(String sentences) {
        rules(sentences).derives("ex:a a ex:Done .");
    }

    @Test
    void existsInAConclusionMakesOneThingForEachCase() {
        rules("Forall ?x ?j (Exists ?m (And(?x[ex:boss -> ?m] ?m # ex:Manager)) :- ?x[ex:job -> ?j])")
                .data("ex:a ex:job 1, 2 . ex:b ex:job 1 .")
                .derives("ex:a ex:boss [a ex:Manager] . ex:b ex:boss [a ex:Manager] .");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Or(p() a = b) :- r()           | inside the Or of a conclusion
            Naf p() :- r()                 | Naf in a conclusion
            p(And(q() r()))                | formula as a term
            p(a -> 1 a -> 2)               | repeated argument name
            p() :- Neg Exists ?x (q(?x))   | Neg of a quantifier
            Forall ?x (p() :- ?x)          | as a formula
            """)
    void whatHasNoReadingIsRefusedByName(String sentence, String name) {
        assertThatThrownBy(() -> given(sentence).translation())
                .isInstanceOf(RifException.class)
                .hasMessageContainingAll("rules:1:", "NOT_EVALUATED", name);
    }
}
