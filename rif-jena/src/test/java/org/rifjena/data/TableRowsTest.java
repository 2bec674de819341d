package org.rifjena.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableRowsTest {
    private static final List<String> PIECES = List.of(
            "a",
            "bé",
            ",",
            ",",
            ";",
            "\t",
            " ",
            "\u2003",
            "\u00A0",
            "\u0001",
            "\"",
            "\"\"",
            "\"c\"",
            "\" d,;\t\"",
            "\n",
            "\n",
            "\r\n",
            "\r");

    @ParameterizedTest
    @ValueSource(chars = {',', ';', '\t'})
    void randomTextHasTheRowsAndFaultsThatCommonsCsvFindsInAllOfIt(char delimiter) throws IOException {
        TableLayout layout = new TableLayout(delimiter, 0);
        Random random = new Random(delimiter);
        for (int i = 0; i < 20_000; i++) {
            String text = random.ints(random.nextInt(14), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining());
            assertThat(ours(text, layout)).as(text).isEqualTo(theirs(text, layout));
        }
    }

    private static List<String> ours(String text, TableLayout layout) throws IOException {
        List<String> found = new ArrayList<>();
        TableRows rows = new TableRows(new StringReader(text), layout);
        long before = 0;
        try {
            while (rows.next()) {
                assertThat(rows.width()).isEqualTo(TableLayout.width(rows.cells()));
                note(before, rows.cells(), found);
                before = rows.linesRead();
            }
        } catch (UncheckedIOException e) {
            found.add(before + " fault " + e.getMessage().contains("EOF"));
        }
        return found;
    }

    private static List<String> theirs(String text, TableLayout layout) throws IOException {
        List<String> found = new ArrayList<>();
        CSVParser parser =
                layout.parser(new StringReader(text.replace("\r\n", "\n").replace('\r', '\n')));
        long before = 0;
        try {
            for (CSVRecord record : parser) {
                note(before, record.values(), found);
                before = parser.getCurrentLineNumber();
            }
        } catch (UncheckedIOException e) {
            found.add(before + " fault " + e.getMessage().contains("EOF"));
        }
        return found;
    }

    private static void note(long linesBefore, String[] cells, List<String> found) {
        if (TableLayout.width(cells) > 0) {
            found.add(linesBefore + " " + String.join("|", Arrays.copyOf(cells, TableLayout.width(cells))));
        }
    }
}
