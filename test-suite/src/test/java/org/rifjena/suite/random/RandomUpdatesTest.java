package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rifjena.RuleSet;
import org.rifjena.suite.random.RandomRules.Feature;
import org.rifjena.testing.Scenario;

/** After every insert, delete, commit and abort, a dataset shows what a fresh start on the same data does. */
class RandomUpdatesTest {
    private static final int STEPS = 16;
    private static final List<Node> GRAPHS = List.of(
            Quad.defaultGraphIRI, NodeFactory.createURI(Scenario.EX + "g"), NodeFactory.createURI(Scenario.EX + "h"));
    private static final List<String> CHOICES =
            List.of("default", "union", Scenario.EX + "g " + Scenario.EX + "h", "each", "each default");
    private static final List<String> AXIOMS = List.of(
            "ex:p a owl:TransitiveProperty .",
            "ex:p a owl:SymmetricProperty .",
            "ex:q a owl:FunctionalProperty .",
            "ex:p owl:inverseOf ex:q .",
            "ex:p rdfs:subPropertyOf ex:q .",
            "ex:q rdfs:range ex:C .",
            "ex:C rdfs:subClassOf ex:D .",
            "ex:D owl:equivalentClass ex:E .",
            "ex:E owl:onProperty ex:p ; owl:someValuesFrom ex:C .",
            "ex:r owl:propertyChainAxiom ex:l . ex:l rdf:first ex:p ; rdf:rest ex:m . ex:m rdf:first ex:q ; rdf:rest () .",
            "ex:a owl:sameAs ex:b .",
            "ex:b owl:sameAs ex:c .");

    static IntStream programs() {
        return IntStream.range(0, Integer.getInteger("rif.seeds", 60));
    }

    static IntStream ontologies() {
        return IntStream.range(0, Integer.getInteger("rif.seeds", 60) / 6);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("programs")
    void overRandomRules(int seed) {
        Random random = new Random(seed);
        Set<Feature> features = EnumSet.of(Feature.NESTING);
        features.addAll(List.of(
                        Set.of(Feature.SCHEMA, Feature.ARITHMETIC),
                        Set.of(Feature.COMPOUNDS, Feature.ARITHMETIC),
                        Set.of(Feature.EQUALITY, Feature.SCHEMA),
                        Set.of(Feature.NEGATION, Feature.AGGREGATES))
                .get(seed % 4));
        RandomRules generator = new RandomRules(random, features);
        String rules = Stream.generate(generator::rule).limit(5).collect(Collectors.joining("\n"));
        check(rules, "simple", random, generator::triple);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("ontologies")
    void overTheOwlProfile(int seed) {
        Random random = new Random(seed);
        RandomRules generator = new RandomRules(random, Set.of());
        Supplier<String> triples = () -> random.nextBoolean() ? pick(random, AXIOMS) : generator.triple();
        check(generator.rule(), "owl-rdf-based", random, triples);
    }

    private static void check(String text, String profile, Random random, Supplier<String> triples) {
        String[] graphs = pick(random, CHOICES).split(" ", -1);
        RuleSet rules = Scenario.rules(text)
                .with(options -> options.profile(profile)
                        .graphs(graphs)
                        .onInconsistency("warn")
                        .maxFacts(20_000))
                .ruleSet();
        DatasetGraph base = DatasetGraphFactory.createTxnMem();
        DatasetGraph dataset = rules.dataset(base, warning -> {});
        List<String> log = new ArrayList<>(List.of(text, String.join(" ", graphs)));
        for (int step = 0; step < STEPS; step++) {
            int action = dataset.isInTransaction() ? random.nextInt(6) : 0;
            if (!dataset.isInTransaction()) {
                dataset.begin(TxnType.WRITE);
            }
            List<Quad> stored = Iter.toList(base.find());
            if (action == 5) {
                log.add("abort");
                dataset.abort();
            } else if (action >= 3) {
                log.add("commit");
                dataset.commit();
            } else if (action == 2 && !stored.isEmpty()) {
                Quad gone = pick(random, stored);
                log.add("delete " + gone);
                dataset.delete(gone);
            } else {
                String added = triples.get() + triples.get();
                Node graph = pick(random, GRAPHS);
                log.add("insert " + graph + " " + added);
                Scenario.turtle(added).getGraph().find().forEach(triple -> dataset.add(Quad.create(graph, triple)));
            }
            DatasetGraph copy = DatasetGraphFactory.createTxnMem();
            base.find().forEachRemaining(copy::add);
            assertThat(content(dataset))
                    .as(() -> String.join("\n", log))
                    .isEqualTo(content(rules.dataset(copy, warning -> {})));
        }
    }

    private static List<String> content(DatasetGraph dataset) {
        return Iter.asStream(dataset.find()).map(Quad::toString).sorted().toList();
    }

    private static <T> T pick(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
