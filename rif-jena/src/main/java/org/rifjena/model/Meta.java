package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Span;

/**
 * What an element has beside its meaning: its place, and its annotation {@code (* id metadata *)}. The metadata is a
 * frame or an {@link And} of frames. Equality ignores the place, so equal trees may come from different files.
 */
public record Meta(Span span, @Nullable Const id, @Nullable Term metadata) {
    /** No place and no annotation. */
    public static final Meta NONE = at(Span.NONE);

    public Meta {
        Objects.requireNonNull(span, "span");
        if (metadata != null && !isMetadata(metadata)) {
            throw new IllegalArgumentException("metadata is a frame or an And of frames");
        }
    }

    public static Meta at(Span span) {
        return new Meta(span, null, null);
    }

    /** Whether a formula has the form of metadata. */
    public static boolean isMetadata(Term formula) {
        return formula instanceof Frame
                || (formula instanceof And and && and.formulas().stream().allMatch(Frame.class::isInstance));
    }

    public boolean isAnnotated() {
        return id != null || metadata != null;
    }

    /** The frames of the metadata. */
    public List<Frame> frames() {
        if (metadata instanceof And and) {
            return and.formulas().stream().map(Frame.class::cast).toList();
        }
        return metadata instanceof Frame frame ? List.of(frame) : List.of();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Meta that && Objects.equals(id, that.id) && Objects.equals(metadata, that.metadata);
    }

    @Override
    public int hashCode() {
        return 31 * Objects.hashCode(id) + Objects.hashCode(metadata);
    }

    @Override
    public String toString() {
        return isAnnotated() ? "(* " + id + " " + metadata + " *)" : "-";
    }
}
