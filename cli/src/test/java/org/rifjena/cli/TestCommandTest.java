package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.cli.Run.rif;

import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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
}
