package org.rifjena.syntax.ps;

import org.rifjena.diagnostic.Diagnostic;

/** Leaves the sentence being parsed, so that parsing can go on with the next. */
final class SyntaxError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Diagnostic diagnostic;

    SyntaxError(Diagnostic diagnostic) {
        super(diagnostic.message(), null, false, false);
        this.diagnostic = diagnostic;
    }

    Diagnostic diagnostic() {
        return diagnostic;
    }
}
