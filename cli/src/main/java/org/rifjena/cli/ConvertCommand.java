package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.jena.riot.Lang;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.spi.ExitStatus;
import org.rifjena.spi.Internals;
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
            description = "The presentation syntax, RIF XML, RIF in RDF, or rules for Jena's own reasoner.")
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
        Rif.Builder builder = reading.builder();
        output.check(reading.sources(target == Target.JENA ? List.of(file) : List.of(), builder));
        Input input = console.locate(file, builder);
        String text = switch (target) {
            case PS -> Rif.write(builder.parse(input, console::message));
            case XML -> Rif.writeXml(builder.parse(input, console::message));
            case TTL -> Rif.writeRdf(builder.parse(input, console::message), Lang.TURTLE);
            case JENA -> jenaRules(builder.rules(input).build(), console);
        };
        output.write(console, out -> out.write(text.getBytes(UTF_8)));
        return ExitStatus.DONE;
    }

    private String jenaRules(RuleSet rules, Console console) {
        output.spare(rules.locations());
        console.report(rules.warnings());
        return Internals.jenaRules(rules, console::message);
    }
}
