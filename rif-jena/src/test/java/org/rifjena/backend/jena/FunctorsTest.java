package org.rifjena.backend.jena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.turtle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.reasoner.rulesys.BuiltinException;
import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner.RuleMode;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.sys.JenaSystem;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Definition;
import org.rifjena.value.Values;

/** RIF's built-ins in rules that are written in Jena's syntax. */
class FunctorsTest {
    private static final List<RuleMode> FORWARD_MODES =
            List.of(GenericRuleReasoner.HYBRID, GenericRuleReasoner.FORWARD, GenericRuleReasoner.FORWARD_RETE);

    @BeforeAll
    static void startJena() {
        JenaSystem.init();
    }

    /** The objects of {@code ex:a ex:out}. */
    private static List<Node> results(RuleMode mode, String rule, String data) {
        GenericRuleReasoner reasoner = new GenericRuleReasoner(Rule.parseRules("@prefix ex: <" + EX + "> .\n" + rule));
        reasoner.setMode(mode);
        return results(ModelFactory.createInfModel(reasoner, turtle(data)));
    }

    private static List<Node> results(InfModel model) {
        return model.listObjectsOfProperty(model.createResource(EX + "a"), model.createProperty(EX + "out"))
                .mapWith(RDFNode::asNode)
                .toList();
    }

    private static List<Node> terms(String objects) {
        Model model = turtle("ex:a ex:out " + objects + " .");
        return model.listObjects().mapWith(RDFNode::asNode).toList();
    }

    /** Runs a body, whose result is the value {@code ?r}, as a forward rule in each mode and as a backward rule in each. */
    private static void assertGives(String body, String data, List<Node> expected) {
        for (RuleMode mode : FORWARD_MODES) {
            assertThat(results(mode, "[" + body + " -> (ex:a ex:out ?r)]", data))
                    .map(Values::canonical)
                    .as("%s in %s mode", body, mode)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
        for (RuleMode mode : List.of(GenericRuleReasoner.HYBRID, GenericRuleReasoner.BACKWARD)) {
            assertThat(results(mode, "[(ex:a ex:out ?r) <- " + body + "]", data))
                    .map(Values::canonical)
                    .as("%s backward in %s mode", body, mode)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void everyBuiltInIsRegisteredUnderItsNameAndItsIri() {
        List<Definition> table = Builtins.standard().definitions().stream().toList();

        assertThat(table).hasSize(236).allSatisfy(definition -> {
            String name = Functors.nameOf(definition);
            assertThat(name).as(definition.iri()).isNotNull();
            assertThat(BuiltinRegistry.theRegistry.getImplementation(name).getURI())
                    .isEqualTo(definition.iri());
            assertThat(BuiltinRegistry.theRegistry
                            .getImplementationByURI(definition.iri())
                            .getName())
                    .isEqualTo(name);
        });
        assertThat(Functors.NAMES).hasSize(237).contains("func:numeric-integer-mod");
    }

    static Stream<String> names() {
        return Functors.NAMES.stream().sorted();
    }

    @ParameterizedTest
    @MethodSource("names")
    void eachFunctorGivesWhatItsBuiltInGives(String name) {
        FunctorSample sample = FunctorSample.of(name);
        int arity = sample.arguments().size();
        String data = IntStream.range(0, arity)
                .mapToObj(i -> "ex:a ex:in" + i + " " + sample.arguments().get(i) + " .")
                .collect(Collectors.joining(" ", "ex:a ex:true true . ", ""));
        List<String> body = new ArrayList<>(List.of("(ex:a ex:true ?true)"));
        List<String> arguments = new ArrayList<>();
        for (int i = 0; i < arity; i++) {
            body.add("(ex:a ex:in" + i + " ?a" + i + ")");
            arguments.add("?a" + i);
        }
        if (name.startsWith("pred:")) {
            body.add(name + "(" + String.join(" ", arguments) + ") (ex:a ex:true ?r)");
        } else {
            body.add(name + "(" + String.join(" ", arguments) + " ?r)");
        }
        assertGives(String.join(" ", body), data, List.of(BlankTerms.node(sample.result())));
    }

    @Test
    void aResultIsBoundIfFreeAndComparedIfBound() {
        String data = "ex:a ex:net 100, 10 .";
        assertGives(
                "(ex:a ex:net ?n) func:numeric-multiply(?n '1.195'^^xsd:decimal ?r) pred:numeric-greater-than(?r 100)",
                data,
                terms("119.5"));
        assertGives("(ex:a ex:net ?r) func:numeric-add(?r 1 11)", data, terms("10"));
        assertGives("(ex:a ex:net ?r) func:upper-case(?r ?text)", data, List.of());
        assertGives(
                "(ex:a ex:text ?t) xs:date(?t ?r)",
                "ex:a ex:text '2020-02-29', '2021-02-29' .",
                terms("'2020-02-29'^^xsd:date"));
    }

    @Test
    void aResultHasTheDatatypeThatXPathGivesIt() {
        String rule = "[(ex:a ex:n ?n) func:numeric-add(?n ?n ?r) xs:byte(?r ?b) -> (ex:a ex:out ?r) (ex:b ex:out ?b)]";
        assertThat(results(GenericRuleReasoner.HYBRID, rule, "ex:a ex:n 1.5, 2 ."))
                .containsExactlyInAnyOrderElementsOf(terms("3.0, 4"));
        assertThat(results(
                        GenericRuleReasoner.HYBRID, rule.replace("(ex:a ex:out ?r) (ex:b", "(ex:a"), "ex:a ex:n 2 ."))
                .isEqualTo(terms("'4'^^xsd:byte"));
    }

    @Test
    void aListMayBeACollectionOrAResult() {
        String data = "ex:a ex:items (1 2) ; ex:longer (1 2 3) .";
        assertGives("(ex:a ex:items ?l) func:append(?l 7 8 ?m) func:count(?m ?r)", data, terms("4"));
        assertGives("(ex:a ex:items ?l) (ex:a ex:longer ?m) func:append(?l 3 ?m) func:get(?m -1 ?r)", data, terms("3"));
    }

    @Test
    void severalAnswersReachAForwardRuleAndFailABackwardOneAloud() {
        String body =
                "(ex:a ex:items ?l) pred:list-contains(?l ?x) pred:list-contains(?l ?y) lessThan(?x ?y) func:numeric-add(?x ?y ?r)";
        for (RuleMode mode : FORWARD_MODES) {
            assertThat(results(mode, "[" + body + " -> (ex:a ex:out ?r)]", "ex:a ex:items (1 2 4) ."))
                    .containsExactlyInAnyOrderElementsOf(terms("3, 5, 6"));
        }
        assertThatThrownBy(() -> results(
                        GenericRuleReasoner.BACKWARD, "[(ex:a ex:out ?r) <- " + body + "]", "ex:a ex:items (1 2) ."))
                .hasMessageContaining("several answers");
    }

    @Test
    void aWrongCallThrows() {
        assertThatThrownBy(() -> assertGives("(ex:a ex:n ?n) func:numeric-add(?n ?r)", "ex:a ex:n 1 .", List.of()))
                .isInstanceOf(BuiltinException.class)
                .hasMessageContaining("2 argument(s) and then its result");
        assertThatThrownBy(() -> assertGives("(ex:a ex:n ?n) func:numeric-add(?r 1 ?n)", "ex:a ex:n 1 .", List.of()))
                .hasMessageContaining("not bound");
    }
}
