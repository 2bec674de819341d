package org.rifjena.syntax.ps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.syntax.ps.DeparturesTest.group;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.imports.RuleFiles;
import org.rifjena.io.Location;
import org.rifjena.model.Document;
import org.rifjena.syntax.Reading;
import org.rifjena.syntax.RifReader;

/** What is refused gets one message, at the right place, that says what to write. */
class MistakesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            UNEXPECTED_TOKEN ¦ 2:11 ¦ expected '->' ¦ ex:a[ex:p 1]
            UNEXPECTED_TOKEN ¦ 2:16 ¦ the bracket of 'ex:a' at 2:5 ¦ ex:a[ex:p -> 1 :- ex:q()
            UNEXPECTED_TOKEN ¦ 2:33 ¦ inside And(...) ¦ Forall ?x (ex:p(?x) :- ex:q(?x) ex:r(?x))
            UNEXPECTED_TOKEN ¦ 3:1 ¦ 'Forall' at 2:11 is still open ¦ Forall ?x (ex:p(?x)~Forall ?x (ex:q(?x))
            UNEXPECTED_TOKEN ¦ 2:9 ¦ on a line of its own ¦ ex:p(1) # father
            UNEXPECTED_TOKEN ¦ 2:1 ¦ a rule or a fact ¦ these are my rules
            UNEXPECTED_TOKEN ¦ 2:6 ¦ the aggregates are ¦ ?x = Total{?y | ex:p(?y)}
            UNEXPECTED_TOKEN ¦ 2:17 ¦ expected '->' ¦ (* ex:r[ex:note "x"] *) ex:p()
            UNEXPECTED_CHARACTER ¦ 2:14 ¦ pred:numeric-less-than ¦ ex:p() :- ?x < 5
            UNEXPECTED_CHARACTER ¦ 2:6 ¦ xs:date ¦ ex:p(2020-01-31)
            UNEXPECTED_CHARACTER ¦ 2:6 ¦ straight double quotes ¦ ex:p(“a”)
            UNEXPECTED_CHARACTER ¦ 2:8 ¦ conclusion :- condition ¦ ex:p() <- ex:q()
            UNEXPECTED_CHARACTER ¦ 2:6 ¦ %20 ¦ ex:p(<my file>)
            UNCLOSED ¦ 2:6 ¦ this string ¦ ex:p("a)~Forall ?x (ex:p("b"))
            UNCLOSED ¦ 2:1 ¦ this annotation ¦ (* note ex:p()
            BAD_ESCAPE ¦ 2:7 ¦ not a character ¦ ex:p("\\U00110000")
            UNDECLARED_PREFIX ¦ 2:1 ¦ did you mean ex ¦ eg:p(eg:a)
            MIXED_ARGUMENTS ¦ 2:10 ¦ name all ¦ ex:p(1 b -> 2)
            MIXED_ARGUMENTS ¦ 2:13 ¦ name all ¦ ex:p(b -> 2 1)
            MISSPELT_KEYWORD ¦ 2:1 ¦ did you mean Forall ¦ ForAll ?x (ex:p(?x))
            MISSPELT_KEYWORD ¦ 2:11 ¦ did you mean And ¦ ex:p() :- and(ex:q() ex:r())
            MISSPELT_KEYWORD ¦ 2:18 ¦ did you mean And ¦ ex:p() :- ex:q() AND ex:r()
            MISSPELT_KEYWORD ¦ 2:1 ¦ did you mean Group ¦ Gruop(ex:p())
            AMBIGUOUS_SEPARATOR ¦ 2:17 ¦ conditions inside And(...) ¦ ex:p() :- ex:q(), ex:r()
            AMBIGUOUS_SEPARATOR ¦ 2:17 ¦ inside Or(...) ¦ ex:p() :- ex:q(); ex:r()
            AMBIGUOUS_SEPARATOR ¦ 2:17 ¦ inside Or(...) ¦ ex:p() :- ex:q();~ex:r().
            AMBIGUOUS_SEPARATOR ¦ 2:7 ¦ conclusions inside And(...) ¦ ex:p(), ex:q() :- ex:r()
            UNEXPECTED_CHARACTER ¦ 2:8 ¦ func:numeric-add ¦ ex:p(?x+1)
            UNEXPECTED_CHARACTER ¦ 2:13 ¦ func:numeric-add ¦ ex:p(ex:f(2)-1)
            UNEXPECTED_CHARACTER ¦ 2:19 ¦ func:numeric-mod ¦ ex:p() :- ?y = ?x % 2
            UNEXPECTED_CHARACTER ¦ 2:10 ¦ a whole <iri> ¦ ex:p(ex:a/b)
            PRODUCTION_RULES ¦ 2:16 ¦ Do and Assert belong ¦ If ex:p() Then Do(Assert(ex:q()))
            PRODUCTION_RULES ¦ 2:11 ¦ such that ¦ Forall ?x such that (?x # ex:A) (ex:p(?x))
            PRODUCTION_RULES ¦ 2:7 ¦ priorities ¦ Group rif:forwardChaining 10 (ex:p())
            CONFLICTING_DIRECTIVE ¦ 2:8 ¦ <http://example.org/> ¦ Prefix(ex <urn:other>)
            CONFLICTING_SORTS ¦ 2:29 ¦ two sorts ¦ Forall ?x^^xs:long (ex:p(1 (?x^^xs:time)))
            UNSUPPORTED_SORT ¦ 2:8 ¦ a datatype ¦ Forall ?x^^ex:Person (ex:p(?x))
            """)
    void oneMessage(SyntaxCode code, String place, String words, String sentences) {
        assertThat(group(sentences).failsWith(code).render())
                .startsWith("rules:" + place + ":")
                .contains(words);
    }

    @Test
    void oneRunReportsEveryBrokenRule() {
        Reading reading = group("""
                  Forall ?x (?x[ex:p ?x] :- ex:q(?x))
                  ex:fine(1)
                  ex:a[ex:p -> ]
                  Forall ?x (ex:p(?x) :- And(ex:q(?x))
                  Forall ?x (
                    ex:p(?x) :- ?x > 1
                  )
                  eg:p(1)
                """);
        assertThat(reading.diagnostics())
                .extracting(found -> found.span().line())
                .containsExactly(2, 4, 6, 7, 9);
    }

    @Test
    void aMessageNamesItsRule() {
        assertThat(group("(* ex:r1 *) Forall ?x (?x[ex:p 1])")
                        .failsWith(SyntaxCode.UNEXPECTED_TOKEN)
                        .message())
                .startsWith("in rule ex:r1: ");
    }

    @Test
    void theLayoutShowsWhichParenthesisIsOpen() {
        Diagnostic unclosed =
                Reading.of("Document(\n  Group(\n    Forall ?x (_p(?x)\n  )\n)").failsWith(SyntaxCode.UNCLOSED);
        assertThat(unclosed.message()).contains("'Forall' at 3:15");
        assertThat(Reading.of("Document(Group(_p(1))")
                        .failsWith(SyntaxCode.UNCLOSED)
                        .message())
                .contains("'Document' at 1:9");
    }

    @Test
    void nothingMayFollowTheDocument() {
        Reading.of("Document(Group(_p()))) ").failsWith(SyntaxCode.UNEXPECTED_TOKEN);
        Reading.of("Document(Group(_p())) _q() _r()").failsWith(SyntaxCode.UNEXPECTED_TOKEN);
        Reading.of("Document(_d[_p -> 1] Group(_p()))").failsWith(SyntaxCode.METADATA_OR_FACT);
        Reading.of(" \n").failsWith(SyntaxCode.EMPTY_DOCUMENT);
    }

    @Test
    void jenasOwnRulesAreRecognised() {
        assertThat(Reading.of("[r1: (?a <p> ?b) -> (?b <p> ?a)]")
                        .failsWith(SyntaxCode.UNEXPECTED_TOKEN)
                        .hint())
                .contains("Jena");
    }

    @Test
    void errorsAreCapped() {
        List<Diagnostic> diagnostics = group("ex:a[1]~".repeat(500)).diagnostics();
        assertThat(diagnostics).hasSize(101).last().extracting(Diagnostic::code).isEqualTo(SyntaxCode.TOO_MANY_ERRORS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "And(",
                "ex:f(",
                "(",
                "Naf ",
                "Group(",
                "List(",
                "ex:a[",
                "(* ",
                "Forall ?x ",
                "If ",
                "ex:a # ",
                "External(",
                "Count{?x | ",
                "ex:a = (",
                "(* *) "
            })
    void depthIsRefusedWithoutOverflow(String opening) {
        group(opening.repeat(50_000) + "ex:a" + (opening.equals("(* *) ") ? "()".repeat(50_000) : ""))
                .failsWith(SyntaxCode.NESTED_TOO_DEEPLY);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void encodingsWithAndWithoutAMark(String charset) {
        String text = "Document(Group(_p(\"é\uD83D\uDE00\")))";
        for (String mark : List.of("", "\uFEFF")) {
            assertThat(read((mark + text).getBytes(Charset.forName(charset))))
                    .isEqualTo(Reading.of(text).document());
        }
    }

    @Test
    void bytesThatAreNoTextAreRefused() {
        assertThatThrownBy(() -> read("Document(\n Group(_p(\"é\")))".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageStartingWith("rules:2:12: error[RULES_ENCODING]");
        assertThatThrownBy(() -> read(new byte[] {0x1F, (byte) 0x8B, 8})).hasMessageContaining("gzip");
    }

    @Test
    void aFileBeyondTheLimitIsRefusedUnread(@TempDir Path folder) throws IOException {
        Path rules = folder.resolve("huge.rif");
        try (RandomAccessFile sparse = new RandomAccessFile(rules.toFile(), "rw")) {
            sparse.setLength((512 << 20) + 1);
        }
        assertThatThrownBy(() -> RuleFiles.read(Location.of(rules), (bytes, base) -> bytes.length))
                .hasMessageContaining("limit of 512 MB");
    }

    private static Document read(byte[] bytes) {
        return new RifReader(Map.of(), true, warning -> {}).document(bytes, "rules", null);
    }
}
