package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Map;
import org.apache.jena.query.ResultSet;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.exec.RowSet;

/** The forms of a query's answers. All but the first are SPARQL's. */
enum TableFormat {
    TABLE,
    TSV,
    CSV,
    JSON;

    void write(RowSet rows, Map<String, String> prefixes, OutputStream out) {
        ResultSet results = ResultSet.adapt(rows);
        switch (this) {
            case TABLE ->
                ResultSetFormatter.out(
                        out, results, PrefixMapping.Factory.create().setNsPrefixes(prefixes));
            case TSV -> ResultSetMgr.write(out, results, ResultSetLang.RS_TSV);
            case CSV -> ResultSetMgr.write(out, results, ResultSetLang.RS_CSV);
            case JSON -> ResultSetMgr.write(out, results, ResultSetLang.RS_JSON);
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
