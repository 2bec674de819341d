package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;
import static org.rifjena.translate.Asking.given;

import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.testing.Scenario;

class AggregateTest {
    private static final String LINES = "order(o) order(empty)  line(o a 0.1) line(o b 0.1) line(o c 0.4) ";
    private static final String SIZE =
            "Forall ?g ?m (?g[ex:size -> Count{?m [?g] | And(?g[ex:member -> ?m] ?m # ex:Person)}] :- ?g # ex:Team)";

    @ParameterizedTest
    @CsvSource(textBlock = """
            Count, 3,                 0
            Sum,   0.6,               0
            Prod,  0.004,             1
            Avg,   0.2,
            Min,   0.1,
            Max,   0.4,
            Set,   List(0.1 0.4),     List()
            Bag,   List(0.1 0.1 0.4), List()
            """)
    void eachRangesOverDistinctBindings(String operator, String value, String ofNone) {
        given(LINES)
                .answers(
                        "And(?v = " + operator + "{?p [?o] | line(?o ?l ?p)} order(?o))",
                        Stream.concat(
                                        Stream.of(value + " o"),
                                        Stream.ofNullable(ofNone).map(none -> none + " empty"))
                                .toArray(String[]::new));
    }

    @Test
    void aVariableOfTheGroupMayBeTheValueOrTheResult() {
        String pairs = "p(1 1) p(2 1) p(2 2) p(3 2)";
        given(pairs).answers("?n = Sum{?x [?x] | p(?x ?y)}", "1 1", "4 2", "3 3");
        given(pairs).answers("?x = Count{?y [?x] | p(?x ?y)}", "1", "2");
    }

    @Test
    void existsMergesBindings() {
        given(LINES).answers("?v = Sum{?p | Exists ?l (line(o ?l ?p))}", "0.5");
    }

    @Test
    void aGroupThatNothingElseBindsIsOneWithMembers() {
        given(LINES + "Forall ?o (size(?o Count{?l [?o] | line(?o ?l ?p)}))")
                .answers("size(?o ?n)", "o 3")
                .denies("size(empty 0)");
    }

    @Test
    void onlyVariablesUsedOutsideAreShared() {
        given(LINES + """
                Forall ?o ?l ?p (mean(?o External(func:numeric-divide(Sum{?p | line(?o ?l ?p)} Count{?l | line(?o ?l ?p)})))
                  :- And(order(?o) Exists ?l ?p (line(?o ?l ?p))))
                """).answers("mean(?o ?m)", "o 0.2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Count{?l | line(?o ?l ?p)} = 3", "Exists ?l ?p (line(o ?l ?p))", "Naf Exists ?l (order(f(?l)))"
            })
    void aVariableOfAnEarlierScopeIsNoGroup(String earlier) {
        given(LINES).answers("And(" + earlier + " ?total = Sum{?p | line(?o ?l ?p)})", "0.6");
    }

    @Test
    void anInnerAggregateKeepsItsOwnVariable() {
        given(LINES).answers("?l = Max{?n | ?n = Count{?l [?o] | line(?o ?l ?p)}}", "3");
    }

    @Test
    void aggregatesNest() {
        given(LINES).answers("?most = Max{?n | And(order(?o) ?n = Count{?l [?o] | line(?o ?l ?p)})}", "3");
    }

    @Test
    void equalNamesCountOnce() {
        given("p(a) p(b) p(c)  a = b").answers("?n = Count{?x | p(?x)}", "2");
    }

    @Test
    void aCountThatFeedsAnEqualityWaitsForTheOtherEqualities() {
        given("""
              member(a) member(b)  size() = Count{?x | member(?x)}
              a = b :- Naf apart()
              """).entails("size() = 1").denies("size() = 2");
    }

    @Test
    void aValueOutsideTheDomainIsReported() {
        rules("Forall ?v (ex:a[ex:total -> Sum{?v | ex:a[ex:part -> ?v]}])")
                .data("ex:a ex:part 1, '2' .")
                .derivesNothing()
                .warns(EngineCode.OUTSIDE_DOMAIN, "Sum got the string \"2\"");
    }

    @Test
    void resultsFollowChangesAndMerges() {
        rules(SIZE + "Forall ?x ?y (?x = ?y :- ?x[ex:is -> ?y])")
                .data(
                        "ex:t a ex:Team; ex:member ex:a . ex:u a ex:Team; ex:member ex:b . ex:a a ex:Person . ex:b a ex:Person .")
                .satisfies(model -> {
                    BiConsumer<String, Integer> sized = (team, size) -> assertThat(model.getResource(Scenario.EX + team)
                                    .listProperties(model.getProperty(Scenario.EX + "size"))
                                    .mapWith(statement -> statement.getInt())
                                    .toList())
                            .containsExactly(size);
                    sized.accept("t", 1);
                    model.add(turtle("ex:t ex:is ex:u ."));
                    sized.accept("t", 2);
                    model.remove(turtle("ex:a a ex:Person ."));
                    sized.accept("u", 1);
                    model.remove(turtle("ex:t ex:is ex:u ."));
                    sized.accept("t", 0);
                    sized.accept("u", 1);
                });
    }

    @Test
    void aCycleThatTheSchemaClosesIsEvaluatedOrRefusedWithItsWay() {
        rules(SIZE)
                .with(builder -> builder.profile("rdfs"))
                .data("ex:t a ex:Team .")
                .holds("ex:t ex:size 0 .")
                .data("ex:t a ex:Team; ex:member ex:u . ex:u a ex:Team . ex:size rdfs:domain ex:Person .")
                .on("indexed")
                .holds("ex:t ex:size 1 . ex:u ex:size 0 .")
                .lacks("ex:t ex:size 0 .")
                .on("jena")
                .failsWith(NegationCode.RECURSIVE_AGGREGATE, "Person", "size");
    }

    @Test
    void aRuleThatCopiesEverySlotMakesNoCycle() {
        rules(SIZE + "Forall ?x ?y ?p ?v (?x[?p -> ?v] :- And(ex:like(?x ?y) ?y[?p -> ?v]))  ex:like(ex:b ex:a)")
                .data("ex:t a ex:Team; ex:member ex:a, ex:b . ex:a a ex:Person .")
                .derives("ex:b a ex:Person . ex:t ex:size 2 .");
    }

    @Test
    void undefinedFactsCannotBeCounted() {
        rules("ex:p(1) :- Naf ex:p(1)  ex:a[ex:n -> Count{?x | ex:p(?x)}]")
                .on("indexed")
                .failsWith(NegationCode.UNDEFINED_AGGREGATE);
    }
}
