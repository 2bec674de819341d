package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.suite.random.Sample.assertSame;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.suite.random.RandomRules.Feature;

/** After each insert, delete, commit and abort, a dataset and a model show what a fresh start on their data shows. */
class RandomUpdatesTest {
    private static final String COMMIT = "commit";
    private static final String ABORT = "abort";
    private static final String READ = "read";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NESTING SCHEMA ARITHMETIC",
                "NESTING COMPOUNDS ARITHMETIC",
                "SCHEMA EQUALITY",
                "NESTING COMPOUNDS EQUALITY ARITHMETIC",
                "NESTING NEGATION AGGREGATES EQUALITY",
                "NEGATION CYCLES"
            })
    void overRandomPrograms(String names) {
        Set<Feature> features = Feature.named(names);
        Sample.tryMany(
                10,
                random -> {
                    RandomRules text = new RandomRules(random, features);
                    Sample start = Sample.of(random, features);
                    List<String> rules = new ArrayList<>(start.rules());
                    rules.addAll(RandomRules.atomsAsFrames());
                    return new Sample(rules, steps(random, start.data(), text::triple), List.of());
                },
                sample -> check(sample, "simple", !features.containsAll(Feature.named("COMPOUNDS EQUALITY"))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rdfs", "owl-rdf-based"})
    void overRandomOntologies(String profile) {
        Sample.tryMany(
                4,
                random -> {
                    RandomOntology ontology = new RandomOntology(random);
                    return new Sample(
                            Sample.some(random.nextInt(3), new RandomRules(random, Set.of())::rule),
                            steps(random, Sample.some(14, ontology::triple), ontology::triple),
                            List.of());
                },
                sample -> check(sample, profile, true));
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
    private static void check(Sample sample, String profile, boolean sameLabels) {
        RuleSet rules = Rif.builder()
                .rulesFromString(sample.document())
                .profile(profile)
                .onInconsistency("warn")
                .maxFacts(20_000)
                .threads(1 + sample.rules().size() % 2)
                .build();
        boolean hasOracle = profile.equals("simple");
        if (hasOracle) {
            // Rules that have no end even without data are too large to try.
            sample.naiveModel(Set.of());
        }
        DatasetGraph dataset = rules.dataset(DatasetGraphFactory.createTxnMem(), warning -> {});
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
            Optional<NaiveModel> expected = hasOracle ? Optional.of(sample.naiveModel(data)) : Optional.empty();
            if (step.equals(COMMIT)) {
                committed = new LinkedHashSet<>(data);
                dataset.commit();
            }
            if (!step.equals(READ)) {
                dataset.end();
                dataset.begin(TxnType.WRITE);
            }
            compare(rules, data, dataset, model, expected, sameLabels);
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
            Optional<NaiveModel> expected,
            boolean sameLabels) {
        Graph base = GraphMemFactory.createDefaultGraph();
        data.forEach(base::add);
        InfGraph fresh = rules.reasoner().bind(base);
        boolean consistent = fresh.validate().isValid();
        assertThat(model.validate().isValid()).as("consistency").isEqualTo(consistent);
        expected.ifPresent(
                naive -> assertThat(consistent).as("naive consistency").isEqualTo(naive.isConsistent()));
        if (!consistent) {
            return;
        }
        Graph inferred = dataset.getGraph(NodeFactory.createURI("urn:rif-jena:inferred"));
        assertSame("model", triples(model, sameLabels), triples(fresh, sameLabels));
        assertSame("dataset", triples(dataset.getDefaultGraph(), sameLabels), triples(fresh, sameLabels));
        assertSame("inferred graph", triples(inferred, sameLabels), triples(fresh.getDeductionsGraph(), sameLabels));
        assertThat(model.find().toList()).doesNotHaveDuplicates();
        expected.ifPresent(naive -> assertSame("naive", naive.ground(model), naive.groundTriples()));
    }

    private static Set<Triple> triples(Graph graph, boolean withLabels) {
        UnaryOperator<Node> shown = node -> node.isBlank() && !withLabels ? Node.ANY : node;
        return graph.find()
                .mapWith(t -> Triple.create(shown.apply(t.getSubject()), t.getPredicate(), shown.apply(t.getObject())))
                .toSet();
    }
}
