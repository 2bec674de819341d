package org.rifjena.syntax.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Severity;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Element;

/** One reading of one text, in any syntax: where its messages go, how deep it is, and what its names mean. */
public final class ReadContext {
    private static final int MAX_ERRORS = 100;

    private final Source source;
    private final boolean strict;
    private final Names names;
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final Set<Code> departures = new HashSet<>();
    private int errors;
    private int depth;
    private @Nullable Diagnostic suspect;

    /**
     * Starts a reading.
     *
     * @param location what relative IRIs resolve against, unless the text declares a base
     * @param prefixes the prefixes that hold unless the text declares them
     */
    public ReadContext(Source source, @Nullable String location, Map<String, String> prefixes, boolean strict) {
        this.source = source;
        this.strict = strict;
        this.names = new Names(this, location, prefixes);
    }

    public Source source() {
        return source;
    }

    public Names names() {
        return names;
    }

    /** A fresh, lenient context for the same text, to try a reading whose messages may be thrown away. */
    public ReadContext trial() {
        return names.trial();
    }

    /** Records a message and goes on, unless it is one error too many. The reading fails at its end after any error. */
    public void report(Diagnostic diagnostic) {
        diagnostics.add(diagnostic);
        if (diagnostic.isError() && ++errors == MAX_ERRORS) {
            throw failure(SyntaxCode.TOO_MANY_ERRORS.at(Span.whole(source), MAX_ERRORS));
        }
    }

    /** Reports a departure from the standard whose meaning is clear: once for each code, and as an error if strict. */
    public void depart(Code code, Span span, Object... arguments) {
        if (departures.add(code)) {
            report(code.at(span, arguments).withSeverity(strict ? Severity.ERROR : Severity.WARNING));
        }
    }

    /** Notes what is legal, but is the likely cause of any error after it, and then takes the place of all that follows. */
    public void suspect(Diagnostic cause) {
        suspect = suspect == null ? cause : suspect;
    }

    private List<Diagnostic> withSuspect(List<Diagnostic> found) {
        Diagnostic cause = suspect;
        if (cause == null
                || found.stream()
                        .noneMatch(later -> later.isError()
                                && later.span().line() >= cause.span().line())) {
            return found;
        }
        return Stream.concat(
                        found.stream()
                                .filter(earlier -> earlier.span().line() > 0
                                        && earlier.span().line() < cause.span().line()),
                        Stream.of(cause))
                .toList();
    }

    /** The exception that ends the reading here, with everything reported so far. */
    public RifException failure(Diagnostic last) {
        List<Diagnostic> all = new ArrayList<>(diagnostics());
        all.add(last);
        return new RifException(RifException.Kind.INPUT, withSuspect(all));
    }

    /** Goes one element deeper, or ends the reading at the limit. Pair it with {@link #leave}. */
    public void enter(Span span) {
        if (++depth > Element.MAX_DEPTH) {
            throw failure(SyntaxCode.NESTED_TOO_DEEPLY.at(span, Element.MAX_DEPTH));
        }
    }

    public void leave() {
        depth--;
    }

    public boolean hasErrors() {
        return errors > 0;
    }

    /** What has been reported, in the order of the text. */
    public List<Diagnostic> diagnostics() {
        return withSuspect(diagnostics.stream()
                .sorted(Comparator.comparingInt(
                                (Diagnostic found) -> found.span().line())
                        .thenComparingInt(found -> found.span().column()))
                .toList());
    }
}
