package org.rifjena.diagnostic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

/** Keeps docs/codes.md true. */
class CodesPageTest {
    @Test
    void theIndexIsWhatTheCatalogueGives() throws IOException, ClassNotFoundException {
        List<Code> codes = new ArrayList<>();
        try (Stream<Path> files = Files.list(Shared.project("rif-jena/src/main/java/org/rifjena/diagnostic"))) {
            for (Path file : files.toList()) {
                String name = file.getFileName().toString().replace(".java", "");
                if (name.matches(".+Code")) {
                    Class<? extends Code> catalogue =
                            Class.forName("org.rifjena.diagnostic." + name).asSubclass(Code.class);
                    codes.addAll(List.of(catalogue.getEnumConstants()));
                }
            }
        }
        codes.sort(Comparator.comparing(Code::name));
        Manual.assertGenerated(
                "codes.md",
                codes.stream().map(CodesPageTest::line).collect(Collectors.joining("", "\n```\n", "```\n")));
    }

    private static String line(Code code) {
        Diagnostic sample = code.at(Span.NONE, Collections.nCopies(10, "…").toArray());
        String gist = sample.message().replaceAll("^…[:,]? ?|(?:;|[:,]? ?…$|, (?:so|which|as|and) ).*", "");
        return "%-30s %s"
                        .formatted(code.name() + (sample.isError() ? "" : "*"), gist)
                        .strip() + "\n";
    }
}
