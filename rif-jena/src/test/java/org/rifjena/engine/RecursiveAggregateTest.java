package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.GraphUtil;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.system.Txn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Answers;
import org.rifjena.Rif;
import org.rifjena.RifDataset;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.testing.Scenario;

class RecursiveAggregateTest {
    static final String SHORTEST = """
            Forall ?x (ex:reach(?x 0) :- ?x # ex:Start)
            Forall ?e ?x ?y ?d ?n (ex:reach(?y External(func:numeric-add(?d ?n))) :-
              And(?x[ex:value -> ?d] ?e[ex:from -> ?x ex:to -> ?y ex:weight -> ?n]))
            Forall ?x ?least (?x[ex:value -> ?least] :- ?least = Min{?d [?x] | ex:reach(?x ?d)})
            """;
    private static final String ALLIES = """
            Forall ?x ?n (?x # ex:Won :-
              And(?n = Count{?y [?x] | And(?x[ex:ally -> ?y] ?y # ex:Won)} External(pred:numeric-greater-than(?n 1))))
            """;
    static final String WIDEST = """
            Forall ?x (ex:reach(?x 99) :- ?x # ex:Start)
            Forall ?e ?x ?y ?d ?n ?w (ex:reach(?y ?w) :- And(?x[ex:value -> ?d] ?e[ex:from -> ?x ex:to -> ?y ex:weight -> ?n]
              Or(And(External(pred:numeric-less-than(?d ?n)) ?w = ?d)
                 And(External(pred:numeric-greater-than-or-equal(?d ?n)) ?w = ?n))))
            Forall ?x ?most (?x[ex:value -> ?most] :- ?most = Max{?d [?x] | ex:reach(?x ?d)})
            """;
    static final String COST = """
            Forall ?x (ex:line(?x ?x 1) :- ?x # ex:Start)
            Forall ?e ?x ?y ?c ?n (ex:line(?y ?e External(func:numeric-multiply(?c ?n))) :-
              And(?x[ex:value -> ?c] ?e[ex:from -> ?x ex:to -> ?y ex:weight -> ?n]))
            Forall ?x ?_e (?x[ex:value -> Sum{?c [?x] | ex:line(?x ?_e ?c)}] :- ?x # ex:Node)
            """;
    static final String THRESHOLD = """
            Forall ?x (?x # ex:In :- ?x # ex:Start)
            Forall ?y ?_e ?_x ?total (?y[ex:value -> ?total] :-
              ?total = Sum{?n [?y] | And(?_x # ex:In ?_e[ex:from -> ?_x ex:to -> ?y ex:weight -> ?n])})
            Forall ?y ?total (?y # ex:In :- And(?y[ex:value -> ?total] External(pred:numeric-greater-than(?total 4))))
            """;

    /** Turtle for the start {@code a} and for edges such as {@code "a b 4"}. */
    private static String graph(String... edges) {
        StringBuilder text = new StringBuilder("ex:a a ex:Start . ");
        for (String edge : edges) {
            Object[] parts = edge.split(" ");
            text.append(
                    "ex:%1$s%2$s ex:from ex:%1$s; ex:to ex:%2$s; ex:weight %3$s . ex:%1$s a ex:Node . ex:%2$s a ex:Node . "
                            .formatted(parts));
        }
        return text.toString();
    }

    private static Scenario indexed(String sentences, String... edges) {
        return rules(sentences).on("indexed").data(graph(edges));
    }

    @Test
    void aNegativeEdgeIsFollowedAndANegativeCycleIsALimit() {
        indexed(SHORTEST, "a b 1", "a c 5", "c b -7", "b d 1", "d a 2")
                .derives("ex:a ex:value 0 . ex:b ex:value -2 . ex:c ex:value 5 . ex:d ex:value -1 .");
        indexed(SHORTEST, "a b 1", "b c 1", "c b -2").failsWith(NegationCode.ENDLESS_IMPROVEMENT, "the rule at");
    }

