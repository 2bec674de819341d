package org.rifjena.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.testing.Shared;

/** Runs the black-box cases and the examples with {@code rif test}. */
class CasesTest {
    @ParameterizedTest
    @ValueSource(strings = {"indexed", "jena"})
    void casesPass(String engine) {
        passes(List.of("test", Shared.project("test-suite/cases").toString(), "--engine", engine));
    }

    @Test
    void examplesPass() {
        Shared.requireProgram("clingo");
        passes(List.of("test", Shared.project("examples").toString()));
    }

    private static void passes(List<String> command) {
        CommandRun run = CommandRun.of(command);
        assertThat(run.status()).as(run.out() + run.err()).isZero();
    }
}
