package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ResultSet;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.RowSet;
import org.jspecify.annotations.Nullable;
import org.rifjena.Answers;
import org.rifjena.spi.ExitStatus;
import org.rifjena.spi.Texts;

/** The forms of a query's answers. All but the first are SPARQL's. */
enum TableFormat {
    TABLE,
    TSV,
    CSV,
    JSON;

    /** One long term must not widen every line of a table. */
    private static final int MAX_PADDED_WIDTH = 100;

    void write(RowSet rows, Map<String, String> prefixes, OutputStream out) throws IOException {
        switch (this) {
            case TABLE -> writeTable(Var.varNames(rows.getResultVars()), cells(rows, prefixes), out);
            case TSV -> ResultSetMgr.write(out, ResultSet.adapt(rows), ResultSetLang.RS_TSV);
            case CSV -> ResultSetMgr.write(out, ResultSet.adapt(rows), ResultSetLang.RS_CSV);
            case JSON -> ResultSetMgr.write(out, ResultSet.adapt(rows), ResultSetLang.RS_JSON);
        }
    }

    /** Writes the answers to a RIF condition, and gives the exit status, which for a closed one says yes, no or unknown. */
    int write(Answers answers, Map<String, String> prefixes, Console console) {
        RowSet rows = RowSet.adapt(answers.resultSet());
        if (rows.getResultVars().isEmpty()) {
            return write(answers.verdict(), console);
        }
        if (this == TABLE) {
            // In RIF's own syntax, since SPARQL's has no function terms.
            Function<Node, String> text = Texts.terms(prefixes);
            List<List<String>> cells = Iter.toList(
                    Iter.map(answers.rows(), row -> row.stream().map(text).toList()));
            console.write(out -> writeTable(Var.varNames(rows.getResultVars()), cells, out));
        } else {
            console.write(out -> write(rows, prefixes, out));
        }
        return ExitStatus.DONE;
    }

    private int write(Answers.Verdict verdict, Console console) {
        boolean holds = verdict == Answers.Verdict.YES;
        if (verdict == Answers.Verdict.UNKNOWN) {
            console.print(this == TABLE ? "unknown\n" : "");
        } else {
            // Like any other query, a closed one has a row for each answer in the formats that have only rows.
            switch (this) {
                case TSV -> console.print(holds ? "?holds\ntrue\n" : "?holds\n");
                case CSV -> console.print(holds ? "holds\r\ntrue\r\n" : "holds\r\n");
                case TABLE, JSON -> console.write(out -> write(holds, out));
            }
        }
        return ExitStatus.of(verdict);
    }

    private static List<List<String>> cells(RowSet rows, Map<String, String> prefixes) {
        PrefixMap known = PrefixMapFactory.createForOutput(prefixes);
        Function<@Nullable Node, String> cell = term -> term == null ? "" : NodeFmtLib.str(term, known);
        return rows.stream()
                .map(row ->
                        rows.getResultVars().stream().map(row::get).map(cell).toList())
                .toList();
    }

    /** Writes aligned columns under the names of their variables. */
    private static void writeTable(List<String> variables, List<List<String>> rows, OutputStream out)
            throws IOException {
        List<List<String>> lines = new ArrayList<>();
        lines.add(variables.stream().map(name -> "?" + name).toList());
        lines.addAll(rows);
        int[] widths = new int[variables.size()];
        for (List<String> line : lines) {
            Arrays.setAll(widths, i -> Math.max(widths[i], Math.min(line.get(i).length(), MAX_PADDED_WIDTH)));
        }
        for (List<String> line : lines) {
            StringBuilder padded = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                padded.append(line.get(i))
                        .append(" ".repeat(Math.max(0, widths[i] - line.get(i).length()) + 2));
            }
            out.write((padded.toString().stripTrailing() + "\n").getBytes(UTF_8));
        }
    }

    void write(boolean holds, OutputStream out) throws IOException {
        switch (this) {
            case TABLE -> out.write((holds ? "yes\n" : "no\n").getBytes(UTF_8));
            case TSV -> ResultSetMgr.write(out, holds, ResultSetLang.RS_TSV);
            case CSV -> ResultSetMgr.write(out, holds, ResultSetLang.RS_CSV);
            case JSON -> ResultSetMgr.write(out, holds, ResultSetLang.RS_JSON);
        }
    }
}
