package org.rifjena.cli;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.json.JSON;
import org.rifjena.BatchJob;
import org.rifjena.Explanation;
import org.rifjena.diagnostic.RifException;
import org.rifjena.spi.ExitStatus;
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

    @Parameters(paramLabel = "RULES", description = "Rule files: RIF in any syntax, or another rule language.")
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
        BatchJob batch = options.load(rules, options.builder(), console);
        Explanation explanation = Progress.during(console, batch, it -> it.explain(condition));
        console.print(
                switch (format) {
                    case TEXT -> explanation.text();
                    case JSON -> explanation.json();
                    case DOT -> explanation.dot();
                });
        // A proof stands whatever else is wrong, and that of rif:error() is how to find out what is.
        if (!explanation.inconsistencies().isEmpty() && !"warn".equalsIgnoreCase(options.onInconsistency)) {
            throw new RifException(RifException.Kind.INCONSISTENT, explanation.inconsistencies());
        }
        return ExitStatus.of(explanation.verdict());
    }
}
