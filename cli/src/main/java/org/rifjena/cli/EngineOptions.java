package org.rifjena.cli;

import org.jspecify.annotations.Nullable;
import org.rifjena.Rif;
import picocli.CommandLine.Option;

/** The options that decide which rules can run. */
final class EngineOptions {
    @Option(
            names = "--engine",
            paramLabel = "indexed|jena",
            description = "Default: indexed. Jena's own engine is much slower.")
    String engine = "indexed";

    @Option(
            names = "--semantics",
            paramLabel = "well-founded|stable",
            description = "Under stable, what holds in every stable model. Default: well-founded, unless the rules say"
                    + " Dialect(CASPD).")
    @Nullable
    String semantics;

    Rif.Builder addTo(Rif.Builder builder) {
        return (semantics == null ? builder : builder.semantics(semantics)).engine(engine);
    }
}
