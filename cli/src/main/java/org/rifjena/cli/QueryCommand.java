package org.rifjena.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.Answers;
import org.rifjena.BatchJob;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RifQuery;
import org.rifjena.diagnostic.Source;
import org.rifjena.spi.ExitStatus;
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
    @Parameters(paramLabel = "RULES", description = "Rule files: RIF in any syntax, or another rule language.")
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
        Rif.Builder builder = options.builder();
        BatchJob batch = options.load(rules, builder, console);
        if (asked.condition != null) {
            return condition(RifQuery.of(asked.condition), batch, console);
        } else if (asked.file == null) {
            return sparql(Source.of("<query>", asked.sparql), batch, console);
        }
        Input file = console.locate(asked.file, builder);
        Source text = file.text();
        return Sparql.looksLike(text.text())
                ? sparql(text, batch, console)
                : condition(RifQuery.of(file), batch, console);
    }

    private int condition(RifQuery query, BatchJob batch, Console console) {
        Answers answers = Progress.during(console, batch, it -> it.query(query));
        return format.write(answers, batch.prefixes(), console);
    }

    private int sparql(Source text, BatchJob batch, Console console) {
        Sparql query = new Sparql(text, batch.prefixes());
        query.run(Progress.during(console, batch, BatchJob::dataset), options, format, console);
        return ExitStatus.DONE;
    }
}