    @Test
    void aResultMayBetterItselfUpToABound() {
        String floored = SHORTEST.replace(
                "External(func:numeric-add(?d ?n))",
                "External(<http://jena.apache.org/ARQ/function#max>(-20 External(func:numeric-add(?d ?n))))");
        indexed(floored, "a b 1", "b c 1", "c b -2")
                .derives("ex:a ex:value 0 . ex:b ex:value -20 . ex:c ex:value -19 .")
                .satisfies(model -> {
                    model.prepare();
                    model.remove(turtle("ex:ab ex:from ex:a ."));
                    Scenario.assertSameGraph(model.getDeductionsModel(), "ex:a ex:value 0 .");
                });
    }

    @Test
    void aResultThatUndoesItsOwnMemberIsRefused() {
        String banded = SHORTEST.replace(
                "ex:weight -> ?n]",
                "ex:weight -> ?n] External(pred:numeric-less-than(?d 9)) External(pred:numeric-greater-than(?d -3))");
        indexed(banded, "a a -1").failsWith(NegationCode.RECURSIVE_AGGREGATE, "leads to a worse one", "org/aa");
        String scaled = SHORTEST.replace("numeric-add", "numeric-multiply").replace("?x 0", "?x 10");
        indexed(scaled, "a a -1").failsWith(NegationCode.RECURSIVE_AGGREGATE, "leads to a worse one");
    }

    @Test
    void aListCarriesThePredecessor() {
        indexed("""
                Forall ?x (ex:reach(?x List(0 ?x)) :- ?x # ex:Start)
                Forall ?e ?x ?y ?d ?n (ex:reach(?y List(External(func:numeric-add(?d ?n)) ?x)) :-
                  And(Exists ?p (ex:best(?x List(?d ?p))) ?e[ex:from -> ?x ex:to -> ?y ex:weight -> ?n]))
                Forall ?x ?least (ex:best(?x ?least) :- ?least = Min{?d [?x] | ex:reach(?x ?d)})
                Forall ?x ?d ?p (?x[ex:value -> ?d ex:after -> ?p] :- ex:best(?x List(?d ?p)))
                """, "a b 4", "a c 1", "c b 2", "b c 1", "b a 1")
                .derives(
                        "ex:a ex:value 0; ex:after ex:a . ex:b ex:value 3; ex:after ex:c . ex:c ex:value 1; ex:after ex:a .");
    }

