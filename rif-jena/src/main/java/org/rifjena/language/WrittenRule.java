package org.rifjena.language;

import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Const;
import org.rifjena.model.Namespaces;

/**
 * A rule as its author wrote it.
 *
 * @param language what messages call its language
 * @param name its IRI, or the name that {@link #named} makes; or null
 * @param text what proofs show
 */
public record WrittenRule(String language, @Nullable Const name, Span span, String text) {
    /** A name that is no IRI. Messages show it as it is. */
    public static Const named(String name) {
        return Const.iri(Namespaces.BARE + name.replaceAll("[\\x00-\\x20<>\"]", "_"));
    }
}
