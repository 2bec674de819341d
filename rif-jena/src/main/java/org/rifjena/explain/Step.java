package org.rifjena.explain;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One step of a proof, in RIF.
 *
 * @param id its place in the proof, from 1
 * @param note why the fact follows, in words
 * @param bindings the values of the rule's variables, by their names
 * @param premises the ids of the steps that it rests on
 */
public record Step(
        int id,
        String fact,
        Kind kind,
        String note,
        @Nullable CitedRule rule,
        Map<String, String> bindings,
        List<Integer> premises) {
    /** How a fact follows. */
    public enum Kind {
        RULE("rule", ""),
        AXIOM("axiom", ""),
        ASSERTED("asserted", "asserted"),
        BUILT_IN("built-in", "computed"),
        ABSENCE("absence", "as nothing shows otherwise"),
        AGGREGATE("aggregate", ""),
        TRANSITIVITY("equality", "by a chain of equalities"),
        CONGRUENCE("equality", "as their parts are equal"),
        LIST_PARTS("equality", "as parts of equal lists"),
        PARTS("parts", "follows");

        final String label;
        final String note;

        Kind(String label, String note) {
            this.label = label;
            this.note = note;
        }
    }
}
