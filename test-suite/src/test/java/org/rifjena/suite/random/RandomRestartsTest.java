package org.rifjena.suite.random;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.engine.Engine;
import org.rifjena.engine.ImageReader;
import org.rifjena.engine.ImageWriter;
import org.rifjena.engine.Transaction;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.reasoning.Loading;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.suite.random.RandomRules.Feature;
import org.rifjena.view.Feed;

/** An engine that is saved and restored between changes goes on to the conclusions of a fresh start. */
class RandomRestartsTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "{1}")
    @CsvSource({
        "6, NESTING SCHEMA ARITHMETIC",
        "6, NESTING COMPOUNDS EQUALITY ARITHMETIC",
        "8, NESTING NEGATION AGGREGATES",
        "8, NEGATION AGGREGATES EQUALITY",
        "3, NEGATION CYCLES",
        "2, RDFS NEGATION AGGREGATES",
        "2, OWL"
    })
    void agreeWithAFreshStart(int count, String names) {
        Sample.tryMany(count, Feature.named(names), RandomRestartsTest::sample, (sample, tally) -> {
            try {
                check(sample);
                tally.judged();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static Sample sample(Random random, Set<Feature> features) {
        Sample start = Sample.of(random, features);
        List<String> rules = new ArrayList<>(start.rules());
        rules.addAll(RandomRules.atomsAsFrames());
        return new Sample(start.entailment(), rules, start.data(), List.of());
    }

    private void check(Sample sample) throws IOException {
        Rulebase rules = ((RifReasoner) sample.builder().build().reasoner()).rulebase();
        List<Triple> pool = sample.triples();
        Set<Triple> data = new LinkedHashSet<>(pool);
        Engine engine = fresh(rules, data);
        Random random = new Random(pool.size());
        for (int step = 0; step < 8 && !pool.isEmpty(); step++) {
            engine = restored(rules, engine);
            try (Transaction transaction = engine.begin()) {
                Feed feed = rules.view().feed(transaction);
                for (int i = 1 + random.nextInt(2); i > 0; i--) {
                    Triple triple = pool.get(random.nextInt(pool.size()));
                    if (data.add(triple)) {
                        feed.add(triple);
                    } else {
                        data.remove(triple);
                        feed.remove(triple);
                    }
                }
                if (!sample.naiveModel(data).isConsistent()) {
                    return;
                }
                finish(rules, transaction);
            }
            Sample.assertSame("step " + step, shown(rules, engine), shown(rules, fresh(rules, data)));
        }
    }

    private static void finish(Rulebase rules, Transaction transaction) {
        transaction.infer(rules.settings().newBudget());
        transaction.commit();
    }

    private static Engine fresh(Rulebase rules, Set<Triple> data) {
        try (Loading loading = Loading.of(rules)) {
            data.forEach(loading);
            finish(rules, loading.transaction());
            return loading.engine();
        }
    }

    private Engine restored(Rulebase rules, Engine engine) throws IOException {
        IndexedEngine next = new IndexedEngine(rules.translation().program(), 1);
        try (FileChannel file = FileChannel.open(folder.resolve("image"), CREATE, TRUNCATE_EXISTING, READ, WRITE)) {
            ImageWriter out = new ImageWriter(file);
            IndexedEngine.save(engine.snapshot(), out);
            out.finish();
            next.restore(new ImageReader(file), true);
        }
        try (Transaction transaction = next.begin()) {
            finish(rules, transaction);
        }
        return next;
    }

    /** Without the labels of blank nodes, which depend on history where compounds are equal. */
    private static Set<Triple> shown(Rulebase rules, Engine engine) {
        UnaryOperator<Node> plain = node -> node.isBlank() ? Node.ANY : node;
        return rules.view()
                .conclusions(engine.snapshot())
                .find()
                .mapWith(it ->
                        Triple.create(plain.apply(it.getSubject()), it.getPredicate(), plain.apply(it.getObject())))
                .toSet();
    }
}
