package org.rifjena.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Scenario;

/** Keeps docs/builtins.md true. Run it with {@code -Drif.docs=write} to generate the reference again. */
class ReferencePageTest {
    private static final Map<String, Definition> TABLE = Builtins.standard().definitions().stream()
            .collect(Collectors.toMap(
                    definition -> Calls.PREFIXES.abbreviate(definition.iri()), definition -> definition));

    /** Headings, which start with #, and under them one example a line. */
    private static List<String> lines() throws IOException {
        try (InputStream in = Objects.requireNonNull(ReferencePageTest.class.getResourceAsStream("examples.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty())
                    .toList();
        }
    }

    private static List<String> examples() throws IOException {
        return lines().stream().filter(line -> !line.startsWith("#")).toList();
    }

    private static String name(String example) {
        return example.substring(0, example.indexOf('('));
    }

    @Test
    void eachBuiltinHasAnExample() throws IOException {
        assertThat(examples()).map(ReferencePageTest::name).containsExactlyInAnyOrderElementsOf(TABLE.keySet());
    }

    @Test
    void eachExampleHolds() throws IOException {
        StringBuilder rules = new StringBuilder();
        StringBuilder expected = new StringBuilder();
        for (String example : examples()) {
            String condition =
                    "External(" + (example.contains(") = ") ? example.replace(") = ", ")) = ") : example + ")");
            rules.append("ex:example[ex:holds -> \"%s\"] :- %s\n".formatted(name(example), condition));
            expected.append("ex:example ex:holds \"%s\" .\n".formatted(name(example)));
        }
        Scenario.rules(rules.toString()).derives(expected.toString());
    }

    @Test
    void theReferenceIsWhatTheTableGives() throws IOException {
        String generated = lines().stream()
                .map(line -> line.startsWith("#") ? "```\n\n##" + line + "\n\n```\n" : row(line))
                .collect(Collectors.joining("", "", "```\n"));
        Manual.assertGenerated("builtins.md", generated.substring("```\n".length()));
    }

    private static String row(String example) {
        Definition definition = Objects.requireNonNull(TABLE.get(name(example)));
        boolean isAsShown = definition.arities().matches("\\d+");
        return example + (isAsShown ? "" : "    [" + definition.arities() + "]") + patterns(definition) + "\n";
    }

    /** The binding patterns of a predicate that can find one of its two arguments. */
    private static String patterns(Definition definition) {
        List<String> patterns = new ArrayList<>();
        for (int bound = 0;
                bound < 2 && definition.kind() == Definition.Kind.PREDICATE && definition.accepts(2);
                bound++) {
            if (definition.procedure().canRun(BitSet.valueOf(new long[] {1L << bound}), 2)) {
                patterns.add(bound == 0 ? "bf" : "fb");
            }
        }
        return patterns.isEmpty() ? "" : "    [" + String.join(", ", patterns) + "]";
    }
}
