package org.rifjena.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.translate.Asking.given;

import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.diagnostic.TranslationCode;

class DemandTest {
    private static final String APPEND = """
            Forall ?l (append(List() ?l ?l))
            Forall ?h ?t ?l ?r (append(List(?h | ?t) ?l List(?h | ?r)) :- append(?t ?l ?r))
            """;

    private static final String FACTORIAL = """
            ex:f(0) = 1
            Forall ?n (ex:f(?n) = External(func:numeric-multiply(?n ex:f(External(func:numeric-subtract(?n 1)))))
              :- External(pred:numeric-greater-than(?n 0)))
            """;

    @Test
    void aRuleRunsInEachDirectionThatIsFinite() {
        given(APPEND)
                .answers("append(List(1 2) List(3) ?l)", "List(1 2 3)")
                .answers("append(?a ?b List(1 2))", "List() List(1 2)", "List(1) List(2)", "List(1 2) List()")
                .denies("append(List(1) List(2) List(2 1))")
                .leavesUnknown("append(List(1) ?b ?c)", "?l");
    }

    @Test
    void theAnswerOfACallFindsItsCallerByAJoin() {
        assertThat(given(APPEND)
                        .translation("append(List(1 2) List(3) List(1 2 3))")
                        .program()
                        .clauses())
                .filteredOn(clause -> clause.atoms().size() == 2)
                .isNotEmpty()
                .allMatch(clause -> clause.atoms()
                        .get(0)
                        .variables()
                        .containsAll(clause.atoms().get(1).variables().stream()
                                .limit(2)
                                .toList()));
    }

    @Test
    void aRunningTotalFindsTheNextRowByAJoin() {
        String total = """
                ex:total(0 0)  ex:row(1 5)  ex:row(2 7)  ex:row(4 1)
                Forall ?i ?v ?t (ex:total(?i External(func:numeric-add(?t ?v)))
                  :- And(ex:total(External(func:numeric-subtract(?i 1)) ?t) ex:row(?i ?v)))
                """;
        rules(total + "Forall ?i ?t (ex:a[ex:sum -> ?t] :- ex:total(?i ?t))").derives("ex:a ex:sum 0, 5, 12 .");
        assertThat(given(total).translation().program().clauses())
                .filteredOn(clause -> clause.atoms().size() == 2)
                .isNotEmpty()
                .noneMatch(clause -> Collections.disjoint(
                        clause.atoms().get(0).variables(), clause.atoms().get(1).variables()));
    }

    @Test
    void safeRulesCallUnsafeOnes() {
        rules("""
              ex:length(List() 0)
              Forall ?h ?t ?n (ex:length(List(?h | ?t) External(func:numeric-add(?n 1))) :- ex:length(?t ?n))
              Forall ?x ?a ?n (?x[ex:size -> ?n] :- And(ex:length(List(?a ?a 1) ?n) ?x[ex:item -> ?a]))
              """).data("ex:a ex:item 5 .").derives("ex:a ex:size 3 .");
    }

    @Test
    void whatCannotBeListedNamesItsVariable() {
        rules("Forall ?n (ex:a[ex:big -> ?n] :- External(pred:numeric-greater-than(?n 9)))")
                .failsWith(TranslationCode.CANNOT_LIST, "?n", "rif query");
        rules("Forall ?any (ex:p(?any))  Forall ?x (?x # ex:P :- ex:p(?x))")
                .failsWith(TranslationCode.CANNOT_LIST, "?any");
    }

    @Test
    void aFactWithAVariableHoldsOfEverything() {
        given("Forall ?x (?x # A)  A ## B")
                .entails("And(1#A c#B)")
                .entails("Exists ?y (?y # B)")
                .denies("c # C")
                .leavesUnknown("?y # A", "?x");
    }

    @Test
    void anEndlessSearchStopsAtItsGoal() {
        given("a(1)  Forall ?x (a(?x) :- a(External(func:numeric-subtract(?x 1))))")
                .entails("a(30)");
        given("a(1)  Forall ?x (a(External(func:numeric-add(?x 1))) :- a(?x))").entails("a(30)");
    }

    @Test
    void demandDoesNotMakeAFiniteSearchEndless() {
        given("p(f(f(a)))  Forall ?x (p(?x) :- p(f(?x)))").entails("p(a)").denies("p(b)");
    }

    @Test
    void demandMakesSomeEndlessSearchesFinite() {
        given("even(z)  Forall ?x (even(s(s(?x))) :- even(?x))  Forall ?x (odd(?x) :- even(s(?x)))")
                .entails("odd(s(z))")
                .denies("odd(s(s(z)))");
    }

