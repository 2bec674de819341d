package org.rifjena.diagnostic;

import static org.rifjena.diagnostic.Severity.ERROR;

/** Messages about custom externals. */
@SuppressWarnings("ImmutableEnumChecker") // A Template is a record of immutable parts.
public enum ExternalCode implements Code {
    EXTERNAL_CONFLICT(
            ERROR,
            "the custom external <{0}> {1}",
            "give it an IRI of its own, with one kind, one arity and one piece of code for each binding pattern"),
    EXTERNALS_NOT_LOADED(
            ERROR,
            "a provider of externals on the class path could not be loaded: {0}",
            "check the classes named in META-INF/services/org.rifjena.external.ExternalsProvider");

    private final Template template;

    ExternalCode(Severity severity, String message, String hint) {
        this.template = new Template(severity, message, hint);
    }

    @Override
    public Diagnostic at(Span span, Object... arguments) {
        return template.at(this, span, arguments);
    }
}
