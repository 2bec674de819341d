package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.testing.Manual;

class ExplainCommandTest {
    private final Manual page = Manual.page("explain.md");

    @TempDir
    Path folder;

    @BeforeEach
    void writeFiles() throws IOException {
        Files.writeString(folder.resolve("rules.rifps"), page.block("Document("));
        Files.writeString(folder.resolve("data.ttl"), page.block("PREFIX"));
    }

    private Run explain(String condition, String... options) {
        Stream<Object> files = Stream.of(
                "explain", folder.resolve("rules.rifps"), "--data", folder.resolve("data.ttl"), "-q", condition);
        return Run.rif(Stream.concat(files, Stream.of(options)).toArray());
    }

    @ParameterizedTest
    @CsvSource({"ex:b1[ex:warms -> ex:hall], 0", "ex:pump[ex:warms -> ex:hall], 1"})
    void theManualsExamples(String condition, int status) {
        String shown = page.block("-q '" + condition + "'");
        assertThat(explain(condition)
                        .exits(status)
                        .out()
                        .replace(folder + folder.getFileSystem().getSeparator(), ""))
                .isEqualTo(shown.substring(shown.indexOf('\n') + 1));
    }

    @Test
    void otherFormats() {
        assertThat(JSON.parse(explain("ex:b1 = ex:unit9", "--format", "json")
                                .succeeds()
                                .out())
                        .getBoolean("holds"))
                .isTrue();
        assertThat(explain("ex:b1 = ex:pump", "--format", "dot").exits(1).out())
                .startsWith("digraph")
                .contains("ex:oneSerial", "color=red");
    }

    @Test
    void aFaultyConditionIsLocated() {
        assertThat(explain("ex:b1[eg:warms -> ex:hall]").exits(2).err()).contains("<query>:1:7", "did you mean ex");
    }

    @Test
    void aBrokenConstraintIsExplainedAndReported() throws IOException {
        Files.writeString(folder.resolve("rules.rifps"), page.block("Document(").replace("?a = ?b", "rif:error()"));
        assertThat(explain("rif:error()").exits(4).out()).contains("ex:oneSerial", "(asserted)");
    }

    @Test
    void aLimitIsNotANo() throws IOException {
        Files.writeString(
                folder.resolve("rules.rifps"), "_n(0) Forall ?n (_n(External(func:numeric-add(?n 1))) :- _n(?n))");
        Run run = explain("_n(-1)", "--max-facts", "1000").exits(3);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("FACT_LIMIT");
    }
}
