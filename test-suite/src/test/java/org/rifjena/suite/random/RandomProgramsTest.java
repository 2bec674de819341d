package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.suite.random.Sample.assertSame;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.io.Location;
import org.rifjena.model.Term;
import org.rifjena.query.Query;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.suite.random.RandomRules.Feature;

/** Both engines, in full and on demand, against the naive evaluator. */
class RandomProgramsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "NESTING SCHEMA ARITHMETIC",
                "NESTING COMPOUNDS ARITHMETIC",
                "NESTING SCHEMA EQUALITY",
                "COMPOUNDS EQUALITY",
                "NESTING SCHEMA COMPOUNDS EQUALITY ARITHMETIC",
                "NESTING SCHEMA UNSAFE",
                "NESTING NEGATION ARITHMETIC",
                "NESTING NEGATION AGGREGATES EQUALITY",
                "NEGATION CYCLES",
                "NESTING NEGATION CYCLES EQUALITY"
            })
    void agreeWithTheNaiveEvaluator(String names) {
        Set<Feature> features = Feature.named(names);
        Sample.tryMany(25, random -> Sample.of(random, features), sample -> check(sample, features));
    }

    private static void check(Sample sample, Set<Feature> features) {
        List<Triple> data = sample.triples();
        NaiveModel expected = sample.naiveModel(data);
        List<Settings.Builder> engines =
                new ArrayList<>(List.of(Settings.builder().threads(1 + data.size() % 3)));
        if (!features.contains(Feature.CYCLES)) {
            engines.add(Settings.builder().engine("jena"));
        }
        for (Settings.Builder engine : engines) {
            Rulebase rules = Rulebase.load(
                    List.of(Location.ofText("rules", sample.document())),
                    engine.maxFacts(5_000).onInconsistency("warn").build());
            new Comparison(expected, rules, data, features.contains(Feature.UNSAFE)).check(sample.goals());
        }
    }

    /** @param mayDecline whether the rules may hold for more values than can be listed, and say so */
    private record Comparison(NaiveModel expected, Rulebase rules, List<Triple> data, boolean mayDecline) {
        void check(List<String> goals) {
            TripleSource facts = data::forEach;
            for (String goal : goals) {
                compare(
                        goal,
                        "on demand",
                        () -> QueryEvaluator.fromScratch(rules, facts, query(goal), rules.settings()::newBudget));
            }
            if (mayDecline && !rules.translation().gaps().isEmpty()) {
                return;
            }
            Materialisation closure = Materialisation.of(rules, facts, rules.settings()::newBudget);
            Graph graph = GraphMemFactory.createDefaultGraph();
            facts.send(graph::add);
            assertThat(closure.inconsistencies().isEmpty())
                    .as(on("consistency"))
                    .isEqualTo(expected.isConsistent());
            if (expected.isConsistent()) {
                assertSame(on("RDF"), expected.ground(closure.over(graph)), expected.groundTriples());
            }
            for (String goal : Stream.concat(RandomRules.listings().stream(), goals.stream())
                    .toList()) {
                compare(
                        goal,
                        "in full",
                        () -> QueryEvaluator.over(
                                rules,
                                closure.snapshot(),
                                graph,
                                query(goal),
                                rules.settings().newBudget()));
            }
        }

        private Query query(String goal) {
            return Query.query(rules, Location.ofText("goal", goal));
        }

        private String on(String what) {
            return what + " on " + rules.settings().engine();
        }

        private void compare(String goal, String how, Supplier<QueryResult> search) {
            String what = on(goal + " " + how);
            QueryResult outcome;
            try {
                outcome = search.get();
            } catch (RifException e) {
                assertThat(mayDecline && e.diagnostics().get(0).code() == TranslationCode.INCOMPLETE_SEARCH)
                        .as("%s: %s", what, e.getMessage())
                        .isTrue();
                return;
            }
            assertThat(outcome.inconsistencies().isEmpty())
                    .as("consistency: " + what)
                    .isEqualTo(expected.isConsistent());
            if (!expected.isConsistent()
                    || (mayDecline && !outcome.incompleteness().isEmpty())) {
                return;
            }
            List<Integer> alphabetical = IntStream.range(0, outcome.variables().size())
                    .boxed()
                    .sorted(Comparator.comparing(outcome.variables()::get))
                    .toList();
            Set<List<String>> actual = new HashSet<>();
            for (List<Node> row : outcome.rows()) {
                actual.add(expected.row(alphabetical.stream().map(row::get).toList()));
            }
            Term condition = Sample.condition(goal);
            assertSame(what, actual, expected.answers(condition));
            assertThat(outcome.incompleteness().isEmpty())
                    .as("certainty of %s: %s", what, outcome.incompleteness())
                    .isEqualTo(expected.possibleAnswers(condition).equals(actual));
        }
    }
}
