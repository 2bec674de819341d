package org.rifjena.cli;

import java.util.ArrayList;
import java.util.List;
import org.rifjena.Rif;
import picocli.CommandLine.Option;

/** The options that choose which conclusions are written. */
final class ListingOptions {
    @Option(names = "--only", paramLabel = "PREDICATE", description = "Only this predicate's conclusions. Repeatable.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--conclusions",
            paramLabel = "rules|useful|all",
            description = "Those of your own rules; all but a profile's trivial ones (the default); or all.")
    String conclusions = "useful";

    Rif.Builder addTo(Rif.Builder builder) {
        return builder.conclusions(conclusions).only(only.toArray(String[]::new));
    }
}
