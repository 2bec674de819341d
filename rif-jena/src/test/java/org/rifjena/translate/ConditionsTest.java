package org.rifjena.translate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.translate.Asking.given;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.junit.jupiter.api.Test;
import org.rifjena.backend.jena.JenaRules;
import org.rifjena.model.Namespaces;
import org.rifjena.program.Program;
import org.rifjena.testing.Scenario;

class ConditionsTest {
    private static String repeat(int times, String pattern) {
        return IntStream.range(0, times)
                .mapToObj(i -> pattern.replace("N", "" + i).replace("M", "" + (i + 1)))
                .collect(Collectors.joining(" "));
    }

    @Test
    void aDatalogRuleIsOneClause() {
        Program program = given("Forall ?x ?y ?z (?x[uncle -> ?z] :- And(?x[parent -> ?y] ?y[brother -> ?z]))")
                .translation()
                .program();
        assertThat(program.clauses())
                .singleElement()
                .satisfies(clause -> assertThat(clause.body()).hasSize(2));
        assertThat(program.predicates().orElseThrow().stream().map(Node::getURI))
                .containsExactlyInAnyOrder(
                        Namespaces.BARE + "uncle", Namespaces.BARE + "parent", Namespaces.BARE + "brother");
    }

    @Test
    void everyTripleMattersToAVariableSlotOrAnEquality() {
        for (String rule : List.of("Forall ?x ?p (q(?x) :- ?x[?p -> 1])", "a = b")) {
            assertThat(given(rule).translation().program().predicates()).isEmpty();
        }
    }

    @Test
    void subclassesAreTransitiveAndCarryMembersUp() {
        rules("ex:A ## ex:B  ex:B ## ex:C")
                .data("ex:a a ex:A . ex:C rdfs:subClassOf ex:D .")
                .derives("ex:a a ex:B, ex:C . ex:A rdfs:subClassOf ex:B, ex:C . ex:B rdfs:subClassOf ex:C .");
    }

    @Test
    void aVariableSlotSeesNoAtom() {
        given("p(a b)  a ## c  a[q -> b]").answers("a[?p -> b]", "q");
    }

    @Test
    void namedArgumentsMatchByTheirWholeSet() {
        given("p(x -> 1 y -> 2)  q(f(x -> 1 y -> 2))")
                .answers("p(y -> ?y x -> ?x)", "2 1")
                .answers("q(f(y -> ?y x -> 1))", "2")
                .denies("p(x -> 1)")
                .denies("p(1 2)");
    }

    @Test
    void existsHidesAVariableOfTheSameName() {
        given("p(1) q(2)  Forall ?x (r(?x) :- And(p(?x) Exists ?x (q(?x))))").answers("r(?x)", "1");
    }

    @Test
    void thirtyOrsAreNotMultipliedOut() {
        Asking asking = given("n(5) n(50) Forall ?x (ok(?x) :- And(n(?x) "
                + repeat(30, "Or(aN(?x) External(pred:numeric-greater-than(?x N)))") + "))");
        assertThat(asking.translation().program().clauses()).hasSizeLessThan(200);
        asking.answers("ok(?x)", "50");
    }

    @Test
    void orsMayBindDifferentVariables() {
        given("""
              t(1) t(2) t(3) t(4)  p(1 a) r(1 a)  p(2 a) r(2 b)  q(3) r(3 b)  q(4) s(4)
              Forall ?z ?x (h(?z) :- And(t(?z) Or(p(?z ?x) q(?z)) Or(r(?z ?x) s(?z))))
              """).answers("h(?z)", "1", "3", "4");
    }

    @Test
    void anOrAndItsSurroundingsMayFeedEachOther() {
        given("""
              p(1) p(5) q(0)
              Forall ?x ?y (h(?y) :- And(
                ?y = External(func:numeric-add(?x 1)) Or(And(p(?x) External(pred:numeric-greater-than(?y 3))) q(?x))))
              """).answers("h(?y)", "6", "1");
    }

    @Test
    void aLongConditionIsSplit() {
        Asking asking = given(repeat(1500, "e(N M)") + " Forall " + repeat(1501, "?vN")
                + " (far(?v1500) :- And(start(?v0) " + repeat(1500, "e(?vN ?vM)") + "))  start(0) start(1)");
        assertThat(asking.translation().program().clauses())
                .allMatch(clause -> clause.body().size() <= Chain.MAX_GOALS);
        asking.onIndexedOnly().answers("far(?x)", "1500");
    }

    @Test
    void annotationsAreFactsOnRequest() {
        String rule = "(* ex:r ex:r[ex:author -> \"Ann\"] *) Forall ?r ?a (?r # ex:Signed :- ?r[ex:author -> ?a])";
        rules(rule).derivesNothing();
        rules(rule).with(builder -> builder.annotations(true)).derives("ex:r ex:author 'Ann'; a ex:Signed .");
    }

    @Test
    void listBuiltinsTakeRdfCollections() {
        rules("""
              Forall ?x ?l (?x[ex:size -> External(func:count(?l))] :- ?x[ex:items -> ?l])
              Forall ?x ?l ?i (?x[ex:has -> ?i] :- And(External(pred:list-contains(?l ?i)) ?x[ex:items -> ?l]))
              """)
                .data("ex:a ex:items (ex:b 2) . ex:c ex:items () . ex:d ex:items _:r . _:r rdf:first 1; rdf:rest _:r .")
                .derives("ex:a ex:size 2; ex:has ex:b, 2 . ex:c ex:size 0 .");
    }

    @Test
    void aListHasAFirstAndARest() {
        given("p(List(1 2))  q(7)  Forall ?x (r(List(?x 8)) :- q(?x))")
                .answers("Exists ?l ?r (And(p(?l) ?l[rdf:first -> ?a rdf:rest -> ?r] ?r[rdf:first -> ?b]))", "1 2")
                .answers("Exists ?l (And(r(?l) ?l[rdf:first -> ?a]))", "7")
                .answers("Exists ?x (And(q(?x) List(?x)[rdf:first -> ?a]))", "7");
    }

    @Test
    void aConstraintKeepsItsBindings() {
        Asking asking = given("p(1 2)  Forall ?a ?b (rif:error() :- p(?a ?b))")
                .isInconsistent()
                .entails("rif:error()");
        assertThat(asking.translation().violations().keySet())
                .singleElement()
                .satisfies(relation -> assertThat(relation.names()).containsExactly("a", "b"));
    }

    @Test
    void generatedRulesCanBeRead() {
        Program program = given("""
                (* ex:next *) Forall ?x ?n (ex:p(?x External(func:numeric-add(?n 1)) List(1)) :- ?x[ex:n -> ?n])
                """).translation().program();
        assertThat(JenaRules.print(program, Map.of("ex", "http://example.org/")))
                .contains("(?x ex:n ?n), numeric-add(?n 1 ?_1) -> ex:p(?x ?_1 List(1))]");
    }

    @Test
    void generatedRulesOverTriplesRunInJenaItself() {
        Program program = given("Forall ?x ?n (?x[ex:twice -> External(func:numeric-add(?n ?n))] :- ?x[ex:n -> ?n])")
                .translation()
                .program();
        GenericRuleReasoner jena = new GenericRuleReasoner(
                program.clauses().stream().map(JenaRules::rule).toList());
        Scenario.assertSameGraph(
                ModelFactory.createInfModel(jena, Scenario.turtle("ex:a ex:n 1.25 ."))
                        .getDeductionsModel(),
                "ex:a ex:twice 2.5 .");
    }
}
