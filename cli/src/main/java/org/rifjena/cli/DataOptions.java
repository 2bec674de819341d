package org.rifjena.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.Input;
import org.rifjena.Rif;
import picocli.CommandLine.Option;

/** The options that give the facts that rules work on, and their meaning. */
final class DataOptions {
    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "RDF in any syntax, gzipped or not; - for standard input. Repeatable.")
    List<String> files = new ArrayList<>();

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

    List<Input> inputs(Rif.Builder builder, Console console) {
        return files.stream()
                .distinct()
                .map(file -> console.locate(file, builder))
                .toList();
    }
}
