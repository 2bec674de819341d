package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.jena.riot.Lang;
import org.rifjena.backend.jena.JenaRules;
import org.rifjena.check.Checker;
import org.rifjena.imports.RuleFiles;
import org.rifjena.io.Location;
import org.rifjena.model.Document;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.syntax.RifReader;
import org.rifjena.syntax.RifWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rif convert}. */
@Command(
        description = "Write a RIF document in another syntax.",
        footer = {
            "",
            "Examples:",
            "  rif convert family.rifps --to xml -o family.rif",
            "  rif convert family.rif --to ps",
            "  rif convert family.rifps --to jena"
        })
final class ConvertCommand extends RifCommand {
    @Parameters(paramLabel = "FILE", description = "A RIF document, in any syntax; - for standard input.")
    String file = "";

    @Option(
            names = "--to",
            required = true,
            paramLabel = "ps|xml|ttl|jena",
            description = "The presentation syntax, RIF XML, RIF in RDF, or (for reading) the generated Jena rules.")
    Target target = Target.PS;

    @Mixin
    Output output = new Output();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    /** What a document can be written as. */
    enum Target {
        PS,
        XML,
        TTL,
        JENA
    }

    @Override
    int run(Console console) {
        output.check(target == Target.JENA ? List.of(file) : List.of());
        Settings settings = reading.settings().build();
        Location location = console.locate(file, settings.locator());
        String text = switch (target) {
            case PS -> RifWriter.ps(read(location, settings, console));
            case XML -> RifWriter.xml(read(location, settings, console));
            case TTL -> RifWriter.rdf(read(location, settings, console), Lang.TURTLE);
            case JENA -> jenaRules(Rulebase.load(List.of(location), settings), console);
        };
        output.write(console, out -> out.write(text.getBytes(UTF_8)));
        return ExitStatus.DONE;
    }

    private static Document read(Location location, Settings settings, Console console) {
        RifReader reader = new RifReader(settings.prefixes(), settings.strict(), it -> console.report(List.of(it)));
        return Checker.modernised(
                RuleFiles.read(location, (text, base) -> reader.document(text, location.name(), base)));
    }

    private static String jenaRules(Rulebase rulebase, Console console) {
        console.report(rulebase.warnings());
        return JenaRules.print(rulebase.translation().program(), rulebase.prefixes());
    }
}
