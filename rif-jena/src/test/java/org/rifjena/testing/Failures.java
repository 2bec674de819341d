package org.rifjena.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.function.Executable;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;

/** Asserts how loading fails. */
public final class Failures {
    private Failures() {}

    /** The first error of an action that must fail with this code. */
    public static Diagnostic failsWith(Code code, Executable action) {
        RifException failure = assertThrows(RifException.class, action);
        Diagnostic error = failure.diagnostics().stream()
                .filter(Diagnostic::isError)
                .findFirst()
                .orElseThrow();
        assertThat(error.code()).as(failure.getMessage()).isEqualTo(code);
        return error;
    }
}
