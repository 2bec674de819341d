package org.rifjena.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonArray;
import org.apache.jena.atlas.json.JsonObject;
import org.jspecify.annotations.Nullable;
import org.rifjena.CheckReport;
import org.rifjena.Rif;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Dialect;
import org.rifjena.spi.ExitStatus;
import org.rifjena.spi.Hints;
import org.rifjena.spi.JsonReports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rif check}. */
@Command(
        description = "Find faults and likely slips in rules, and name the least dialect that holds them.",
        footer = {
            "",
            "Examples:",
            "  rif check family.rifps",
            "  rif check --dialect core --strict rules/*.rif",
            "  rif check family.rifps --data family.ttl --format json"
        })
final class CheckCommand extends RifCommand {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "RIF documents. Each is checked with its imports; with --data, all are checked together.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--dialect",
            paramLabel = "core|bld|fld",
            description = "Refuse what is outside it. With fld, what rif run would refuse is only a warning.")
    @Nullable
    Named dialect;

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
    Format format = Format.TEXT;

    @Mixin
    DataOptions data = new DataOptions();

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    private final Set<Diagnostic> found = new LinkedHashSet<>();
    private final Map<String, Dialect> passed = new LinkedHashMap<>();

    /** The standard dialects. */
    enum Named {
        CORE,
        BLD,
        FLD;

        Dialect dialect() {
            return this == CORE ? Dialect.CORE : this == BLD ? Dialect.BLD : Dialect.FLD;
        }
    }

    /** The forms of the report. */
    enum Format {
        TEXT,
        JSON
    }

    @Override
    int run(Console console) {
        for (List<String> together :
                data.isEmpty() ? files.stream().map(List::of).toList() : List.of(files)) {
            Rif.Builder builder =
                    data.addTo(reading.builder(), "union").dialect(dialect == null ? Dialect.LP : dialect.dialect());

            try {
                check(together, engine.addTo(builder), console);
            } catch (RifException failure) {
                found.addAll(failure.diagnostics());
            }
        }
        boolean ok = found.stream().noneMatch(Diagnostic::isError);
        if (format == Format.JSON) {
            console.print(json(ok).strip() + "\n");
        } else {
            console.report(List.copyOf(found));
            passed.forEach((file, least) -> console.print(file + ": ok, in the dialect " + least.name() + "\n"));
        }
        return ok ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
    }

    private void check(List<String> names, Rif.Builder builder, Console console) {
        names.forEach(name -> builder.rules(console.locate(name, builder)));
        CheckReport report = builder.check(data.inputs(builder, console));
        found.addAll(report.diagnostics());
        report.leastDialect().ifPresent(least -> names.forEach(name -> passed.put(name, least)));
    }

    private String json(boolean ok) {
        JsonArray dialects = new JsonArray();
        passed.forEach((file, least) ->
                dialects.add(JSON.buildObject(entry -> entry.pair("file", file).pair("dialect", least.name()))));
        JsonObject report = new JsonObject();
        report.put("ok", ok);
        report.put("passed", dialects);
        report.put("diagnostics", JsonReports.diagnostics(Hints.FLAGS.reword(List.copyOf(found))));
        return JSON.toString(report);
    }
}
