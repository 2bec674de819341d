package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.junit.jupiter.api.Test;
import org.rifjena.BatchJob;
import org.rifjena.Inference;
import org.rifjena.Rif;
import org.rifjena.testing.Shared;

/** Disjunctive programs with negation, constraints and aggregates, against their stable models by brute force. */
class RandomStableModelsTest {
    private static final String EX = "http://example.org/";

    @Test
    void modelsAndConsequencesAreThoseOfTheDefinition() {
        Shared.requireProgram("clingo");
        long first = Long.getLong("rif.firstSeed", 0);
        int samples = 30 * Integer.getInteger("rif.seeds", 1);
        int withChoice = 0;
        for (long seed = first; seed < first + samples; seed++) {
            DisjunctiveProgram program = new DisjunctiveProgram(new Random(seed));
            List<Set<String>> expected = program.stableModels();
            withChoice += expected.size() > 1 ? 1 : 0;
            String profile = seed % 6 == 0 ? "rdfs" : "simple";
            assertThatCode(() -> check(program, profile, expected))
                    .as("seed %d:%n%s", seed, program.text())
                    .doesNotThrowAnyException();
        }
        assertThat(withChoice).as("programs with several models").isGreaterThan(samples / 3);
    }

    private static void check(DisjunctiveProgram program, String profile, List<Set<String>> expected) {
        BatchJob job = Rif.builder()
                .prefix("ex", EX)
                .rulesFromString("Document(Dialect(CASPD) Group(" + program.text() + "))")
                .profile(profile)
                .onInconsistency("warn")
                .build()
                .batch(List.of(), message -> {});
        try (Stream<Inference> models = job.models()) {
            assertThat(models.map(RandomStableModelsTest::facts).toList())
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
        if (!expected.isEmpty()) {
            Set<String> shared = new HashSet<>(expected.get(0));
            expected.forEach(shared::retainAll);
            assertThat(facts(job.infer())).isEqualTo(shared);
        }
    }

    private static Set<String> facts(Inference model) {
        return Iter.iter(model.facts(Map.of("ex", EX), false))
                .filter(fact -> fact.matches("ex:([ac]\\(|s\\[ex:).*"))
                .toSet();
    }
}
