package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;

/** Messages from the search for a proof. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum ExplainCode implements Code {
    NO_PROOF(
            ERROR,
            "this holds, but no proof of it was found",
            "a step may rest on a test of names that were later found equal; ask for the facts that it follows from");

    private final Template template;

    ExplainCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
