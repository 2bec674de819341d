package org.rifjena.engine.strata;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.engine.Snapshot;

/**
 * Where an evaluation ended.
 *
 * @param facts what is true, as the inner engine has it
 * @param possible what is true or undefined, if the rules had a cycle through {@code Naf}
 * @param isComplete false if it stopped at a goal
 */
record Outcome(
        Snapshot facts, @Nullable Snapshot possible, Strata strata, List<Diagnostic> warnings, boolean isComplete) {
    /** Whether its answers may hold each other up or do harm once out of date, so that a change starts without them. */
    boolean isFragile() {
        return possible != null || !isComplete || !strata.feedingEquality().isEmpty() || strata.boundsRecursion();
    }

    Snapshot snapshot() {
        return warnings.isEmpty() && possible == null
                ? facts
                : new ThreeValued(facts, possible == null ? facts : possible, warnings);
    }
}
