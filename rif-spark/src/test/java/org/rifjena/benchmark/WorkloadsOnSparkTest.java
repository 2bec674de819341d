package org.rifjena.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.Rif;
import org.rifjena.spark.Agreement;
import org.rifjena.testing.Shared;

/** The benchmark's workloads, at a small size, and Brick give the triples of {@code rif run}. */
class WorkloadsOnSparkTest {
    @ParameterizedTest
    @CsvSource({
        "ANCESTORS, 1",
        "SAME_GENERATION, 2",
        "UNIVERSITY, 1",
        "UNIVERSITY_OWL, 1",
        "PRICING, 2000",
        "TRIANGLES, 1000"
    })
    void workloadsAgree(Workload workload, int size, @TempDir Path folder) throws IOException {
        Path data = workload.write(size, folder.resolve("data.nt"));
        assertThat(Agreement.check(workload.ruleSet(), List.of(data), Agreement.Sizes.USUAL))
                .isPositive();
    }

    @Test
    void brickAgreesUnderOwl() {
        List<Path> data = List.of(Shared.path("data/brick/Brick-1.1.nt"), Shared.path("data/brick/soda_hall.nt"));
        assertThat(Agreement.check(Rif.builder().profile("owl-rdf-based").build(), data, Agreement.Sizes.USUAL))
                .isGreaterThan(10_000);
    }
}
