package org.rifjena.explain;

import org.rifjena.program.Origin;

/** A rule that an explanation refers to, and its text in the presentation syntax. An axiom of RIF has no text. */
public record CitedRule(Origin origin, String text) {
    /** As in {@code rule ex:uncle at family.rifps:7:5}. */
    String title() {
        if (origin.kind() == Origin.Kind.AXIOM) {
            return "RIF's axiom " + origin.id();
        }
        return origin.id().isEmpty() ? origin.describe() : origin.describe() + " at " + origin.span();
    }
}
