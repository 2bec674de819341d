package org.rifjena.diagnostic;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.jena.shared.JenaException;
import org.jspecify.annotations.Nullable;

/** Bad input, a limit or an inconsistency. It carries the diagnostics that say what went wrong, and where. */
public final class RifException extends JenaException {
    /** What kind of failure it is. */
    public enum Kind {
        /** Rules, data or settings are wrong, or ask for something that is not supported. */
        INPUT,
        /** Reasoning reached a limit of facts, memory or time, or was cancelled. */
        LIMIT,
        /** The rules and the data contradict each other. */
        INCONSISTENT
    }

    private final Kind kind;
    private final List<Diagnostic> diagnostics;

    public RifException(Kind kind, List<Diagnostic> diagnostics, @Nullable Throwable cause) {
        super(diagnostics.stream().map(Diagnostic::render).collect(Collectors.joining("\n")), cause);
        this.kind = kind;
        this.diagnostics = List.copyOf(diagnostics);
    }

    public RifException(Kind kind, List<Diagnostic> diagnostics) {
        this(kind, diagnostics, null);
    }

    /** A failure over bad input. */
    public RifException(Diagnostic diagnostic) {
        this(Kind.INPUT, List.of(diagnostic));
    }

    public Kind kind() {
        return kind;
    }

    /** At least one error, and the warnings that were found with it. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
