package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code Import(<location> <profile>)}: a RIF document, or with a profile an RDF graph. Both are resolved IRIs. */
public record Import(String location, @Nullable String profile, Meta meta) implements Element {
    public Import {
        Objects.requireNonNull(location, "location");
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Element> children() {
        return List.of();
    }
}
