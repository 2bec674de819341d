package org.rifjena.suite.languages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.JenaRuleCode;
import org.rifjena.testing.Shared;

/** Public Jena rules give the triples that Jena's hybrid reasoner does. */
class JenaCasesTest {
    /** Jena fires their forward rules before their backward rules, and never again. */
    private static final Set<String> LAYERED = Set.of("jena-rdfs-fb", "jena-owl-fb-micro");

    @TestFactory
    Stream<DynamicTest> agree() throws IOException {
        return RuleCase.of("jena")
                .map(row -> DynamicTest.dynamicTest(row.name(), () -> {
                    RuleSet rules = row.load();
                    check(row, rules);
                    assertThat(rules.warnings().stream()
                                    .map(Diagnostic::code)
                                    .anyMatch(JenaRuleCode.JENA_ONE_CLOSURE::equals))
                            .isEqualTo(LAYERED.contains(row.name()));
                }));
    }

    @Tag("slow")
    @TestFactory
    Stream<DynamicTest> theirRifAgrees() throws IOException {
        return RuleCase.of("jena")
                .map(row -> DynamicTest.dynamicTest(row.name(), () -> {
                    Rif.Builder converted = Rif.builder().strict(true);
                    row.rules().forEach(file -> converted.rules(Rif.parse(Input.of(file))));
                    check(row, converted.build());
                }));
    }

    @ParameterizedTest
    @ValueSource(strings = {"orca/requestRules", "parajudica/parent-framework"})
    void thoseWithoutResultsLoad(String name) {
        assertThat(Rif.check(Shared.path("rules/jena/" + name + ".rules")).ok()).isTrue();
    }

    private static void check(RuleCase row, RuleSet rules) {
        Graph found = row.conclusions(rules);
        Graph expected = RuleCase.read(List.of(row.expected()));
        if (LAYERED.contains(row.name())) {
            assertThat(found.find().toSet())
                    .containsAll(
                            expected.stream().filter(JenaCasesTest::isGround).toList());
            expected = inOneLayer(row);
        }
        assertThat(found.size()).isEqualTo(expected.size());
        // ARQ's matcher does not end on a thousand blank nodes.
        assertThat(found.isIsomorphicWith(expected)).isTrue();
    }

    private static boolean isGround(Triple triple) {
        return !triple.getSubject().isBlank() && !triple.getObject().isBlank();
    }

    /** What Jena concludes when every rule is made a forward rule. */
    private static Graph inOneLayer(RuleCase row) {
        List<Rule> forward = new ArrayList<>();
        Rule.rulesFromURL(row.rules().get(0).toUri().toString()).forEach(rule -> flatten(rule, List.of(), forward));
        Graph data = ModelFactory.createDefaultModel().getGraph();
        RuleCase.read(row.data()).find().forEach(data::add);
        Graph added = GraphMemFactory.createDefaultGraphSameTerm();
        new GenericRuleReasoner(forward)
                .bind(data)
                .find()
                .filterDrop(data.find().toSet()::contains)
                .forEach(added::add);
        return added;
    }

    private static void flatten(Rule rule, List<ClauseEntry> outer, List<Rule> into) {
        List<ClauseEntry> body =
                Stream.concat(outer.stream(), Stream.of(rule.getBody())).toList();
        into.add(new Rule(
                Stream.of(rule.getHead())
                        .filter(entry -> !(entry instanceof Rule))
                        .toList(),
                body));
        for (ClauseEntry entry : rule.getHead()) {
            if (entry instanceof Rule nested) {
                flatten(nested, body, into);
            }
        }
    }
}
