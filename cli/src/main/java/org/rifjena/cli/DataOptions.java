package org.rifjena.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.spi.CommandLines;
import picocli.CommandLine.Option;

/** The options that give the facts that rules work on, and their meaning. */
final class DataOptions {
    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "RDF or OWL in any syntax: a file, compressed or not, an archive or a folder; - for standard"
                    + " input. Repeatable.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--table",
            paramLabel = "NAMESPACE=FILE",
            description = "CSV or TSV. Each row is a blank node, and each cell a string under NAMESPACE + header."
                    + " NAMESPACE is an IRI or a prefix such as ex:. Repeatable.")
    List<String> tables = new ArrayList<>();

    @Option(
            names = "--profile",
            paramLabel = "PROFILE",
            description = "What the data means: simple, rdf, rdfs, d, owl-rdf-based or owl-direct. Default: the"
                    + " highest that the rules import with, else simple.")
    @Nullable
    String profile;

    @Option(
            names = "--graphs",
            paramLabel = "CHOICE",
            parameterConsumer = GraphWords.class,
            description = "The graphs that the rules see: default, union, their IRIs, or each (every graph apart,"
                    + " with the graphs that follow shared). Default: union; for serve, default.")
    List<String> graphs = new ArrayList<>();

    @Option(names = "--annotations", description = "Load the frames of annotations as facts.")
    boolean annotations;

    /** @param unchosen the graphs to read if the user did not choose */
    Rif.Builder addTo(Rif.Builder builder, String unchosen) {
        if (profile != null) {
            builder.profile(profile);
        }
        return builder.graphs((graphs.isEmpty() ? List.of(unchosen) : graphs).toArray(String[]::new))
                .annotations(annotations);
    }

    /** The names of the files of data and of tables. */
    List<String> allFiles() {
        return Stream.concat(files.stream(), tableFiles().stream()).toList();
    }

    List<String> tableFiles() {
        return tables.stream()
                .map(table -> table.substring(table.indexOf('=') + 1))
                .toList();
    }

    boolean isEmpty() {
        return files.isEmpty() && tables.isEmpty();
    }

    /** The tables come last, as their namespaces may be prefixes of the data. */
    List<Input> inputs(Rif.Builder builder, Console console) {
        List<Input> inputs = new ArrayList<>();
        files.stream().distinct().forEach(file -> inputs.add(console.locate(file, builder)));
        for (String table : new LinkedHashSet<>(tables)) {
            CommandLines.split(
                    table,
                    table.indexOf('='),
                    "--table",
                    "NAMESPACE=FILE",
                    (namespace, file) ->
                            inputs.add(console.locate(file, builder).asTable(namespace)));
        }
        return inputs;
    }
}
