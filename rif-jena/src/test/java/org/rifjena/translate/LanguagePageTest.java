package org.rifjena.translate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Scenario;

class LanguagePageTest {
    static Stream<String> examples() {
        return Pattern.compile("(?s)```rif\n(.*?)```")
                .matcher(Manual.page("language.md").text())
                .results()
                .map(block -> block.group(1));
    }

    @ParameterizedTest(name = "example {index}")
    @MethodSource("examples")
    void eachExampleLoadsAndGivesItsAnswers(String example) {
        String[] parts = example.split("\n\\? ");
        assertThat(parts).hasSizeGreaterThan(1);
        Scenario.rules(parts[0]).derivesNothing();
        for (int i = 1; i < parts.length; i++) {
            String[] question = parts[i].strip().split(" +=> +");
            Asking.given(parts[0]).answers(question[0], question[1].split(" \\| "));
        }
    }
}
