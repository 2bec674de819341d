package org.rifjena.cli;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.rifjena.BatchJob;
import org.rifjena.Input;
import org.rifjena.Rif;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code rif entails}. */
@Command(
        description = "Say whether rules and data entail a conclusion: yes, no or unknown.",
        footer = {
            "",
            "Examples:",
            "  rif entails premise.rif conclusion.rif",
            "  rif entails family.rifps expected.ttl --data family.ttl",
            "  rif entails family.rifps 'Exists ?x (?x[fam:ancestor -> ?x])' --data family.ttl",
            "",
            "Exit status: 0 yes; 1 no; 2 bad input; 3 unknown."
        })
final class EntailsCommand extends RifCommand {
    /** Every formula but a bare constant has one of these, and the name of a file or a URL seldom does. */
    private static final Pattern FORMULA = Pattern.compile("[)\\]]\\s*$|\\s(#|##|=)\\s");

    @Parameters(index = "0", paramLabel = "PREMISE", description = "A RIF document, in any syntax.")
    String premise = "";

    @Parameters(
            index = "1",
            paramLabel = "CONCLUSION",
            description = "A file with a closed RIF condition or an RDF graph, or the condition itself.")
    String conclusion = "";

    @Mixin
    ReasoningOptions options = new ReasoningOptions();

    @Override
    int run(Console console) {
        Rif.Builder builder = options.builder();
        BatchJob batch = options.load(List.of(premise), builder, console);
        Input goal = FORMULA.matcher(conclusion).find() && !new File(conclusion).exists()
                ? Input.ofText("<conclusion>", conclusion)
                : console.locate(conclusion, builder);
        return TableFormat.TABLE.write(Progress.during(console, batch, it -> it.entails(goal)), Map.of(), console);
    }
}
