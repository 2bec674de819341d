package org.rifjena.diagnostic;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Manual;
import org.rifjena.testing.Shared;

/** Keeps docs/codes.md true. */
class CodesPageTest {
    /** For the codes whose wording is mostly in their arguments. */
    private static final Map<String, String> GISTS =
            """
            BAD_ANNOTATION this annotation is not well formed
            BAD_CASE this test case is not well formed
            BAD_PARAMETER a parameter of the request is missing, unknown, repeated or wrong
            BAD_SETTING the setting … cannot have this value
            BAD_SPARQL this is not a SPARQL query that can be run
            CANNOT_READ a file or a URL cannot be read
            DATA_OMITTED JSON-LD leaves out some triples of this file
            DATA_SUSPECT the parser warns of this data, which was loaded as it stands
            DATA_SYNTAX the data is not valid in its syntax
            DOUBTFUL_ROW this row is the same as the header
            EMPTY_ROLE this element lacks its content
            EXPANSION_LIMIT a compressed file passes the limit on expansion
            EXTERNAL_CONFLICT a custom external conflicts with another definition
            EXTERNAL_FAILED the code of an external threw an exception
            FIXED_VALUE a function such as NOW gives one value throughout
            ILL_FORMED_CONSTANT this constant is not valid for its datatype
            ILL_FORMED_RULE a variable is used before it has a value, or is assigned twice
            MALFORMED_RULES this is not valid in its rule language
            MISSING_PART a part that RIF requires is missing
            MISSING_SETTING a setting that is required is missing
            OUTSIDE_DIALECT this construct is outside the dialect
            SINGLE_USE_VARIABLE this variable is used at most once
            SPARK_FAILED a job on Spark failed: …
            TABLE_SYNTAX a quote in this row is misplaced or never closed
            UNKNOWN_NODE this node has no type of RIF that may stand here
            UNSUPPORTED_RULE this rule in another language cannot run: …
            USAGE the command line is wrong
            """.lines().map(line -> line.split(" ", 2)).collect(Collectors.toMap(it -> it[0], it -> it[1]));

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
        String gist = GISTS.getOrDefault(code.name(), sample.message().replaceAll("(?:;|, so ).*|(?<=[\\w…])…", ""));
        assertThat(gist.split("[A-Za-z]+", -1).length - 1)
                .as("words for %s", code)
                .isGreaterThanOrEqualTo(3);
        return "%-30s %s\n".formatted(code.name() + (sample.isError() ? "" : "*"), gist);
    }
}
