package org.rifjena.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.check.Checking.CHECKER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.rifjena.diagnostic.CheckCode;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.model.Dialect;
import org.rifjena.model.Document;
import org.rifjena.syntax.RifReader;
import org.rifjena.testing.Shared;

/** Every premise and input of the W3C suite is in the dialect that the suite says, or is refused as it says. */
class W3cDialectsTest {
    private static final Map<String, Code> REFUSALS = Map.of(
            "Core_NonSafeness",
            CheckCode.UNSAFE_VARIABLE,
            "Core_NonSafeness_2",
            CheckCode.UNSAFE_VARIABLE,
            "No_free_variables",
            CheckCode.UNDECLARED_VARIABLE,
            "Multiple_Context_Error",
            CheckCode.SEVERAL_CONTEXTS);

    @TestFactory
    Stream<DynamicTest> suite() throws IOException {
        return Files.readAllLines(Shared.path("w3c/rif/index.tsv")).stream()
                .map(row -> row.substring(0, row.indexOf('\t')))
                .filter(folder -> folder.startsWith("Core/") || folder.startsWith("BLD/"))
                .map(folder -> DynamicTest.dynamicTest(folder, () -> check(folder)));
    }

    private static void check(String folder) throws IOException {
        String name = folder.substring(folder.lastIndexOf('/') + 1);
        List<Document> documents = new ArrayList<>();
        for (String part : List.of("-premise.rif", "-input.rif", "-import001.rif")) {
            Path corrected = Shared.path("w3c/rif-corrected/" + folder + "/" + name + part);
            Path file = Files.exists(corrected) ? corrected : Shared.path("w3c/rif/" + folder + "/" + name + part);
            if (Files.exists(file)) {
                documents.add(
                        new RifReader(Map.of(), false, warning -> {}).document(Files.readAllBytes(file), name, null));
            }
        }
        List<Diagnostic> errors = CHECKER.check(documents, folder.startsWith("Core/") ? Dialect.CORE : Dialect.BLD);
        assertThat(documents).isNotEmpty();
        assertThat(errors.stream().map(Diagnostic::code).distinct())
                .as("%s", errors)
                .containsExactlyElementsOf(Stream.ofNullable(REFUSALS.get(name)).toList());
    }
}
