package org.rifjena.model;

import java.util.Optional;

/** How messages, statistics and proofs refer to a rule. */
public final class Rules {
    private Rules() {}

    /** The id in the annotation of a rule or of the clause under its {@code Forall}. */
    public static Optional<Const> id(Term rule) {
        return id(rule.meta()).or(() -> rule instanceof Forall forall ? id(forall.formula()) : Optional.empty());
    }

    /** The id in an annotation, or else the object of its metadata. */
    public static Optional<Const> id(Meta meta) {
        if (meta.id() != null) {
            return Optional.of(meta.id());
        }
        for (Frame frame : meta.frames()) {
            if (frame.object() instanceof Const object && !object.isLiteral()) {
                return Optional.of(object);
            }
        }
        return Optional.empty();
    }
}