    @Test
    void ofLevelMembersTheLeastPromotedIsTheResult() {
        indexed(SHORTEST, "a b 1e0", "a c 1", "c b 0", "b d 0e0", "d b 0e0")
                .derives("ex:a ex:value 0 . ex:b ex:value 1 . ex:c ex:value 1 . ex:d ex:value 1.0E0 .");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Or(?v = ?d ?v = ?n)", "External(pred:list-contains(List(?d ?n) ?v))"})
    void anInnerAggregateTakesTheLesser(String either) {
        String widest = SHORTEST.replace("?x 0", "?x 99")
                .replace("Min{", "Max{")
                .replace("External(func:numeric-add(?d ?n))", "Min{?v | " + either + "}");
        indexed(widest, "a b 4", "a c 1", "b c 2.50", "c b 7")
                .derives("ex:a ex:value 99 . ex:b ex:value 4 . ex:c ex:value 2.50 .");
    }

    @ParameterizedTest
    @CsvSource({"ex:b[ex:value -> 3], YES", "ex:b[ex:value -> 4], NO", "ex:reach(ex:b 4), YES", "ex:reach(ex:c 5), NO"})
    void aQueryMayGiveTheResult(String condition, Answers.Verdict expected) {
        Model data = turtle(graph("a b 4", "a c 1", "c b 2", "b c 1"));
        String forEachNode = """
                ex:a[ex:value -> 0]
                Forall ?e ?x ?y ?d ?n (ex:reach(?y External(func:numeric-add(?d ?n))) :-
                  And(?x[ex:value -> ?d] ?e[ex:from -> ?x ex:to -> ?y ex:weight -> ?n]))
                Forall ?x (?x[ex:value -> Min{?d [?x] | ex:reach(?x ?d)}] :- ?x # ex:Node)
                """;
        String byRule = SHORTEST.replace("(ex:reach(?y External(func:numeric-add(?d ?n)))", "(ex:reach(?y ?sum)")
                        .replace("?d ?n (", "?d ?n ?sum (")
                        .replace("-> ?n]", "-> ?n] ex:plus(?d ?n ?sum)")
                + "Forall ?a ?b (ex:plus(?a ?b External(func:numeric-add(?a ?b))))";
        for (String sentences : List.of(SHORTEST, forEachNode, byRule)) {
            assertThat(indexed(sentences).ruleSet().query(data, condition).verdict())
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rdfs, ex:value rdfs:domain ex:Node .",
        "owl-rdf-based, ex:next owl:propertyChainAxiom (ex:to ex:value) ."
    })
    void aSchemaThatPassesNoResultRoundIsNoObstacle(String profile, String schema) {
        rules(SHORTEST.replace("And(?x[ex:value", "And(?x # ex:Node ?x[ex:value"))
                .on("indexed")
                .with(builder -> builder.profile(profile))
                .data(graph("a b 4", "a c 1", "c b 2", "b c 1") + schema)
                .holds("ex:b ex:value 3 . ex:c ex:value 1 .")
                .lacks("ex:b ex:value 4 .");
    }

    @Test
    void aResultMayPassToAnotherPropertyAsAnObject() {
        Scenario measured = rules(SHORTEST.replace("And(?x[ex:value", "And(?x[ex:measure"))
                .on("indexed")
                .with(builder -> builder.profile("owl-rdf-based"));
        String edges = graph("a b 4", "a c 1", "c b 2", "b c 1");
        for (String axiom : List.of("rdfs:subPropertyOf", "owl:equivalentProperty")) {
            measured.data(edges + "ex:value " + axiom + " ex:measure .")
                    .holds("ex:b ex:measure 3 . ex:c ex:measure 1 .")
                    .lacks("ex:b ex:measure 4 .");
        }
        measured.data(edges + "ex:value owl:inverseOf [ owl:inverseOf ex:measure ] .")
                .failsWith(NegationCode.RECURSIVE_AGGREGATE, "passes a result on");
    }

    @Test
    void aCycleInTheDataIsShown() {
        indexed(COST, "a b 2", "b c 3", "c b 0")
                .failsWith(NegationCode.RECURSIVE_AGGREGATE, "the data has a cycle", "org/bc", "org/cb");
        indexed(COST, "a b 2", "b c 3").satisfies(model -> {
            model.prepare();
            model.add(turtle(graph("c b 0")));
            assertThatThrownBy(model::prepare).hasMessageContaining("the data has a cycle");
        });
    }

    @Test
    void whatIsNotMonotoneNeedsDataWithoutACycle() {
        String reversed = SHORTEST.replace("numeric-add(?d ?n)", "numeric-subtract(?n ?d)");
        indexed(reversed, "a b 5", "b c 7", "a c 3").derives("ex:a ex:value 0 . ex:b ex:value 5 . ex:c ex:value 2 .");
        indexed(reversed, "a b 5", "b c 7", "c b 3").failsWith(NegationCode.RECURSIVE_AGGREGATE, "monotone");
        indexed(THRESHOLD, "a b 5", "a c 5", "b c -3", "c d 9")
                .derives("ex:a a ex:In . ex:b a ex:In; ex:value 5 . ex:c ex:value 2 .");
        indexed(THRESHOLD, "a b 5", "b c 5", "c b -3").failsWith(NegationCode.RECURSIVE_AGGREGATE, "negative");
        indexed(THRESHOLD.replace("greater", "less"), "a b 1", "b c 1", "c b 1")
                .failsWith(NegationCode.RECURSIVE_AGGREGATE, "numeric-less-than may stop holding");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Naf ?y # ex:Won",
                "Count{?c [?y] | And(?y # ex:Won ?y[ex:move -> ?c])} = 0",
                "External(pred:numeric-less-than(Count{?c [?y] | And(?y # ex:Won ?y[ex:move -> ?c])} 1))"
            })
    void aCycleThatAnInsertClosesIsRefusedThoughNoResultChanges(String isLost) {
        rules("Forall ?x ?y (?x # ex:Won :- And(?x[ex:move -> ?y] " + isLost + "))" + ALLIES)
                .on("indexed")
                .data("ex:a ex:move ex:b .")
                .satisfies(model -> {
                    Scenario.assertSameGraph(model.getDeductionsModel(), "ex:a a ex:Won .");
                    model.add(turtle("ex:b ex:move ex:a ."));
                    assertThatThrownBy(model::size).hasMessageContaining("the data has a cycle");
                });
    }

