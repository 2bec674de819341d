package org.rifjena.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.testing.Shared;

/** Runs each folder of {@code test-suite/cases} on both engines. The README there gives the format. */
class CasesTest {
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    @TestFactory
    List<DynamicTest> cases() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> folders = Files.list(Shared.project("test-suite/cases"))) {
            for (Path folder : folders.filter(Files::isDirectory).sorted().toList()) {
                for (String engine : List.of("indexed", "jena")) {
                    tests.add(dynamicTest(folder.getFileName() + " on " + engine, () -> check(folder, engine)));
                }
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }

    private static void check(Path folder, String engine) throws IOException {
        List<String> steps = Pattern.compile("(?m)^\\$ rif ")
                .splitAsStream("\n" + Files.readString(folder.resolve("expected.txt")))
                .skip(1)
                .toList();
        assertThat(steps).isNotEmpty();
        for (String step : steps) {
            String command = step.lines().findFirst().orElseThrow();
            CommandRun run = CommandRun.of(arguments(command + " --engine " + engine, folder));
            int status = 0;
            List<String> output = new ArrayList<>();
            for (String line : step.lines().skip(1).toList()) {
                if (line.startsWith("! ")) {
                    assertThat(run.err()).as(command).contains(line.substring(2));
                } else if (line.startsWith("exit ")) {
                    status = Integer.parseInt(line.substring("exit ".length()));
                } else if (!line.isBlank() && !line.startsWith("# ")) {
                    output.add(line);
                }
            }
            assertThat(run.status()).as("%s%n%s", command, run.err()).isEqualTo(status);
            assertThat(shorten(run.out()).lines()).as(command).containsExactlyInAnyOrderElementsOf(output);
        }
    }

    private static List<String> arguments(String command, Path folder) {
        return WORD.matcher(command)
                .results()
                .map(word -> Objects.requireNonNullElseGet(word.group(1), () -> inFolder(word.group(), folder)))
                .toList();
    }

    private static String inFolder(String word, Path folder) {
        return Files.isRegularFile(folder.resolve(word)) ? folder.resolve(word).toString() : word;
    }

    private static String shorten(String output) {
        return output.replaceAll("<http://example\\.org/(\\w+)>", "ex:$1")
                .replaceAll("<http://www\\.w3\\.org/2001/XMLSchema#(\\w+)>", "xs:$1")
                .replaceAll("<http://www\\.w3\\.org/1999/02/22-rdf-syntax-ns#(\\w+)>", "rdf:$1")
                .replaceAll("<http://www\\.w3\\.org/2000/01/rdf-schema#(\\w+)>", "rdfs:$1")
                .replaceAll("_:\\w+", "_:")
                .replace('\t', ' ');
    }
}
