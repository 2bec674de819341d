package org.rifjena.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.rifjena.reasoner.RifText;
import org.rifjena.reasoner.query.Inquiry;
import org.rifjena.reasoner.query.Outcome;
import org.rifjena.reasoner.query.Search;

/** Answers a RIF query or a question of entailment on the command line. */
record Answering(Inputs inputs, Console console) {
    /** Writes the answers, and gives the exit status, which for a closed goal says yes, no or unknown. */
    int answer(Inquiry inquiry, TableFormat format) {
        inputs.requireOneGraph();
        console.report(inquiry.warnings());
        Outcome outcome = inputs.reason(budgets -> Search.fromScratch(inputs.given(), inputs.data(), inquiry, budgets));
        console.report(outcome.warnings());
        inputs.showStatistics(outcome::statistics);
        inputs.judge(outcome.inconsistencies());
        console.report(outcome.doubts());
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

    private int verdict(Outcome outcome, TableFormat format) {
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
    private void writeTable(Outcome outcome, OutputStream out) throws IOException {
        RifText text = new RifText(inputs.prefixes());
        List<List<String>> rows = new ArrayList<>();
        outcome.rows().forEach(row -> rows.add(row.stream().map(text::term).toList()));
        TableFormat.writeTable(outcome.variables(), rows, out);
    }
}
