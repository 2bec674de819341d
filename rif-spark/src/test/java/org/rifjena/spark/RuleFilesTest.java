package org.rifjena.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Namespaces;
import org.rifjena.testing.Shared;

/** Public rules in other languages, and the project's own cases and examples, give the triples of {@code rif run}. */
class RuleFilesTest {
    /** {@code -Drif.every=1} runs them all. */
    private static final int EVERY = Integer.getInteger("rif.every", 12);

    private static final String DOCUMENTED_REFUSALS =
            ":\\d+: error.NOT_ON_SPARK.: Spark does not run a cycle through|OWL_MODULE_MISSING|REMOTE_NOT_ALLOWED";

    private record Case(List<Path> rules, List<Path> data) {
        @Override
        public String toString() {
            return rules.get(0).getParent().getFileName() + "/" + rules.get(0).getFileName();
        }
    }

    static Stream<Case> cases() throws IOException {
        List<Case> all = new ArrayList<>();
        for (String language : List.of("shacl-af", "jena", "swrl")) {
            Path folder = Shared.path("rules/" + language);
            Function<String, List<Path>> files = cell -> Stream.of(cell.split(","))
                    .filter(name -> !name.equals("-"))
                    .map(folder::resolve)
                    .toList();
            all.addAll(some(Files.readAllLines(folder.resolve("index.tsv")).stream()
                    .skip(1)
                    .map(line -> line.split("\t"))
                    .filter(cells -> !cells[3].equals("-"))
                    .map(cells -> new Case(files.apply(cells[1]), files.apply(cells[2])))));
        }
        all.addAll(some(files(Shared.project("test-suite/cases"), "(?!.*(infinite|faults)).*rules\\.rifps").stream()
                .map(RuleFilesTest::withDataBeside)));
        all.addAll(some(Stream.of("sources", "ages", "deliveries", "family", "lists", "merging", "missing-points")
                .map(name -> withDataBeside(Shared.project("examples/" + name + "/" + name + ".rifps")))));
        return all.stream();
    }

    private static List<Case> some(Stream<Case> cases) {
        List<Case> all = cases.toList();
        return IntStream.range(0, all.size())
                .filter(i -> i % EVERY == 0)
                .mapToObj(all::get)
                .toList();
    }

    private static Case withDataBeside(Path rules) {
        return new Case(List.of(rules), files(rules.getParent(), ".*\\.(ttl|trig)"));
    }

    private static List<Path> files(Path folder, String pattern) {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.toString().matches(pattern)).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[(?a :l ?l) listContains(?l, :b) listLength(?l, ?n) -> (?a :length ?n)]",
                "[(?a :l ?l) -> (?a :hidden ?l) (?a :shown ?l) hide(:hidden)]"
            })
    void jenasListsAndHiddenTermsAgree(String rule, @TempDir Path folder) throws IOException {
        String prefix = "@prefix : <http://e/> .\n";
        Path rules = Files.writeString(folder.resolve("a.rules"), prefix + rule);
        Path data = Files.writeString(folder.resolve("a.ttl"), prefix + ":a :l (:a :b 01) .");
        assertThat(Agreement.check(Rif.builder().rules(rules).build(), List.of(data), Agreement.Sizes.USUAL))
                .isOne();
    }

    @Test
    void aListWithAnotherNameAgrees() {
        String rules =
                SparkCommandTest.document("ex:l = List(1 2) ex:a[ex:p -> ex:l] Forall ?l ?x (?l[ex:head -> ?x] :- ?l[<"
                        + Namespaces.RDF + "first> -> ?x])");
        assertThat(Agreement.check(Rif.builder().rulesFromString(rules).build(), List.of(), Agreement.Sizes.USUAL))
                .isPositive();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void agreeOrAreRefusedAsDocumented(Case files) {
        Rif.Builder builder = Rif.builder().graphs("union");
        files.rules().forEach(builder::rules);
        try {
            Agreement.check(builder.build(), files.data(), Agreement.Sizes.USUAL);
        } catch (RifException refusal) {
            assertThat(refusal).hasMessageMatching("(?s).*(" + DOCUMENTED_REFUSALS + ").*");
        }
    }
}
