package org.rifjena.data;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;

/**
 * How a table is written, as its first rows show it.
 *
 * @param titles how many rows with any text stand above the header
 */
record TableLayout(char delimiter, int titles) {
    /** How many characters are enough to tell. */
    static final int HEAD = 1 << 16;

    /** Excel's way to name the delimiter. */
    static final Pattern NAMED_DELIMITER = Pattern.compile("\"?sep=([^\"\\r\\n])\"?\\h*+(?:\\r\\n?|\\n)");

    private static final int SAMPLED_ROWS = 100;
    private static final String DELIMITERS = "\t,;|";

    /**
     * @param cells how many cells it has
     * @param width how many it has up to the last with any text
     */
    private record Row(int cells, int width, boolean isComment, boolean afterGap) {}

    /**
     * One reading of the first rows.
     *
     * @param fit how many of them are as wide as the header
     *
     */
    private record Trial(TableLayout layout, int fit, int columns) {}

    /** @param isWhole whether the head is all of the text */
    static TableLayout of(String head, boolean isWhole, String extension, Span file) {
        Matcher named = NAMED_DELIMITER.matcher(head);
        if (named.lookingAt()) {
            return trial(named.group(1).charAt(0), head.substring(named.end()), isWhole)
                    .layout();
        }
        Comparator<Trial> better = Comparator.comparingInt(Trial::fit)
                .thenComparing(trial -> trial.layout().delimiter() == '\t')
                .thenComparingInt(Trial::columns);
        List<Trial> split = DELIMITERS
                .chars()
                .mapToObj(delimiter -> trial((char) delimiter, head, isWhole))
                .filter(trial -> trial.columns() > 1)
                .sorted(better.reversed())
                .toList();
        if (split.isEmpty()) {
            return new TableLayout(extension.equals("tsv") || extension.equals("tab") ? '\t' : ',', 0);
        }
        if (split.size() > 1 && (better.compare(split.get(0), split.get(1)) == 0 || commasMayBeText(split))) {
            throw new RifException(DataCode.TABLE_DELIMITER.at(
                    file,
                    split.get(0).layout().delimiterName(),
                    split.get(1).layout().delimiterName()));
        }
        return split.get(0).layout();
    }

    /** Where semicolons separate the cells, spreadsheets do not quote commas, so having more of them settles nothing. */
    private static boolean commasMayBeText(List<Trial> best) {
        return best.get(0).layout().delimiter() == ','
                && best.get(0).fit() == best.get(1).fit();
    }

    /** Spaces around a cell are dropped, as in the default dialect of W3C. Empty lines stay, to be counted. */
    CSVParser parser(Reader text) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setTrim(true)
                .get()
                .parse(text);
    }

    String delimiterName() {
        return switch (delimiter) {
            case '\t' -> "a tab";
            case ',' -> "a comma";
            case ';' -> "a semicolon";
            default -> "'" + delimiter + "'";
        };
    }

    /** How many cells a row has, up to the last with any text. */
    static int width(String[] cells) {
        int width = cells.length;
        while (width > 0 && cells[width - 1].isEmpty()) {
            width--;
        }
        return width;
    }

    private static Trial trial(char delimiter, String head, boolean isWhole) {
        List<Row> rows = sample(new TableLayout(delimiter, 0), head);
        if (!isWhole && rows.size() > 1) {
            rows.remove(rows.size() - 1);
        }
        int header = header(rows);
        int columns = header < 0 ? 1 : rows.get(header).cells();
        long fit = rows.stream()
                .skip(Math.max(header, 0))
                .filter(row -> row.cells() > 1 && row.width() <= columns)
                .count();
        return new Trial(new TableLayout(delimiter, Math.max(header, 0)), (int) fit, columns);
    }

    /** The rows with any text, as far as they are valid. */
    private static List<Row> sample(TableLayout layout, String head) {
        List<Row> rows = new ArrayList<>();
        boolean gap = false;
        try (CSVParser parser = layout.parser(new StringReader(head))) {
            for (Iterator<CSVRecord> records = parser.iterator(); rows.size() < SAMPLED_ROWS && records.hasNext(); ) {
                String[] cells = records.next().values();
                int width = width(cells);
                if (width > 0) {
                    rows.add(new Row(cells.length, width, cells[0].startsWith("# "), gap));
                }
                gap = width == 0;
            }
            return rows;
        } catch (IOException | UncheckedIOException notWithThisDelimiter) {
            return rows;
        }
    }

    /**
     * Which row is the header, or -1 if the rows are not split into columns. A title has text in its first cell alone, or
     * is a comment, or is narrower than the row that follows it after a gap.
     */
    private static int header(List<Row> rows) {
        int first = 0;
        while (first < rows.size()
                && (rows.get(first).width() == 1 || rows.get(first).isComment())) {
            first++;
        }
        if (first == rows.size()) {
            return rows.isEmpty() || rows.get(0).cells() == 1 ? -1 : 0;
        }
        int widest = rows.get(first).width();
        for (int next = first + 1; next < rows.size() && rows.get(next - 1).width() <= widest; next++) {
            if (rows.get(next).afterGap() && rows.get(next).width() > widest) {
                return next;
            }
        }
        // In a table of one column, a later value may happen to hold the delimiter.
        boolean split = rows.stream().skip(first).filter(row -> row.cells() > 1).count() * 2 > rows.size() - first;
        return first == 0 || (split && (rows.size() - first > 1 || rows.get(0).cells() > 1)) ? first : -1;
    }
}
