package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Input;
import org.rifjena.testing.Mutations;
import org.w3c.dom.Element;

class TestCommandTest extends Folder {
    private static final String RUN = "$ rif run rules.rifps --data data.trig --format nt\n";

    @BeforeEach
    void writeRulesAndData() {
        rules(COPY + "\nForall ?x (?x # ex:B :- And(?x[ex:p -> ex:b] ?x # ex:A))");
        data("ex:a ex:p ex:b .");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            ex:a ex:q ex:b . => 0 => 1 passed
            <http://example.org/a>   ex:q ex:b . => 0 => 1 passed
            + ex:a ex:q ex:b . => 0 => rules.rifps:3:1
            - ex:a ex:q ex:c . => 0 => 1 passed
            - ex:a ex:q ex:b . => 1 => by the rule at
            + ex:a rdf:type ex:B . => 1 => fails: ex:a # ex:A
            ex:a ex:q ex:c . => 1 => unexpected: ex:a ex:q ex:b .
            exit 4 => 1 => status is 0, not 4
            ! NO_SUCH_MESSAGE => 1 => no message says
            """)
    void comparesAndSaysWhy(String expected, int status, String said) {
        file("expected.txt", RUN + expected);
        assertThat(rif("test", folder).exits(status).out())
                .contains(said)
                .doesNotContain("any case:\n  " + folder.resolve("rules.rifps:2:"));
    }

    @Test
    void writesJUnitXmlInWhichTextStaysText() throws Exception {
        file(
                "expected.txt",
                "\uFEFF" + (RUN + "ex:a ex:q ex:b .\n" + RUN + "+ </failure>&\u0001\n").replace("\n", "\r\n"));
        Path report = folder.resolve("report.xml");
        rif("test", folder, "--junit", report).exits(1);
        Element suite = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(report.toFile())
                .getDocumentElement();
        assertThat(suite.getAttribute("tests")).isEqualTo("2");
        assertThat(suite.getAttribute("failures")).isEqualTo("1");
        assertThat(suite.getElementsByTagName("failure").item(0).getTextContent())
                .contains("</failure>&");
    }

    @Test
    void aFolderWithoutCasesAndACaseWithoutCommandsAreErrors() {
        rif("test", folder).fails(2, "NO_CASES");
        file("expected.txt", "ex:a ex:q ex:b .");
        rif("test", folder).fails(2, "expected.txt:1:1", "BAD_CASE");
    }

    @Test
    void aCaseCannotPassBySendingItsOutputElsewhere() {
        file("expected.txt", RUN.strip() + " -o out.ttl\n- ex:a ex:q ex:b .");
        rif("test", folder).fails(2, "expected.txt:1:1", "leave out -o");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ttl", "nt", "jsonld", "rdfxml"})
    void triplesAreComparedHoweverEitherSideWritesThem(String format) {
        data("ex:a a ex:A ; ex:p ex:b, 7 .");
        String run = "$ rif run rules.rifps --data data.trig --format " + format + "\n";
        file("expected.txt", run + "ex:a a ex:B .\nex:a ex:q 7, ex:b .\n" + run + "+ ex:a ex:q 7\n- ex:a a ex:C .");
        assertThat(rif("test", folder).succeeds().out()).contains("2 passed");

        file(
                "expected.txt",
                Stream.of(
                                "ex:a a ex:B .",
                                "ex:a ex:q 7.",
                                "ex:a ex:q ex:b",
                                "ex:a ex:q ex:c, ex:b .",
                                "typo:a a ex:B .")
                        .map(triple -> run + "- " + triple + "\n")
                        .collect(Collectors.joining()));
        assertThat(rif("test", folder).exits(1).out()).contains("0 passed, 5 failed", "could never follow: typo:a");
    }

    @Test
    void aQuadIsATripleAndTheNameOfItsGraph() {
        data("ex:g { ex:a ex:p [] }");
        file("expected.txt", "$ rif run rules.rifps --data data.trig --graphs each\nex:a ex:q _: ex:g .");
        rif("test", folder).succeeds();
    }

    @Test
    void aFolderBesideTheCaseMayHaveTheNameOfACommandOrAChoice() throws IOException {
        for (String name : List.of("run", "rules", "nt")) {
            Files.createDirectory(folder.resolve(name));
        }
        file(
                "expected.txt",
                "$ rif run rules.rifps --conclusions rules --format=nt --data data.trig\nex:a ex:q ex:b .");
        rif("test", folder).succeeds();
    }

    @Test
    void mutatedCasesEndInAVerdictOrAMessage() {
        String sample = RUN + "+ ex:a ex:q [ ex:r \"x\"@en, 1.0 ] ex:g .\n- <urn:a> a _: .\n! ok\nexit 0\n";
        Mutations.endWell(sample.getBytes(UTF_8), 40, "expected.txt", bytes -> {
            Path file = Files.write(folder.resolve("expected.txt"), bytes);
            TestStep.of(file, Input.of(file).text()).forEach(step -> step.run(List.of(), (words, console) -> 0));
        });
    }

    @Test
    void aCaseCannotPassByALineThatNoOutputHasOrByAFileElsewhere() {
        String run = "$ rif run rules.rifps --data data.trig --format rif --engine=jena\n";
        file(
                "expected.txt",
                run + "- ex:a ex:q ex:b .\n" + run + "- ex:a[ex:q->ex:b]\n" + run
                        + "- ex:a[ex:q -> ex:c]\n$ rif check pom.xml\nexit 2\n! no such file");
        assertThat(rif("test", folder, "--engine", "jena").exits(1).out())
                .contains("2 passed, 2 failed", "could never follow");
    }
}
