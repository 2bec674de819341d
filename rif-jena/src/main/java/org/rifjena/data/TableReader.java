package org.rifjena.data;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import org.apache.commons.csv.CSVException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Content;
import org.rifjena.io.FileWalk;
import org.rifjena.io.Location;
import org.rifjena.value.PackedTerm;
import org.rifjena.value.StatementBatch;
import org.rifjena.value.TermBatch;

/**
 * Streams one CSV or TSV file as the minimal mode of W3C's mapping to RDF does: each row is a blank node, and each cell
 * with any text a string, under the property that its header names.
 */
final class TableReader {
    static final String ACCEPT = "text/csv, text/tab-separated-values, */*;q=0.1";
    static final Set<String> EXTENSIONS = Set.of("csv", "tsv", "tab");

    /** Besides letters and digits, what stands for itself in an IRI. */
    private static final String UNESCAPED = "-._~!$&'()*+,;=:@/?";

    private final Location location;
    private final String namespace;
    private final String scope;
    private final DataStatements sink;
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final Set<Integer> unnamed = new HashSet<>();
    private String[] header = new String[0];
    private Node[] properties = new Node[0];
    private long headerLine;
    private boolean headerRepeated;

    /** The line on which the present row starts. */
    private long line = 1;

    TableReader(Location location, String namespace, String scope, DataSink sink) {
        this.location = location;
        this.namespace = namespace;
        this.scope = scope;
        this.sink = new DataStatements(sink, null);
    }

    /** Gives the warnings. */
    List<Diagnostic> read(Content content) throws IOException {
        byte[] start = content.peek(TableLayout.HEAD);
        Charset charset = charset(start);
        String head = new String(start, charset).replace("\uFEFF", "");
        if (head.lines().limit(1).anyMatch(first -> first.indexOf('\0') >= 0)) {
            throw new RifException(DataCode.NO_TABLE.at(Span.whole(Source.named(location.name())), "it is not text"));
        }
        DataProblems problems = new DataProblems(location, charset);
        TableLayout layout = TableLayout.of(
                head, start.length < TableLayout.HEAD, FileWalk.extension(location.name()), problems.whole());
        Matcher named = TableLayout.NAMED_DELIMITER.matcher(head);
        try {
            Reader text = DataSyntax.text(content.bytes(), charset);
            if (named.lookingAt()) {
                IOUtils.skipFully(text, named.end());
                line++;
            }
            rows(layout, new TableRows(text, layout), problems);
        } catch (UncheckedIOException e) {
            throw explain(Objects.requireNonNull(e.getCause()), layout, problems);
        } catch (IOException e) {
            throw explain(e, layout, problems);
        }
        if (headerLine == 0) {
            throw new RifException(DataCode.NO_TABLE.at(problems.whole(), "it is empty"));
        }
        sink.flush();
        return warnings;
    }

    /** Without a byte order mark, UTF-16 shows by the zero byte of a first character that is ASCII. */
    private static Charset charset(byte[] start) {
        if (start.length > 1 && (start[0] == 0) != (start[1] == 0)) {
            return start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return DataSyntax.charset(start);
    }

    private RifException explain(IOException failure, TableLayout layout, DataProblems problems) throws IOException {
        if (failure instanceof CharacterCodingException) {
            return new RifException(ImportCode.DATA_ENCODING.at(problems.firstUndecodable()));
        }
        if (!(failure instanceof CSVException)) {
            throw failure;
        }
        String fault = String.valueOf(failure.getMessage()).contains("EOF")
                ? "a quote that opens a cell of this row is never closed"
                : "in this row, text follows the quote that closes a cell";
        return new RifException(DataCode.TABLE_SYNTAX.at(problems.place(line, 1), fault, layout.delimiterName()));
    }

    private void rows(TableLayout layout, TableRows rows, DataProblems problems) throws IOException {
        long firstLine = line;
        int titles = 0;
        long count = 0;
        StringBuilder label = new StringBuilder(scope + "b");
        while (rows.next()) {
            int width = rows.width();
            if (width > 0 && headerLine > 0) {
                if (width > properties.length) {
                    throw new RifException(DataCode.TOO_MANY_CELLS.at(
                            problems.place(line, 1), width, headerLine, properties.length, layout.delimiterName()));
                }
                label.setLength(scope.length() + 1);
                row(label.append(count++), rows, problems);
            } else if (width > 0 && titles++ == layout.titles()) {
                header(rows.cells(), problems);
                if (layout.titles() > 0) {
                    warnings.add(DataCode.TITLE_PASSED_OVER.at(problems.place(line, 1), line, layout.titles()));
                }
            }
            line = firstLine + rows.linesRead();
        }
    }

    private void header(String[] cells, DataProblems problems) {
        header = cells;
        headerLine = line;
        properties = new Node[cells.length];
        Map<String, Integer> columns = new HashMap<>();
        for (int i = 0; i < cells.length; i++) {
            String name = StringUtils.strip(cells[i], " \u00A0\uFEFF");
            if (name.isEmpty()) {
                unnamed.add(i);
                name = "_col." + (i + 1);
            }
            Integer earlier = columns.putIfAbsent(name, i + 1);
            if (earlier != null) {
                throw new RifException(DataCode.REPEATED_HEADER.at(problems.place(line, 1), earlier, i + 1, name));
            }
            properties[i] = NodeFactory.createURI(namespace + escaped(name));
        }
    }

    private static String escaped(String name) {
        StringBuilder out = new StringBuilder();
        name.codePoints().forEach(c -> {
            if (Character.isLetterOrDigit(c) || UNESCAPED.indexOf(c) >= 0 || isMark(c)) {
                out.appendCodePoint(c);
            } else {
                for (byte part : Character.toString(c).getBytes(StandardCharsets.UTF_8)) {
                    out.append(String.format(Locale.ROOT, "%%%02X", part));
                }
            }
        });
        return out.toString();
    }

    private static boolean isMark(int c) {
        return Character.getType(c) == Character.NON_SPACING_MARK
                || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    }

    private void row(CharSequence label, TableRows cells, DataProblems problems) {
        if (!headerRepeated && cells.width() > 1 && cells.is(header)) {
            headerRepeated = true;
            warnings.add(DataCode.DOUBTFUL_ROW.at(problems.place(line, 1), "this row is the same as the header"));
        }
        StatementBatch batch = sink.batch();
        TermBatch terms = batch.terms();
        int subject = terms.add(PackedTerm.BLANK, label, 0, label.length());
        for (int i = 0; i < cells.width(); i++) {
            if (!cells.isEmpty(i)) {
                if (!unnamed.isEmpty() && unnamed.remove(i) && warnings.size() < 5) {
                    warnings.add(
                            DataCode.UNNAMED_COLUMN.at(problems.place(headerLine, 1), i + 1, properties[i].getURI()));
                }
                batch.add(subject, terms.add(properties[i]), cells.addTo(terms, i));
            }
        }
    }
}
