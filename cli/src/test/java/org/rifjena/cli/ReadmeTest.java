package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

class ReadmeTest {
    private final Manual readme = Manual.page("../README.md");

    @Test
    void theFirstCommandPrintsWhatIsShown() throws IOException {
        Object[] words = Stream.of(readme.block("bin/rif run")
                        .lines()
                        .findFirst()
                        .orElseThrow()
                        .split(" "))
                .skip(1)
                .map(word -> word.contains("/") ? Shared.project(word).toString() : word)
                .toArray();
        assertThat(Run.rif(words).exits(0).out()).contains(readme.block("fam:Irene"));
        assertThat(Files.readString(Shared.project("examples/family/family.rifps")))
                .containsIgnoringWhitespaces(readme.block("Forall"));
    }
}
