package org.rifjena.dataset;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.dataset.Fixtures.ANCESTORS;
import static org.rifjena.dataset.Fixtures.builder;

import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.engine.Budget;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.reasoning.Loading;
import org.rifjena.reasoning.Rulebase;

/** Which work the default limit on making terms stops. It has no patience here, so only the kind of work decides. */
class RunawayTest {
    private static void infer(String rules, String profile) {
        Rulebase rulebase =
                ((RifReasoner) builder(rules).profile(profile).build().reasoner()).rulebase();
        try (Loading loading = Loading.of(rulebase)) {
            loading.transaction()
                    .infer(Budget.forGrowth(
                            Duration.ZERO, rulebase.translation().program()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "simple, ex:a[ex:n -> External(func:numeric-add(?x 1))] :- ex:a[ex:n -> ?x]",
        "simple, ex:a[ex:n -> External(func:numeric-add(?x ?y))] :- ex:a[ex:n -> ?x ex:n -> ?y]",
        "simple, ex:a[ex:n -> ex:f(?x)] :- ex:a[ex:n -> ?x]",
        "rdfs, ex:a[ex:next -> External(func:numeric-add(?x 1))] :- ex:a[ex:n -> ?x]"
    })
    void aRecursionThatMakesTermsIsNamed(String profile, String rule) {
        String rules = "ex:a[ex:n -> 1] ex:next[rdfs:subPropertyOf -> ex:n] (* ex:grows *) Forall ?x ?y (" + rule + ")"
                + " Forall ?x ?y (ex:a # ex:Twice :- And(ex:a[ex:n -> ?x ex:n -> ?y] External(pred:numeric-less-than(?x ?y))))";
        assertThatThrownBy(() -> infer(rules, profile))
                .hasMessageContainingAll("TERM_LIMIT", "rule ex:grows was still making new terms");
    }

    /** Its runs make 16, 384 and 163,000 terms, and the next would fill any heap. */
    @Test
    void aRecursionThatExplodesIsNamedWithinFewRuns() {
        String rules =
                IntStream.range(0, 4).mapToObj(i -> "ex:n(ex:c" + i + ")").collect(Collectors.joining(" "))
                        + " (* ex:grows *) Forall ?x ?y (ex:n(ex:f(?x ?y)) :- And(ex:n(?x) ex:n(?y)))";
        assertThatThrownBy(() -> infer(rules, "simple")).hasMessageContainingAll("TERM_LIMIT", "rule ex:grows");
    }

    /** The first round of the first rule would take days. In the second case the cycle has two rules. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ex:n(External(func:numeric-add(?a External(func:numeric-multiply(?b ?c))))) :- And(ex:n(?a) ex:n(?b) ex:n(?c))",
                "ex:m(External(func:numeric-mod(?a 7))) :- ex:n(?a)) Forall ?a (ex:n(?a) :- ex:m(?a)"
            })
    void aRecursionIsNamedInItsFirstRoundIfThatIsTooLong(String rule) {
        String rules =
                IntStream.range(10, 20_000).mapToObj(i -> "ex:n(" + i + ")").collect(Collectors.joining(" "))
                        + " (* ex:grows *) Forall ?a ?b ?c (" + rule + ")";
        assertThatThrownBy(() -> infer(rules, "rdfs")).hasMessageContainingAll("TERM_LIMIT", "rule ex:grows");
    }

    /** Depths and costs of paths in a tree, and rows that are given names. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "?y[ex:n -> External(func:numeric-add(?a 1))] :- And(?x[ex:n -> ?a] ex:path(?x ?y ?b))",
                "ex:path(?x ?z External(func:numeric-add(?a ?b))) :- And(ex:path(?x ?y ?a) ex:path(?y ?z ?b))",
                "ex:named(?a)[ex:id -> ?a] :- ?x[ex:id -> ?a]"
            })
    void aLongRoundIsNotEnoughWhereTheDataMayEndTheRecursion(String rule) {
        String tree = IntStream.range(1, 10_000)
                .mapToObj(i -> "ex:path(ex:v%d ex:v%d 100000) ex:v%d[ex:id -> %d]".formatted(i / 100, i, i, i))
                .collect(Collectors.joining(" "));
        assertThatCode(() -> infer(tree + " ex:v0[ex:n -> 200000] Forall ?x ?y ?z ?a ?b (" + rule + ")", "simple"))
                .doesNotThrowAnyException();
    }

    @Test
    void aRuleWithManyComputedConclusionsIsNoRecursion() {
        String rows = IntStream.range(0, 600)
                .mapToObj(i -> "ex:n%d[ex:id -> %d]".formatted(i, i))
                .collect(Collectors.joining(" "));
        String slots = IntStream.range(0, 12)
                .mapToObj(i -> "ex:p%d -> ex:f%d(?i)".formatted(i, i))
                .collect(Collectors.joining(" "));
        assertThatCode(() -> infer(rows + " Forall ?x ?i (?x[" + slots + "] :- ?x[ex:id -> ?i])", "simple"))
                .doesNotThrowAnyException();
    }

    @Test
    void longRecursionsAndManyNewTermsAreNotEnough() {
        String chain = IntStream.range(0, 150)
                .mapToObj(i -> "ex:n%d[ex:parent -> ex:n%d ex:id -> %d]".formatted(i, i + 1, 1000 * i))
                .collect(Collectors.joining(" "));
        String rules = chain + ANCESTORS + """
                Forall ?x ?y ?i ?j (?x[ex:key -> ex:f(?i ?j)] :- And(?x[ex:anc -> ?y ex:id -> ?i] ?y[ex:id -> ?j]))
                Forall ?x ?y (ex:hops(?x ?y 1) :- ?x[ex:parent -> ?y])
                Forall ?x ?y ?z ?n (ex:hops(?x ?z External(func:numeric-add(?n 1))) :-
                    And(ex:hops(?x ?y ?n) ?y[ex:parent -> ?z] External(pred:numeric-less-than(?n 30))))
                """;
        assertThatCode(() -> infer(rules, "simple")).doesNotThrowAnyException();
    }
}
