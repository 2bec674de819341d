package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.suite.random.Sample.assertSame;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.TxnType;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.RifDataset;
import org.rifjena.RuleSet;
import org.rifjena.suite.random.RandomRules.Feature;
import org.rifjena.testing.Replica;

/** After each insert, delete, commit and abort, a dataset and a model show what a fresh start on their data shows, and what the naive evaluator finds. */
class RandomUpdatesTest {
    private static final String COMMIT = "commit";
    private static final String ABORT = "abort";
    private static final String READ = "read";

    @ParameterizedTest(name = "{1}")
    @CsvSource({
        "10, NESTING SCHEMA ARITHMETIC",
        "10, NESTING COMPOUNDS ARITHMETIC",
        "10, SCHEMA EQUALITY",
        "10, NESTING COMPOUNDS EQUALITY ARITHMETIC",
        "10, NESTING NEGATION AGGREGATES EQUALITY",
        "10, NEGATION CYCLES",
        "6, SCHEMA NEGATION CYCLES",
        "6, VOCABULARY NEGATION AGGREGATES EQUALITY",
        "4, RDFS",
        "4, OWL",
        "4, RDFS NEGATION AGGREGATES",
        "2, OWL NEGATION AGGREGATES"
    })
    void agreeWithTheNaiveEvaluator(int count, String names) {
        Set<Feature> features = Feature.named(names);
        boolean sameLabels = !features.containsAll(Feature.named("COMPOUNDS EQUALITY"));
        Sample.tryMany(count, features, RandomUpdatesTest::sample, (sample, tally) -> check(sample, sameLabels, tally));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "VOCABULARY NESTING NEGATION AGGREGATES ARITHMETIC",
                "VOCABULARY NEGATION CYCLES",
                "RDFS VOCABULARY NEGATION AGGREGATES EQUALITY",
                "RDFS NEGATION CYCLES",
                "OWL NEGATION CYCLES",
                "OWL VOCABULARY NEGATION AGGREGATES EQUALITY"
            })
    void agreeAtLengthWhereStrataFollowTheSchema(String names) {
        agreeWithTheNaiveEvaluator(20, names);
    }

    private static Sample sample(Random random, Set<Feature> features) {
        // One source writes all triples, so that the axioms of the start and of the updates fit each other.
        RandomRules text = new RandomRules(random, features);
        Sample start = Sample.of(random, features, text);
        List<String> rules = new ArrayList<>(start.rules());
        rules.addAll(RandomRules.atomsAsFrames());
        return new Sample(start.entailment(), rules, steps(random, start.data(), text::triple), List.of());
    }

    /** A triple as a step is inserted, or deleted if it is there. The pool is small, so that many are. */
    private static List<String> steps(Random random, List<String> start, Supplier<String> triples) {
        List<String> pool = new ArrayList<>(start);
        pool.addAll(Sample.some(5, triples));
        List<String> steps = new ArrayList<>(start);
        steps.add(COMMIT);
        for (int i = 0; i < 10; i++) {
            steps.addAll(Sample.some(1 + random.nextInt(3), () -> pool.get(random.nextInt(pool.size()))));
            steps.add(List.of(COMMIT, COMMIT, READ, ABORT).get(random.nextInt(4)));
        }
        return steps;
    }

    /** @param sameLabels false if compounds may be equal: the spelling that a blank node stands for then depends on history */
    private static void check(Sample sample, boolean sameLabels, Tally tally) {
        RuleSet rules = sample.builder()
                .onInconsistency("warn")
                .threads(1 + sample.rules().size() % 2)
                .build();
        // Rules that have no end even without data are too large to try.
        sample.naiveModel(Set.of());
        RifDataset dataset = RifDataset.builder(rules, DatasetGraphFactory.createTxnMem())
                .warnings(warning -> {})
                .open();
        Replica replica = new Replica(dataset);
        InfGraph model = rules.reasoner().bind(GraphMemFactory.createDefaultGraph());
        Set<Triple> committed = Set.of();
        Set<Triple> data = new LinkedHashSet<>();
        dataset.begin(TxnType.WRITE);
        for (String step : sample.data()) {
            if (!List.of(COMMIT, ABORT, READ).contains(step)) {
                Triple triple = Sample.triple(step);
                toggle(triple, !data.remove(triple) && data.add(triple), dataset.getDefaultGraph(), model);
                continue;
            }
            if (step.equals(ABORT)) {
                data.forEach(model::delete);
                committed.forEach(model::add);
                data = new LinkedHashSet<>(committed);
                dataset.abort();
            }
            NaiveModel expected = sample.naiveModel(data);
            if (step.equals(COMMIT)) {
                committed = new LinkedHashSet<>(data);
                dataset.commit();
            }
            if (!step.equals(READ)) {
                dataset.end();
                replica.assertCurrent();
                dataset.begin(TxnType.WRITE);
            }
            compare(rules, data, dataset, model, expected, sameLabels);
            if (expected.isConsistent()) {
                tally.judged();
            } else {
                tally.inconsistent();
            }
        }
        dataset.abort();
    }

    private static void toggle(Triple triple, boolean insert, Graph... graphs) {
        for (Graph graph : graphs) {
            if (insert) {
                graph.add(triple);
            } else {
                graph.delete(triple);
            }
        }
    }

    private static void compare(
            RuleSet rules,
            Set<Triple> data,
            DatasetGraph dataset,
            InfGraph model,
            NaiveModel expected,
            boolean sameLabels) {
        InfGraph fresh = rules.reasoner().bind(Sample.model(data).getGraph());
        boolean consistent = fresh.validate().isValid();
        assertThat(model.validate().isValid()).as("consistency").isEqualTo(consistent);
        assertThat(consistent).as("naive consistency").isEqualTo(expected.isConsistent());
        if (!consistent) {
            return;
        }
        Graph inferred = dataset.getGraph(NodeFactory.createURI("urn:rif-jena:inferred"));
        assertSame("model", triples(model, sameLabels), triples(fresh, sameLabels));
        assertSame("dataset", triples(dataset.getDefaultGraph(), sameLabels), triples(fresh, sameLabels));
        assertSame("inferred graph", triples(inferred, sameLabels), triples(fresh.getDeductionsGraph(), sameLabels));
        assertThat(model.find().toList()).doesNotHaveDuplicates();
        assertSame("naive", expected.ground(model), expected.groundTriples());
    }

    private static Set<Triple> triples(Graph graph, boolean withLabels) {
        UnaryOperator<Node> shown = node -> node.isBlank() && !withLabels ? Node.ANY : node;
        return graph.find()
                .mapWith(t -> Triple.create(shown.apply(t.getSubject()), t.getPredicate(), shown.apply(t.getObject())))
                .toSet();
    }
}
