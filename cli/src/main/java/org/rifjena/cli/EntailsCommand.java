package org.rifjena.cli;

import java.io.File;
import java.util.List;
import java.util.regex.Pattern;
import org.rifjena.io.Location;
import org.rifjena.query.Query;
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
        Inputs inputs = options.load(List.of(premise), console);
        Location location = FORMULA.matcher(conclusion).find() && !new File(conclusion).exists()
                ? Location.ofText("<conclusion>", conclusion)
                : console.locate(conclusion, inputs.given().settings().locator());
        return new Answering(inputs, console).answer(Query.conclusion(inputs.given(), location), TableFormat.TABLE);
    }
}
