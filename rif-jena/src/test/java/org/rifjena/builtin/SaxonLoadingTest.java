package org.rifjena.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rifjena.testing.Scenario;

/** Saxon is large, so only a rule that needs it may load it. */
class SaxonLoadingTest {
    private static final String BETWEEN = "now with a regular expression";

    @Test
    void onlyAnXPathFunctionLoadsSaxon() throws IOException, InterruptedException {
        Process run = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-verbose:class",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SaxonLoadingTest.class.getName())
                .redirectErrorStream(true)
                .start();
        List<String> log = new String(run.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.contains(" net.sf.saxon.") || !line.startsWith("["))
                .toList();
        assertThat(run.waitFor()).as("%s", log).isZero();
        assertThat(log.subList(0, log.indexOf(BETWEEN))).noneMatch(line -> line.contains("net.sf.saxon"));
        assertThat(log).anyMatch(line -> line.contains("net.sf.saxon"));
    }

    /** Runs in a JVM of its own. */
    public static void main(String[] arguments) {
        Scenario.rules("""
                ex:s[ex:p -> External(func:concat("n" External(func:numeric-multiply(External(xs:decimal("1.5")) 3))))] :-
                  And(External(pred:date-less-than("2000-01-01"^^xs:date "2000-01-02Z"^^xs:date))
                      External(pred:numeric-less-than(1e0 External(func:numeric-divide(4 3))))
                      -1 = External(func:compare("a" "b")))
                """).on("indexed").derives("ex:s ex:p 'n4.5' .");
        System.out.println(BETWEEN);
        Scenario.rules("ex:s # ex:C :- External(pred:matches(\"a\" \"a\"))")
                .on("indexed")
                .derives("ex:s a ex:C .");
    }
}
