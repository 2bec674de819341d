package org.rifjena.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.io.Location;
import org.rifjena.testing.Mutations;

class TableReaderTest {
    private static final String CLEAN =
            "id,full name,note\n007,\"Bond, James\",\"said \"\"no\"\"\nand left\"\n8,Zoë,\n";

    /** By hand from the minimal mode of "Generating RDF from Tabular Data on the Web". */
    private static final String EXPECTED = """
            PREFIX : <http://example.org/>
            [ :id "007" ; :full%20name "Bond, James" ; :note "said \\"no\\"\\nand left" ] .
            [ :id "8" ; :full%20name "Zoë" ] .
            """;

    private static Location table(String text) {
        return Loaded.text("t.csv", text).asTable("ex:");
    }

    private static void assertExpected(Loaded loaded) {
        Graph graph = GraphMemFactory.createDefaultGraph();
        loaded.triples().forEach(graph::add);
        assertThat(graph.isIsomorphicWith(
                        RDFParser.fromString(EXPECTED, Lang.TURTLE).toGraph()))
                .as("%s", loaded)
                .isTrue();
    }

    private static String delimitedBy(String delimiter) {
        return CLEAN.replaceAll(",(?! )", delimiter);
    }

    static Stream<String> spreadsheetForms() {
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("James", "James "),
                delimitedBy(";"),
                delimitedBy("\t"),
                delimitedBy("|"),
                delimitedBy(" , "),
                "sep=;\n" + delimitedBy(";"),
                "\uFEFF" + CLEAN,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                "\n,,\n" + CLEAN.replace("\n8", "\n\n,,\n8") + ",,\n\n",
                CLEAN.replace("Zoë,", "Zoë"),
                CLEAN.replace("note\n", "note,,\n"));
    }

    @ParameterizedTest
    @MethodSource("spreadsheetForms")
    void aFileAsSpreadsheetsSaveItIsTheSameAsACleanOne(String text) {
        for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Loaded loaded =
                    Loaded.from(Loaded.bytes("t.csv", text.getBytes(charset)).asTable("http://example.org/"));
            assertExpected(loaded);
            assertThat(loaded.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Agents\n",
                "Agents,,\n,,\n",
                "Agents\nSecret\n\n",
                "Agents, 1962\n\n",
                "Agents\nAs of,1962,\n,,\n",
                "# agents, by number, all\n"
            })
    void passesOverATitleAndSaysSo(String title) {
        for (String text : List.of(title + CLEAN, title.replaceAll(",(?! )", ";") + delimitedBy(";"))) {
            Loaded loaded = Loaded.from(table(text));
            assertExpected(loaded);
            assertThat(loaded.codes()).containsExactly(DataCode.TITLE_PASSED_OVER);
        }
    }

    @Test
    void aCommaInTheCellsDoesNotPassForTheDelimiter() {
        assertThat(Loaded.from(table("item;price\ntea;1,50\nrum;12,00\n")).objects())
                .containsExactly("tea", "1,50", "rum", "12,00");
        assertThat(Loaded.from(table("item,tags\ntea,a;b;c\nrum,d;e;f\n")).objects())
                .containsExactly("tea", "a;b;c", "rum", "d;e;f");
        assertThat(Loaded.from(table("item\ntea\na;b\nrum\n")).objects()).containsExactly("tea", "a;b", "rum");
    }

    @Test
    void aHeaderIsEscapedOnlyWhereAnIriNeedsIt() {
        Loaded loaded = Loaded.from(table(",größe,a#b,100%,<x>\n1,2,3,4,5\n"));
        assertThat(loaded.triples().stream()
                        .map(triple -> triple.getPredicate().getURI().replace("http://example.org/", "")))
                .containsExactly("_col.1", "größe", "a%23b", "100%25", "%3Cx%3E");
        assertThat(loaded.codes()).containsExactly(DataCode.UNNAMED_COLUMN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            a,b,a/1,2,3        ¦ REPEATED_HEADER ¦ 1 ¦ columns 1 and 3
            a,b/1,"x/y"/3,4,5  ¦ TOO_MANY_CELLS  ¦ 4 ¦ 3 cells
            a,b/1,2/3,"4/5,6   ¦ TABLE_SYNTAX    ¦ 3 ¦ never closed
            a;b/1;2/3;"4"x     ¦ TABLE_SYNTAX    ¦ 3 ¦ a semicolon
            a,b;c/1,2;3        ¦ TABLE_DELIMITER ¦ 0 ¦ a comma or by a semicolon
            a, x;b, y/1,5;2,5  ¦ TABLE_DELIMITER ¦ 0 ¦ a comma or by a semicolon
            /,,/               ¦ NO_TABLE        ¦ 0 ¦ empty
            """)
    void whatIsAmbiguousGetsAMessageThatNamesTheCause(String text, DataCode code, int line, String cause) {
        Diagnostic error = Loaded.refusal(table(text.replace('/', '\n')));
        assertThat(error.code()).isEqualTo(code);
        assertThat(error.span().line()).isEqualTo(line);
        assertThat(error.render()).contains(cause);
    }

    @Test
    void refusesAnotherEncodingAtItsLine() {
        Diagnostic error = Loaded.refusal(Loaded.bytes("t.csv", CLEAN.getBytes(StandardCharsets.ISO_8859_1))
                .asTable("ex:"));
        assertThat(error.render()).startsWith("t.csv:4:5: error[DATA_ENCODING]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"other:", "people", "", "http://example.org/a b/"})
    void refusesANamespaceThatIsNone(String namespace) {
        assertThat(Loaded.refusal(Loaded.text("t.csv", CLEAN).asTable(namespace))
                        .code())
                .isEqualTo(DataCode.BAD_NAMESPACE);
    }

    @Test
    void readsPastTheRowsThatItSamples() {
        String rows =
                IntStream.range(0, 20_000).mapToObj(n -> n + ";\"a\nb\"\n").collect(Collectors.joining());
        assertThat(Loaded.from(table("n;text\n" + rows)).objects())
                .hasSize(40_000)
                .endsWith("19999", "a\nb");
    }

    @Test
    void mutationsEndWell() {
        Mutations.endWell(
                ("Agents\n\n" + CLEAN).getBytes(UTF_8),
                1000,
                "t.csv",
                bytes -> Loaded.from(Loaded.bytes("t.csv", bytes).asTable("ex:")));
    }
}
