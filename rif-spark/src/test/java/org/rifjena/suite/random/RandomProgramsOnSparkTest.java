package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.riot.RDFDataMgr;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.spark.Agreement;
import org.rifjena.suite.random.RandomRules.Feature;

/** Spark against the engine of {@code rif run}. {@code -Drif.seeds=10} tries ten times as many programs. */
class RandomProgramsOnSparkTest {
    private static final int EFFORT = Integer.getInteger("rif.seeds", 1);
    private static final int FIRST_SEED = Integer.getInteger("rif.firstSeed", 0);

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{1}")
    @CsvSource({
        "3, NESTING SCHEMA ARITHMETIC",
        "3, NESTING COMPOUNDS ARITHMETIC",
        "3, NESTING SCHEMA EQUALITY",
        "3, NESTING NEGATION ARITHMETIC",
        "3, NESTING NEGATION AGGREGATES EQUALITY",
        "1, RDFS NEGATION AGGREGATES"
    })
    void programsAgree(int count, String names) throws IOException {
        tryMany(count, random -> Sample.of(random, Feature.named(names)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"RDFS", "OWL"})
    void ontologiesAgree(String profile) throws IOException {
        Set<Feature> features = Feature.named(profile);
        tryMany(
                1,
                random -> new Sample(
                        Feature.entailment(features),
                        Sample.some(2, new RandomRules(random, Set.of())::rule),
                        Sample.some(22, new RandomOntology(random, features)::triple),
                        List.of()));
    }

    private void tryMany(int count, Function<Random, Sample> samples) throws IOException {
        Path data = folder.resolve("data.nt");
        List<String> failures = new ArrayList<>();
        int triples = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + count * EFFORT; seed++) {
            Sample sample = samples.apply(new Random(new SplittableRandom(seed).nextLong()));
            try (OutputStream out = Files.newOutputStream(data)) {
                RDFDataMgr.writeTriples(out, sample.triples().iterator());
            }
            try {
                triples += Agreement.check(sample.builder().build(), List.of(data), Agreement.Sizes.values()[seed % 3]);
            } catch (AssertionError | RuntimeException e) {
                failures.add("seed " + seed + "\n" + sample + "\n"
                        + ExceptionUtils.getStackTrace(ExceptionUtils.getRootCause(e))
                                .lines()
                                .limit(6)
                                .collect(Collectors.joining("\n")));
            }
        }
        assertThat(failures).isEmpty();
        assertThat(triples).as("conclusions that were compared").isPositive();
    }
}
