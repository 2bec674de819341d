package org.rifjena.diagnostic;

import java.util.Locale;

/** One located, coded message with a way out. Make one with {@link Code#at}. */
public record Diagnostic(Code code, Severity severity, Span span, String message, String hint) {
    /** How much of a long line is shown on each side of the caret. */
    private static final int CONTEXT = 100;

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    public Diagnostic withSeverity(Severity other) {
        return new Diagnostic(code, other, span, message, hint);
    }

    public Diagnostic withHint(String other) {
        return new Diagnostic(code, severity, span, message, other);
    }

    /** This message with the id of the rule that it is about. */
    public Diagnostic inRule(String id) {
        return new Diagnostic(code, severity, span, "in rule " + id + ": " + message, hint);
    }

    /** The text for a person: {@code file:line:column: error[CODE]: message}, the line, a caret and the way out. */
    public String render() {
        StringBuilder out = new StringBuilder(span.toString());
        out.append(out.isEmpty() ? "" : ": ").append(severity.name().toLowerCase(Locale.ROOT));
        out.append('[').append(code.name()).append("]: ").append(message);
        span.source().line(span.line()).ifPresent(line -> appendExcerpt(out, line));
        if (!hint.isEmpty()) {
            out.append("\n  hint: ").append(hint);
        }
        // Users' text must not steer the terminal that shows it.
        return out.toString().replaceAll("[\\p{Cc}&&[^\\n\\t]]", "\uFFFD");
    }

    private void appendExcerpt(StringBuilder out, String line) {
        int caret = Math.min(Math.max(span.column() - 1, 0), line.length());
        int from = Math.max(0, caret - CONTEXT);
        int to = Math.min(line.length(), caret + CONTEXT);
        int end = span.endLine() == span.line() ? Math.min(span.endColumn() - 1, to) : to;
        String before = (from > 0 ? "..." : "") + line.substring(from, caret);
        out.append("\n  ").append(before).append(line, caret, to).append(to < line.length() ? "..." : "");
        out.append("\n  ").append(before.replaceAll("[^\\t]", " ")).append("^".repeat(Math.max(1, end - caret)));
    }

    @Override
    public String toString() {
        return render();
    }
}
