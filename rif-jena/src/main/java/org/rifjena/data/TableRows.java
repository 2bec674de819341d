package org.rifjena.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.IntPredicate;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.PackedTerm;
import org.rifjena.value.TermBatch;

/**
 * The cells of each row of a table. A line with no quotes but those around whole cells is only cut at its delimiters,
 * which takes half the time. Commons CSV reads all others, and sees each line break as a line feed.
 */
final class TableRows {
    private final BufferedReader text;
    private final char delimiter;
    private final Lines lines = new Lines();
    private final Iterator<CSVRecord> records;
    private long linesRead;

    /** The cells of the present row are parts of this, so that a table of millions makes few objects. */
    private String row = "";

    private int[] bounds = new int[2];
    private int count;
    private int width;

    TableRows(Reader text, TableLayout layout) throws IOException {
        this.text = new BufferedReader(text);
        this.delimiter = layout.delimiter();
        this.records = layout.parser(lines).iterator();
    }

    long linesRead() {
        return linesRead;
    }

    /** Moves to the next row, if there is one. */
    boolean next() throws IOException {
        String line = readLine();
        if (line != null && !cut(line)) {
            lines.offer(line);
            String[] cells = records.next().values();
            begin(String.join("", cells));
            int start = 0;
            for (String cell : cells) {
                add(start, start + cell.length(), true);
                start += cell.length();
            }
        }
        return line != null;
    }

    /** How many cells the row has, up to the last with any text. */
    int width() {
        return width;
    }

    String[] cells() {
        String[] cells = new String[count];
        Arrays.setAll(cells, i -> row.substring(bounds[2 * i], bounds[2 * i + 1]));
        return cells;
    }

    boolean is(String[] cells) {
        return row.startsWith(cells[0], bounds[0]) && Arrays.equals(cells(), cells);
    }

    boolean isEmpty(int cell) {
        return bounds[2 * cell] == bounds[2 * cell + 1];
    }

    /** Adds a cell as a string, and gives its place. */
    int addTo(TermBatch terms, int cell) {
        return terms.add(PackedTerm.STRING, row, bounds[2 * cell], bounds[2 * cell + 1]);
    }

    private @Nullable String readLine() throws IOException {
        linesRead++;
        return text.readLine();
    }

    private boolean cut(String line) {
        begin(line);
        int quote = line.indexOf('"');
        for (int start = 0, end; start <= line.length(); start = end + 1) {
            if (start == quote) {
                end = line.indexOf('"', start + 1) + 1;
                if (end == 0 || (end < line.length() && line.charAt(end) != delimiter)) {
                    return false;
                }
                add(start + 1, end - 1, true);
                quote = line.indexOf('"', end);
            } else {
                end = line.indexOf(delimiter, start);
                end = end < 0 ? line.length() : end;
                if (quote >= 0 && quote < end) {
                    return false;
                }
                add(start, end, false);
            }
        }
        return true;
    }

    private void begin(String cells) {
        row = cells;
        count = 0;
        width = 0;
    }

    /** As in the parser, a cell loses any white space outside quotes, and then its spaces and control characters. */
    private void add(int start, int end, boolean isQuoted) {
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = start;
        bounds[2 * count + 1] = end;
        if (!isQuoted) {
            trim(2 * count, Character::isWhitespace);
        }
        trim(2 * count, c -> c <= ' ');
        width = isEmpty(count++) ? width : count;
    }

    private void trim(int at, IntPredicate isPadding) {
        while (bounds[at] < bounds[at + 1] && isPadding.test(row.charAt(bounds[at]))) {
            bounds[at]++;
        }
        while (bounds[at] < bounds[at + 1] && isPadding.test(row.charAt(bounds[at + 1] - 1))) {
            bounds[at + 1]--;
        }
    }

    /** Gives no more than one line at a time, so that the parser reads nothing beyond its record. */
    private final class Lines extends Reader {
        private String line = "";
        private int given;

        void offer(@Nullable String next) {
            line = next == null ? "" : next + "\n";
            given = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            if (given == line.length()) {
                offer(readLine());
            }
            int count = Math.min(length, line.length() - given);
            line.getChars(given, given + count, buffer, offset);
            given += count;
            return line.isEmpty() ? -1 : count;
        }

        @Override
        public void close() {}
    }
}
