package org.rifjena.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Source;
import org.rifjena.imports.RuleFiles;
import org.rifjena.io.Location;
import org.rifjena.query.Query;
import org.rifjena.syntax.RifReader;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rif query}. */
@Command(
        description = "Ask about the data and what follows from it.",
        footer = {
            "",
            "Examples:",
            "  rif query family.rifps --data family.ttl -q 'fam:Helene[fam:ancestor -> ?who]'",
            "  rif query family.rifps --data family.ttl --sparql 'SELECT * { fam:Helene fam:ancestor ?who }'",
            "  rif query family.rifps --data family.ttl --file ancestors.rq --format csv"
        })
final class QueryCommand extends RifCommand {
    @Parameters(paramLabel = "RULES", description = "RIF documents, in any syntax.")
    List<String> rules = new ArrayList<>();

    @ArgGroup(multiplicity = "1")
    Asked asked = new Asked();

    @Option(names = "--format", paramLabel = "table|tsv|csv|json", description = "Default: table.")
    TableFormat format = TableFormat.TABLE;

    @Mixin
    ReasoningOptions options = new ReasoningOptions();

    /** The ways to give the query. */
    static final class Asked {
        @Option(
                names = {"-q", "--condition"},
                paramLabel = "CONDITION",
                description = "A RIF condition, whose free variables are listed. Only what it needs is derived.")
        @Nullable
        String condition;

        @Option(names = "--sparql", paramLabel = "TEXT", description = "A SPARQL query. It has the rules' prefixes.")
        String sparql = "";

        @Option(names = "--file", paramLabel = "FILE", description = "A file that holds either kind of query.")
        @Nullable
        String file;
    }

    @Override
    int run(Console console) {
        Inputs inputs = options.load(rules, console);
        if (asked.condition != null) {
            return condition(Location.ofText("<query>", asked.condition), inputs, console);
        } else if (asked.file == null) {
            return sparql(Source.of("<query>", asked.sparql), inputs, console);
        }
        Location file = console.locate(asked.file, inputs.given().settings().locator());
        Source text = RuleFiles.read(file, (bytes, base) -> RifReader.source(bytes, file.name()));
        return Sparql.looksLike(text.text()) ? sparql(text, inputs, console) : condition(file, inputs, console);
    }

    private int condition(Location text, Inputs inputs, Console console) {
        return new Answering(inputs, console).answer(Query.query(inputs.given(), text), format);
    }

    private int sparql(Source text, Inputs inputs, Console console) {
        Sparql query = new Sparql(text, inputs.prefixes());
        inputs.given().requireListable();
        query.run(QueriedDataset.of(inputs), inputs.given().settings(), options.reading.allowRemote, format, console);
        return ExitStatus.DONE;
    }
}
