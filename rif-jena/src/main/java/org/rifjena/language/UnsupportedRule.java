package org.rifjena.language;

import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.Span;

/** Ends the translation of one rule that cannot run. It becomes an error, or a warning if such rules are skipped. */
public final class UnsupportedRule extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String reason;
    private final String hint;

    /** @param reason a clause about the rule, such as "it has a SERVICE" */
    public UnsupportedRule(String reason, String hint) {
        super(reason, null, false, false);
        this.reason = reason;
        this.hint = hint;
    }

    Diagnostic about(String rule, Span span, boolean skipped) {
        return (skipped ? LanguageCode.RULE_SKIPPED : LanguageCode.UNSUPPORTED_RULE).at(span, rule, reason, hint);
    }
}