    /** A node's total is 1, and 1 less for each next node whose total is 1. Of two on a cycle, either could have the 1. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "External(pred:is-literal-positiveInteger(?t)) ?v = External(func:numeric-subtract(0 ?t))",
                "?v = External(func:numeric-subtract(0 External(xs:positiveInteger(?t))))",
                "?v = External(func:numeric-integer-divide(-1 ?t))"
            })
    void aGuardOrAFunctionWithNoValueHidesNoCycleThatAnInsertCloses(String opposite) {
        rules("Forall ?x (ex:member(?x ?x 1) :- ?x # ex:Node)"
                        + " Forall ?x ?y ?t ?v (ex:member(?x ?y ?v) :- And(?x[ex:next -> ?y] ?y[ex:total -> ?t] "
                        + opposite + "))"
                        + " Forall ?x ?y (?x[ex:total -> Sum{?v [?x] | ex:member(?x ?y ?v)}] :- ?x # ex:Node)")
                .on("indexed")
                .data("ex:a a ex:Node . ex:b a ex:Node ; ex:next ex:a .")
                .satisfies(model -> {
                    Scenario.assertSameGraph(model.getDeductionsModel(), "ex:a ex:total 1 . ex:b ex:total 0 .");
                    model.add(turtle("ex:a ex:next ex:b ."));
                    assertThatThrownBy(model::size).hasMessageContaining("the data has a cycle");
                });
    }

    @Test
    void undefinedFactsMayLieBesideACycleThroughAnAggregateAndNaf() {
        rules("Forall ?x ?y (?x[ex:move -> ?x] :- And(?x[ex:move -> ?y] Naf ?y[ex:move -> ?y]))"
                        + " Forall ?x ?y (?x # ex:Won :- And(?x[ex:move -> ?y] Naf ?y # ex:Won))" + ALLIES)
                .on("indexed")
                .data("")
                .satisfies(model -> {
                    Scenario.assertSameGraph(model.getDeductionsModel(), "");
                    model.add(turtle("ex:a a ex:Won . ex:b a ex:Won . ex:c ex:ally ex:a, ex:b ."));
                    Scenario.assertSameGraph(model.getDeductionsModel(), "ex:c a ex:Won .");
                });
    }

    @Test
    void oneGroupThatReadsItselfIsRefusedWithoutData() {
        rules("ex:n(1) Forall ?c (ex:n(?c) :- ?c = Count{?v | ex:n(?v)})")
                .failsWith(NegationCode.RECURSIVE_AGGREGATE, "org/n");
    }

    @Test
    void anInterimValueLeavesNoWarning() {
        indexed(COST.replace("numeric-multiply(?c ?n)", "numeric-divide(?n ?c)"), "a b 2", "b c 6", "c d 12")
                .holds("ex:d ex:value 4 .")
                .satisfies(model -> assertThat(Rif.warnings(model)).isEmpty());
    }

    @Test
    void aDefaultMayReadACountOfItself() {
        rules("""
                Forall ?x ?y ?_k (ex:proposed(?x) :- And(?x[ex:unit -> ?y] Count{?_k [?y] | ?y[ex:kind -> ?_k]} = 1))
                Forall ?x ?y ?k (?x[ex:kind -> ?k] :- And(ex:proposed(?x) ?x[ex:unit -> ?y] ?y[ex:kind -> ?k] Naf ?x # ex:Odd))
                Forall ?x (?x # ex:Odd :- And(?x[ex:like -> ex:b] ex:b[ex:kind -> 7]))
                """)
                .on("indexed")
                .data("ex:a ex:kind 7 . ex:b ex:unit ex:a . ex:c ex:unit ex:b . ex:d ex:unit ex:c; ex:like ex:b .")
                .derives("ex:b ex:kind 7 . ex:c ex:kind 7 . ex:d a ex:Odd .");
    }

    private static String proof(Scenario scenario, String condition) {
        RuleSet rules = scenario.ruleSet();
        List<String> proofs = new ArrayList<>();
        scenario.satisfies(model ->
                proofs.add(rules.explain(model.getRawModel(), condition).toString()));
        return proofs.get(0);
    }

    @Test
    void aProofListsTheMembersOfAGroup() {
        assertThat(proof(indexed(SHORTEST, "a b 4", "b c 1", "c b 1"), "ex:b[ex:value -> 4]"))
                .contains("over 2 matches (also ex:reach(ex:b 6))", "ex:ab[ex:weight -> 4]");
        assertThat(proof(indexed(COST, "a b 2", "b c 3", "a c 4"), "ex:c[ex:value -> 10]"))
                .contains("over 2 matches", "ex:line(ex:c ex:bc 6)", "ex:line(ex:c ex:ac 4)");
        assertThat(proof(indexed(THRESHOLD, "a b 5", "a c 2", "b c 3", "c b 1"), "ex:c # ex:In"))
                .contains(
                        "over 2 matches (also ",
                        "ex:cb[ex:weight -> 1]",
                        "ex:ab[ex:weight -> 5]",
                        "ex:bc[ex:weight -> 3]");
    }

    @Test
    void statisticsCountOnlyWhatARuleConcludes() {
        for (String engine : List.of("indexed", "jena")) {
            Scenario lonely = rules(
                    "Forall ?x (?x # ex:Last :- And(?x # ex:Node Naf Exists ?e (?e[ex:from -> ?x ex:weight -> 1])))");
            RifDataset dataset = lonely.on(engine).ruleSet().open(DatasetGraphFactory.createTxnMem());
            Txn.executeWrite(
                    dataset,
                    () -> GraphUtil.addInto(
                            dataset.getDefaultGraph(),
                            turtle(graph("a b 1", "b c 2")).getGraph()));
            assertThat(dataset.statistics().entries()).singleElement().satisfies(rule -> {
                assertThat(rule.firings()).isEqualTo(2);
                assertThat(rule.newFacts()).isEqualTo(2);
            });
        }
    }

    @Test
    void aCountOfAllTriplesThatCountsItselfIsRefused() {
        indexed("Forall ?x ?_v (?x[ex:size -> Count{?p [?x] | ?x[?p -> ?_v]}] :- ?x # ex:Start)")
                .failsWith(NegationCode.RECURSIVE_AGGREGATE, "variable property");
    }

    @Test
    void theBranchesOfAMinMayHaveVariablesOfTheirOwn() {
        indexed("""
                Forall ?y ?least ?e ?x ?c ?n (?y[ex:value -> ?least] :- ?least = Min{?d [?y] | Or(
                  And(?y # ex:Start ?d = 0)
                  And(?x[ex:value -> ?c] ?e[ex:from -> ?x ex:to -> ?y ex:weight -> ?n]
                      ?d = External(func:numeric-add(?c ?n))))})
                """, "a b 5", "a c 1", "c b 2", "b a 1")
                .derives("ex:a ex:value 0 . ex:b ex:value 3 . ex:c ex:value 1 .");
    }
}
