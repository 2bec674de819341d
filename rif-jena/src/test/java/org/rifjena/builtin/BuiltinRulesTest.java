package org.rifjena.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.rules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.testing.Scenario;
import org.rifjena.testing.Shared;
import org.rifjena.value.Values;

/** The built-ins in real rules, on both engines. */
class BuiltinRulesTest {
    @Test
    void theXPathCasesPass() throws IOException {
        List<XPathCase> cases = XPathCase.all();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < cases.size(); i++) {
            XPathCase xpath = cases.get(i);
            String call = "External(" + xpath.builtin() + "(" + String.join(" ", xpath.arguments()) + "))";
            text.append("(* ex:rule" + i + " *) ")
                    .append(
                            xpath.builtin().startsWith("pred:")
                                    ? "ex:case" + i + "[ex:is -> \"true\"^^xs:boolean] :- " + call
                                    : "Forall ?v (ex:case" + i + "[ex:is -> ?v] :- ?v = " + call + ")")
                    .append('\n');
        }
        rules(text.toString()).satisfies(model -> {
            List<String> warned = Rif.warnings(model).stream()
                    .filter(warning -> warning.code() == EngineCode.OUTSIDE_DOMAIN)
                    .map(warning -> warning.message().replaceAll("(?s).*?rule(\\d+).*", "$1"))
                    .toList();
            for (int i = 0; i < cases.size(); i++) {
                List<Node> found = model.getGraph()
                        .find(Calls.term("ex:case" + i), Node.ANY, Node.ANY)
                        .mapWith(Triple::getObject)
                        .toList();
                boolean noValue = warned.contains(Integer.toString(i));
                assertThat(found).hasSizeLessThan(noValue ? 1 : 2);
                Node result = noValue ? null : found.isEmpty() ? Values.FALSE : Values.canonical(found.get(0));
                assertThat(cases.get(i).isMetBy(result))
                        .as("%s gave %s", cases.get(i), result)
                        .isTrue();
            }
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Binary", "List", "Numeric", "PlainLiteral", "String", "Time", "XMLLiteral", "anyURI", "boolean"
            })
    void theW3cTestDerivesItsConclusion(String group) throws IOException {
        String name = "Core/PositiveEntailmentTest/Builtins_%1$s/Builtins_%1$s-premise.rifps".formatted(group);
        Path corrected = Shared.path("w3c/rif-corrected/" + name);
        Path premise = Files.exists(corrected) ? corrected : Shared.path("w3c/rif/" + name);
        rules("ex:test[ex:passed -> 1] :- <http://example.org/example#ok>()")
                .with(builder -> builder.rules(premise))
                .derives("ex:test ex:passed 1 .");
    }

    @Test
    void aCallOutsideItsDomainIsCountedForItsRule() {
        rules("(* ex:next *) Forall ?x ?n (?x[ex:next -> External(func:numeric-add(?n 1))] :- ?x[ex:n -> ?n])")
                .data("ex:a ex:n 1 . ex:b ex:n '12' .")
                .derives("ex:a ex:next 2 .")
                .warns(EngineCode.OUTSIDE_DOMAIN, "next", " 1 case", "numeric-add got the string \"12\"");
    }

    @Test
    void guardsAndFalseComparisonsAreSilent() {
        rules("""
                Forall ?x ?n (?x # ex:Big :- And(
                  External(pred:numeric-greater-than(?n 5)) ?x[ex:n -> ?n] External(pred:is-literal-integer(?n))))
                """)
                .data("ex:a ex:n 1 . ex:b ex:n '12' . ex:c ex:n 12 . ex:d ex:n ex:e .")
                .derives("ex:c a ex:Big .")
                .satisfies(model -> assertThat(Rif.warnings(model)).isEmpty());
    }

    @Test
    void tellingIrisApartAsLiteralsIsReported() {
        rules("""
                Forall ?x ?y ?p (?x[ex:sibling -> ?y] :-
                  And(?x[ex:parent -> ?p] ?y[ex:parent -> ?p] External(pred:literal-not-identical(?x ?y))))
                """)
                .data("ex:a ex:parent ex:p . ex:b ex:parent ex:p .")
                .derivesNothing()
                .warns(EngineCode.OUTSIDE_DOMAIN, "literal-not-identical got the IRI");
    }

    @Test
    void builtinsSeeEqualitiesThatAreDerivedLate() {
        rules("""
                ex:s[ex:list -> List(ex:one | ex:tail)]
                ex:step(0)
                Forall ?n (ex:step(External(func:numeric-add(?n 1))) :- And(ex:step(?n) External(pred:numeric-less-than(?n 3))))
                And(ex:tail = List(2) ex:one = 1) :- ex:step(3)
                Forall ?l ?i (ex:s[ex:double -> External(func:numeric-multiply(?i 2))] :-
                  And(ex:s[ex:list -> ?l] External(pred:list-contains(?l ?i))))
                """).holds("ex:s ex:double 2, 4 .");
    }

    @Test
    void listBuiltinsAcceptAnRdfCollection() {
        rules("Forall ?s ?l (?s[ex:last -> External(func:get(?l -1))] :- ?s[ex:list -> ?l])")
                .data("ex:s ex:list (1 2 3) .")
                .derives("ex:s ex:last 3 .");
    }

    @ParameterizedTest
    @ValueSource(strings = {"numeric-multiply(?v ?v)", "concat(?v ?v)"})
    void aValueThatGrowsWithoutEndNamesItsRule(String call) {
        rules("ex:v(3) (* ex:grow *) Forall ?v (ex:v(External(func:" + call + ")) :- ex:v(?v))"
                        + " Forall ?v (ex:s[ex:has -> ?v] :- ex:v(?v))")
                .failsWith(EngineCode.VALUE_LIMIT, "grow");
    }

    @Test
    void aRunawayMatchStopsAtTheTimeLimit() {
        Scenario.rules(
                        "(* ex:slow *) Forall ?x ?t (?x # ex:Odd :- And(?x[ex:text -> ?t] External(pred:matches(?t \"^(.*a){25}$\"))))")
                .data("ex:x ex:text '" + "a".repeat(60) + "!' .")
                .with(builder -> builder.timeout(Duration.ofMillis(500)))
                .failsWith(EngineCode.TIME_LIMIT);
    }
}
