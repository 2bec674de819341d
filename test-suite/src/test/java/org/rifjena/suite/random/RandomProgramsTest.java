package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.suite.random.Sample.assertSame;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.Answers;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.diagnostic.QueryCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.model.Term;
import org.rifjena.suite.random.RandomRules.Feature;

/** Both engines, in full and on demand, against the naive evaluator. */
class RandomProgramsTest {
    private static final Set<Code> CYCLES =
            Set.of(NegationCode.NOT_STRATIFIED, NegationCode.RECURSIVE_AGGREGATE, NegationCode.EQUALITY_IN_CYCLE);

    @ParameterizedTest(name = "{1}")
    @CsvSource({
        "20, NESTING SCHEMA ARITHMETIC",
        "20, NESTING COMPOUNDS ARITHMETIC",
        "20, NESTING SCHEMA EQUALITY",
        "20, COMPOUNDS EQUALITY",
        "20, NESTING SCHEMA COMPOUNDS EQUALITY ARITHMETIC",
        "20, NESTING SCHEMA UNSAFE",
        "20, NESTING NEGATION ARITHMETIC",
        "20, NESTING NEGATION AGGREGATES EQUALITY",
        "20, NEGATION CYCLES",
        "20, NESTING NEGATION CYCLES EQUALITY",
        "15, SCHEMA NEGATION CYCLES",
        "8, VOCABULARY NEGATION CYCLES",
        "8, VOCABULARY NEGATION AGGREGATES EQUALITY",
        "5, RDFS NEGATION AGGREGATES",
        "3, OWL NEGATION AGGREGATES"
    })
    void agreeWithTheNaiveEvaluator(int count, String names) {
        Set<Feature> features = Feature.named(names);
        Sample.tryMany(count, features, Sample::of, (sample, tally) -> check(sample, features, tally));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{1}")
    @CsvSource({
        "30, RDFS VOCABULARY NEGATION AGGREGATES EQUALITY",
        "30, RDFS NEGATION CYCLES",
        "30, VOCABULARY NESTING NEGATION AGGREGATES ARITHMETIC",
        "10, OWL NEGATION CYCLES",
        "10, OWL VOCABULARY NEGATION AGGREGATES EQUALITY"
    })
    void agreeAtLengthWhereStrataFollowTheSchema(int count, String names) {
        agreeWithTheNaiveEvaluator(count, names);
    }

    private static void check(Sample sample, Set<Feature> features, Tally tally) {
        NaiveModel expected = sample.naiveModel(sample.triples());
        for (String engine : features.contains(Feature.CYCLES) ? List.of("indexed") : List.of("indexed", "jena")) {
            RuleSet rules = sample.builder()
                    .engine(engine)
                    .threads(1 + sample.data().size() % 3)
                    .build();
            new Comparison(expected, rules, " on " + engine, features, tally).check(sample);
        }
    }

    private record Comparison(NaiveModel expected, RuleSet rules, String engine, Set<Feature> features, Tally tally) {
        void check(Sample sample) {
            Model data = Sample.model(sample.triples());
            sample.goals().forEach(goal -> compare(data, goal, " on demand"));
            InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);
            try {
                model.prepare();
            } catch (RifException e) {
                declined(e, TranslationCode.CANNOT_LIST, Sample.condition("?a[?b -> ?c]"));
                return;
            }
            assertThat(model.validate().isValid()).as("consistency" + engine).isEqualTo(expected.isConsistent());
            if (expected.isConsistent()) {
                assertSame("RDF" + engine, expected.ground(model.getGraph()), expected.groundTriples());
            }
            Stream.concat(sample.listings().stream(), sample.goals().stream())
                    .forEach(goal -> compare(model, goal, " in full"));
        }

        private void compare(Model source, String goal, String how) {
            String what = goal + how + engine;
            Term condition = Sample.condition(goal);
            Answers answers;
            try {
                answers = rules.query(source, goal);
            } catch (RifException e) {
                if (e.kind() == RifException.Kind.INCONSISTENT && !expected.isConsistent()) {
                    tally.inconsistent();
                } else {
                    declined(e, TranslationCode.INCOMPLETE_SEARCH, condition);
                }
                return;
            }
            assertThat(expected.isConsistent()).as("consistency: " + what).isTrue();
            if (features.contains(Feature.UNSAFE) && answers.verdict() == Answers.Verdict.UNKNOWN) {
                tally.leftOut("unknown");
                return;
            }
            Set<List<String>> actual = new HashSet<>();
            List<String> variables = new ArrayList<>(NaiveSolver.freeVariables(condition));
            answers.resultSet()
                    .forEachRemaining(row -> actual.add(expected.row(
                            variables.stream().map(it -> row.get(it).asNode()).toList())));
            assertSame(what, actual, expected.answers(condition));
            boolean isCertain = expected.possibleAnswers(condition).equals(actual);
            assertThat(answers.diagnostics().stream().noneMatch(it -> it.code() == QueryCode.UNDEFINED_ANSWERS))
                    .as("certainty of %s", what)
                    .isEqualTo(isCertain);
            // OWL 2 RL leaves some of OWL out, so a failed search there need not say no.
            if (actual.isEmpty() && expected.entailment() != Entailment.OWL) {
                assertThat(answers.verdict())
                        .as(what)
                        .isEqualTo(isCertain ? Answers.Verdict.NO : Answers.Verdict.UNKNOWN);
            }
            tally.judged();
        }

        /**
         * Unsafe rules may hold for more values than can be listed. And where strata follow the schema, the library may
         * see a cycle that the data does not have: the demand of a query can hide the schema from it.
         */
        private void declined(RifException refusal, Code ofUnsafeRules, Term goal) {
            Code code = refusal.diagnostics().get(0).code();
            if (features.contains(Feature.UNSAFE) && code == ofUnsafeRules) {
                tally.refused(expected.holdsOfAnything(goal), code.name());
            } else if (features.contains(Feature.VOCABULARY) && CYCLES.contains(code)) {
                tally.leftOut(code.name());
            } else {
                throw refusal;
            }
        }
    }
}
