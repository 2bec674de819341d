package org.rifjena.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * The cells of each row of a table. A line with no quotes but those around whole cells is only cut at its delimiters,
 * which takes half the time. Commons CSV reads all others, and sees each line break as a line feed.
 */
final class TableRows {
    private final BufferedReader text;
    private final char delimiter;
    private final Lines lines = new Lines();
    private final Iterator<CSVRecord> records;
    private final List<String> cells = new ArrayList<>();
    private long linesRead;

    TableRows(Reader text, TableLayout layout) throws IOException {
        this.text = new BufferedReader(text);
        this.delimiter = layout.delimiter();
        this.records = layout.parser(lines).iterator();
    }

    long linesRead() {
        return linesRead;
    }

    /** Null at the end. */
    String @Nullable [] next() throws IOException {
        String line = readLine();
        if (line == null) {
            return null;
        }
        if (cut(line)) {
            return cells.toArray(new String[cells.size()]);
        }
        lines.offer(line);
        return records.next().values();
    }

    private @Nullable String readLine() throws IOException {
        linesRead++;
        return text.readLine();
    }

    private boolean cut(String line) {
        cells.clear();
        int quote = line.indexOf('"');
        for (int start = 0, end; start <= line.length(); start = end + 1) {
            if (start == quote) {
                end = line.indexOf('"', start + 1) + 1;
                if (end == 0 || (end < line.length() && line.charAt(end) != delimiter)) {
                    return false;
                }
                cells.add(line.substring(start + 1, end - 1).trim());
                quote = line.indexOf('"', end);
            } else {
                end = line.indexOf(delimiter, start);
                end = end < 0 ? line.length() : end;
                if (quote >= 0 && quote < end) {
                    return false;
                }
                cells.add(line.substring(start, end).strip().trim());
            }
        }
        return true;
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
