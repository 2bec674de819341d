package org.rifjena.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.rifjena.query.Query;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.query.QueryResult;
import org.rifjena.view.RifText;

/** Answers a RIF query or a question of entailment on the command line. */
record Answering(Inputs inputs, Console console) {
    /** Writes the answers, and gives the exit status, which for a closed goal says yes, no or unknown. */
    int answer(Query query, TableFormat format) {
        inputs.requireOneGraph();
        console.report(query.warnings());
        QueryResult outcome =
                inputs.reason(budgets -> QueryEvaluator.fromScratch(inputs.given(), inputs.data(), query, budgets));
        console.report(outcome.warnings());
        inputs.showStatistics(outcome::statistics);
        inputs.judge(outcome.inconsistencies());
        console.report(outcome.incompleteness());
        if (outcome.variables().isEmpty()) {
            return verdict(outcome, format);
        }
        console.write(out -> {
            if (format == TableFormat.TABLE) {
                writeTable(outcome, out);
            } else {
                format.write(outcome.rowSet(), inputs.prefixes(), out);
            }
        });
        return ExitStatus.DONE;
    }

    private int verdict(QueryResult outcome, TableFormat format) {
        boolean holds = outcome.holds();
        if (!holds && !outcome.fails()) {
            console.print(format == TableFormat.TABLE ? "unknown\n" : "");
            return ExitStatus.LIMIT;
        }
        // Like any other query, a closed one has a row for each answer in the formats that have only rows.
        switch (format) {
            case TSV -> console.print(holds ? "?holds\ntrue\n" : "?holds\n");
            case CSV -> console.print(holds ? "holds\r\ntrue\r\n" : "holds\r\n");
            case TABLE, JSON -> console.write(out -> format.write(holds, out));
        }
        return holds ? ExitStatus.DONE : ExitStatus.NO;
    }

    /** In RIF's own syntax, since SPARQL's has no function terms. */
    private void writeTable(QueryResult outcome, OutputStream out) throws IOException {
        RifText text = new RifText(inputs.prefixes());
        List<List<String>> rows = new ArrayList<>();
        outcome.rows().forEach(row -> rows.add(row.stream().map(text::term).toList()));
        TableFormat.writeTable(outcome.variables(), rows, out);
    }
}
