package org.rifjena.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a document declares about its own spelling. The IRIs in its tree are already expanded and resolved.
 *
 * @param base the IRI of its {@code Base} directive
 * @param prefixes prefix names, without the colon, and their IRIs, in the order declared
 * @param signatures its {@code :- signature} declarations
 * @param core2007 whether it is written as the Core draft of 2007, in which a symbol may have several contexts
 */
public record Prologue(
        @Nullable String base, Map<String, String> prefixes, List<SortSignature> signatures, boolean core2007) {
    public static final Prologue EMPTY = new Prologue(null, Map.of(), List.of(), false);

    public Prologue {
        prefixes = Collections.unmodifiableMap(new LinkedHashMap<>(prefixes));
        signatures = List.copyOf(signatures);
    }
}
