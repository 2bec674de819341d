package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A RIF document. {@code dialect} is the name in its {@code Dialect} directive. Equality ignores the prologue, which
 * says how the document was spelt.
 */
public record Document(
        @Nullable String dialect,
        Prologue prologue,
        List<Import> imports,
        @Nullable Group payload,
        Meta meta) implements Element {
    public Document {
        Objects.requireNonNull(prologue, "prologue");
        imports = List.copyOf(imports);
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Element> children() {
        return Stream.<Element>concat(imports.stream(), Stream.ofNullable(payload))
                .toList();
    }

    /** Every rule and fact, in order, without the groups around them. */
    public List<Term> formulas() {
        return payload == null ? List.of() : payload.formulas();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Document that
                && Objects.equals(dialect, that.dialect)
                && imports.equals(that.imports)
                && Objects.equals(payload, that.payload)
                && meta.equals(that.meta);
    }

    @Override
    public int hashCode() {
        return Objects.hash(dialect, imports, payload, meta);
    }
}
