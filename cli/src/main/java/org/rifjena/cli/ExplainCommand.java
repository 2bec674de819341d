package org.rifjena.cli;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.json.JSON;
import org.rifjena.explain.FreshExplanation;
import org.rifjena.explain.Report;
import org.rifjena.io.Location;
import org.rifjena.query.Query;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.TripleSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rif explain}. */
@Command(
        description = "Show why a fact holds, or why it does not.",
        footer = {
            "",
            "Examples:",
            "  rif explain family.rifps --data family.ttl -q 'fam:Helene[fam:ancestor -> fam:Marie]'",
            "  rif explain family.rifps --data family.ttl -q 'fam:Eve # fam:SecondGenerationLaureate'",
            "  rif explain rules.rifps --data data.ttl -q 'rif:error()' --format dot | dot -Tsvg > why.svg",
            "",
            "Exit status: 0 it holds; 1 it does not; 2 bad input; 3 unknown; 4 inconsistent."
        })
final class ExplainCommand extends RifCommand {
    /** The forms of an explanation. */
    enum Format {
        TEXT,
        JSON,
        DOT
    }

    @Parameters(paramLabel = "RULES", description = "RIF documents, in any syntax.")
    List<String> rules = new ArrayList<>();

    @Option(
            names = {"-q", "--condition"},
            required = true,
            paramLabel = "FACT",
            description = "A fact, or any RIF condition, with the prefixes and local names of the first rule file.")
    String condition = "";

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), json, or dot for Graphviz.")
    Format format = Format.TEXT;

    @Mixin
    ReasoningOptions options = new ReasoningOptions();

    @Override
    int run(Console console) {
        Inputs inputs = options.load(rules, console);
        Query query = Query.query(inputs.given(), Location.ofText("<query>", condition));
        console.report(query.warnings());
        TripleSource data = inputs.facts();
        QueryResult outcome = inputs.reason(budgets -> FreshExplanation.search(inputs.given(), data, query, budgets));
        console.report(outcome.warnings());
        inputs.showStatistics(outcome::statistics);
        // A proof stands whatever else is wrong, and that of rif:error() is how to find out what is.
        if (!outcome.holds()) {
            inputs.judge(outcome.inconsistencies());
        }
        Report report = FreshExplanation.explain(outcome, data, query, inputs.prefixes());
        console.print(
                switch (format) {
                    case TEXT -> report.text();
                    case JSON -> report.json();
                    case DOT -> report.dot();
                });
        if (outcome.holds()) {
            inputs.judge(outcome.inconsistencies());
            return ExitStatus.DONE;
        }
        console.report(outcome.incompleteness());
        return outcome.fails() ? ExitStatus.NO : ExitStatus.LIMIT;
    }
}
