package org.rifjena.program;

import java.util.stream.Stream;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;

/**
 * The source rule that a clause came from, for messages, statistics and proofs. Many clauses may share one.
 *
 * @param id the rule's identifier as its author wrote it, or empty
 * @param isUniversal whether it is a profile's rule that says what any term is that occurs: a property, a class and so on
 */
public record Origin(Kind kind, String id, Span span, boolean isUniversal) {
    /** Of the ids of the profiles' rules, and of the predicates that only they use. */
    public static final String PROFILE_NAMESPACE = "urn:rif-jena:profile#";

    public Origin(Kind kind, String id, Span span) {
        this(kind, id, span, false);
    }

    /** Who wrote a rule. */
    public enum Kind {
        USER,
        /** A rule of an entailment profile. */
        PROFILE,
        /** Part of the meaning of RIF itself, such as the transitivity of {@code ##}. */
        AXIOM
    }

    /** A message at the rule's place, whose first argument is the rule's name. */
    public Diagnostic about(Code code, Object... arguments) {
        return code.at(
                span, Stream.concat(Stream.of(describe()), Stream.of(arguments)).toArray());
    }

    /** The rule's name in a sentence. */
    public String describe() {
        return id.isEmpty() ? "the rule at " + span : "rule " + id;
    }
}