    @Test
    void aGuardStopsARecursionWhereverItIsWritten() {
        given("""
              limit(5)  up(5)
              Forall ?n ?m (up(?n) :- And(up(External(func:numeric-add(?n 1))) External(pred:numeric-less-than(?n ?m)) limit(?m)))
              """).answers("up(1)", "").denies("up(6)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "anc(?x ?y) par(?y ?z)",
                "par(?y ?z) anc(?x ?y)",
                "par(?x ?y) anc(?y ?z)",
                "anc(?y ?z) anc(?x ?y)"
            })
    void boundArgumentsDeriveOnlyWhatTheyNeed(String step) {
        String strangers = IntStream.range(10, 200)
                .mapToObj(i -> "par(" + i + " " + (i + 1) + ")")
                .collect(Collectors.joining(" "));
        given("par(1 2) par(2 3) " + strangers + " Forall ?x ?y (anc(?x ?y) :- par(?x ?y))"
                        + " Forall ?x ?y ?z (anc(?x ?z) :- And(" + step + "))")
                .answers("anc(1 ?a)", "2", "3")
                .search(
                        "anc(1 ?a)",
                        false,
                        (translation, facts) -> assertThat(facts.derivedCount()).isLessThan(220));
    }

    @Test
    void demandHidesNoEqualityAndNoInconsistency() {
        given(
                        "key(a 1) key(b 1) p(a)  Forall ?x ?k (id(?x ?k) :- key(?x ?k))  Forall ?x ?y ?k (?x = ?y :- And(id(?x ?k) id(?y ?k)))")
                .entails("p(b)");
        given("p = q  r(1)  Forall ?x (a[p -> ?x] :- r(?x))").entails("a[q -> 1]");
        given("p(1)  Forall ?x (q(?x) :- p(?x))  rif:error() :- q(1)").isInconsistent();
        given("Forall ?x ?y (?x = ?y)").isInconsistent();
        given("Forall ?x (f(?x) = 1)  Forall ?x (f(?x) = 2)  p(a)  Forall ?x (q(f(?x)) :- p(?x))")
                .isInconsistent();
    }

    @Test
    void anUnsafeEquationIsDemandedByItsTerms() {
        given(FACTORIAL).answers("?x = ex:f(6)", "720").denies("ex:f(3) = 7").leavesUnknown("ex:f(?n) = 24", "?n");
        rules(FACTORIAL + "Forall ?x ?n (?x[ex:orders -> ex:f(?n)] :- ?x[ex:size -> ?n])")
                .data("ex:a ex:size 4 .")
                .holds("ex:a ex:orders 24 .")
                .satisfies(model -> assertThat(Rif.warnings(model)).isEmpty());
    }

    @Test
    void aRuleAboutASuccessorCanBeAskedAboutANumber() {
        given("""
              f(0) = 1
              Forall ?n ?m (f(?m) = External(func:numeric-multiply(?m f(?n)))
                :- And(?m = External(func:numeric-add(?n 1)) External(pred:numeric-greater-than-or-equal(?n 0))))
              """).answers("?x = f(5)", "120").denies("f(3) = 7").leavesUnknown("f(3e0) = 7", "?n");
        given("Forall ?a ?b (minus(?a ?b External(func:numeric-subtract(?a ?b))))")
                .answers("minus(?a 2 5)", "7")
                .answers("minus(2 ?b 5)", "-3")
                .denies("minus(?a 2 five)");
    }

    @Test
    void aVariableIsTriedNearTheValuesThatItIsComparedWith() {
        given("Forall ?x (big(?x) :- External(pred:numeric-greater-than(?x 100)))")
                .entails("Exists ?x (big(?x))");
    }

    @Test
    void equationsComputeOverConstructors() {
        given("Forall ?y (plus(z ?y) = ?y)  Forall ?x ?y (plus(s(?x) ?y) = s(plus(?x ?y)))")
                .entails("plus(s(z) s(z)) = s(s(z))")
                .denies("plus(s(z) s(z)) = s(z)");
        given("Forall ?x (f(?x) = g(?x))  p(g(a))").entails("p(f(a))").entails("Exists ?y (p(f(?y)))");
    }

    @Test
    void equationsThatMayDisagreeAllowNoDenial() {
        given("Forall ?x (f(?x) = 1)  Forall ?x (f(?x) = 2)").leavesUnknown("p()", "two values");
        given("""
              Forall ?x (abs(?x) = ?x :- External(pred:numeric-greater-than-or-equal(?x 0)))
              Forall ?y (abs(?y) = External(func:numeric-subtract(0 ?y)) :- External(pred:numeric-less-than(?y 0)))
              """).entails("abs(-2) = 2").denies("abs(2) = 3");
    }

    @ParameterizedTest
    @CsvSource({
        "less-than(?x 0), true",
        "greater-than(1 ?x), false",
        "greater-than(?x 3), true",
        "not-equal(?x 0), true",
        "less-than-or-equal(?x 0), false",
        "less-than(?y 0), false"
    })
    void aGuardMayKeepAnEquationFromAnother(String guard, boolean excludes) {
        Asking asking =
                given("Forall ?y (f(0 ?y) = 1)  Forall ?x ?y (f(?x ?y) = 2 :- External(pred:numeric-" + guard + "))");
        assertThat(asking.translation("p()").gaps().isEmpty()).isEqualTo(excludes);
    }

    @Test
    void functionsAreNotInjective() {
        given("f(a b) = f(c d)")
                .entails("f(c d) = f(a b)")
                .denies("f(a d) = f(a b)")
                .denies("a = c");
    }
}
