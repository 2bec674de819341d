package org.rifjena.suite.w3c;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.RifException;
import org.rifjena.suite.w3c.RifSuite.Case;
import org.rifjena.suite.w3c.RifSuite.Kind;
import org.rifjena.testing.Shared;
import org.rifjena.testing.StockJena;

/**
 * The entailment tests on Jena's own reasoner, from the exported text. The conclusion is the condition of one more rule,
 * in a document of its own. A premise that fails {@code validate()} entails everything.
 */
class RifSuiteOnJenaTest {
    private static final String HOLDS = "urn:test:holds";

    /** The tests that are refused, and why. {@code docs/conformance.md} lists them. */
    private static final Map<String, String> REFUSED = Map.of(
            "Chaining_strategy_numeric-add_1", "JENA_ENDLESS",
            "Chaining_strategy_numeric-add_2", "JENA_ENDLESS",
            "Chaining_strategy_numeric-subtract_1", "JENA_ENDLESS",
            "Factorial_Forward_Chaining", "JENA_ENDLESS",
            "Individual-Data_Separation_Inconsistency", "CANNOT_LIST");

    private final RifSuite suite = new RifSuite(Shared.path("w3c"), true);

    @TestFactory
    Stream<DynamicTest> eachPassesOrIsRefusedByName() {
        List<Case> cases = suite.cases().stream()
                .filter(test -> test.kind() == Kind.POSITIVE_ENTAILMENT || test.kind() == Kind.NEGATIVE_ENTAILMENT)
                .toList();
        assertThat(cases).hasSize(65);
        return cases.stream()
                .map(test -> dynamicTest(test.name(), () -> {
                    String expected = test.kind() == Kind.POSITIVE_ENTAILMENT ? "entailed" : "not entailed";
                    assertThat(verdict(test)).as(test.name()).isEqualTo(REFUSED.getOrDefault(test.name(), expected));
                }));
    }

    private String verdict(Case test) throws IOException {
        try {
            RuleSet premise = premise(test).build();
            Rif.Builder both = premise(test);
            premise.documents().get(0).prologue().prefixes().forEach(both::prefix);
            String role = test.kind() == Kind.POSITIVE_ENTAILMENT ? "conclusion" : "nonconclusion";
            String conclusion = Files.readString(file(test, role + ".rifps"));
            both.rulesFromString("Document(Group(<%1$s>[<%1$s> -> <%1$s>] :- %2$s\n))".formatted(HOLDS, conclusion));
            if (RifSuiteTest.INCONSISTENT.contains(test.name())) {
                return run(premise).validate().isValid() ? "consistent" : "entailed";
            }
            InfModel model = run(both.build());
            assertThat(model.validate().isValid()).as("consistency").isTrue();
            return model.contains(model.createResource(HOLDS), model.createProperty(HOLDS))
                    ? "entailed"
                    : "not entailed";
        } catch (RifException refusal) {
            return refusal.diagnostics().get(0).code().toString();
        }
    }

    private static InfModel run(RuleSet rules) {
        return StockJena.fromText(rules, ModelFactory.createDefaultModel());
    }

    private Rif.Builder premise(Case test) throws IOException {
        Rif.Builder builder =
                Rif.builder().rules(file(test, "premise.rifps")).prefix("ex", "http://example.org/example#");
        List<String> imports = Files.readAllLines(suite.folder().resolve("rif/imports.tsv"));
        imports.stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .forEach(row -> builder.map(row[0], find(Path.of(row[1]))));
        return builder;
    }

    private Path file(Case test, String ending) {
        return find(test.directory().resolve(test.name() + "-" + ending));
    }

    private Path find(Path relative) {
        Path replacement = suite.folder().resolve("rif-corrected").resolve(relative);
        return Files.exists(replacement)
                ? replacement
                : suite.folder().resolve("rif").resolve(relative);
    }
}
