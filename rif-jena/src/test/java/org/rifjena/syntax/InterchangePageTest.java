package org.rifjena.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Shared;

class InterchangePageTest {
    @Test
    void theThreeExamplesAreOneStandardDocument() throws IOException {
        List<String> examples = Pattern.compile("```(?:rif|xml|turtle)\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Shared.project("docs/interchange.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(examples).hasSize(3);
        examples.forEach(text -> Reading.of(text).means("ex:ann[ex:age -> 42]").departsBy());
    }
}
