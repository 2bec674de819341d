package org.rifjena.syntax.rdf;

import java.util.Iterator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** RIOT reports a string or an IRI that is never closed where it gave up. This finds where the token starts. */
public enum OpenToken {
    /** The line break has been counted, so the token is on the line before. */
    ON_LINE_BEFORE,
    ON_SAME_LINE,
    /** A string in three quotes, which has run to the end of the text. */
    LONG_STRING;

    private static final Pattern CLOSED =
            Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|<<|<[^<>]*+>|\\\\.|[^\"'<\\\\]++");

    /** The kind of open token that a message of RIOT is about, if it is about one. */
    public static Optional<OpenToken> of(String message) {
        if (message.startsWith("Broken long string")) {
            return Optional.of(LONG_STRING);
        }
        if (!message.startsWith("Broken token") && !message.startsWith("Broken IRI")) {
            return Optional.empty();
        }
        return Optional.of(
                message.startsWith("Broken token (newline") || message.startsWith("Broken IRI (newline")
                        ? ON_LINE_BEFORE
                        : ON_SAME_LINE);
    }

    /** Where a token starts. */
    public record Start(long line, int column) {}

    /** Finds the token among the lines of the text, given the line that RIOT reports. */
    public Optional<Start> find(Iterator<String> lines, long reported) {
        Optional<Start> found = Optional.empty();
        for (long number = 1; lines.hasNext() && (this == LONG_STRING || number <= line(reported)); number++) {
            String text = lines.next();
            if (this == LONG_STRING ? column(text) > 0 : number == line(reported)) {
                found = Optional.of(new Start(number, column(text)));
            }
        }
        return found;
    }

    /** The line of the token, as far as that is known without the text. */
    public long line(long reported) {
        return this == ON_LINE_BEFORE ? reported - 1 : reported;
    }

    private int column(String line) {
        if (this == LONG_STRING) {
            return Math.max(line.lastIndexOf("\"\"\""), line.lastIndexOf("'''")) + 1;
        }
        Matcher closed = CLOSED.matcher(line);
        int at = 0;
        while (closed.region(at, line.length()).lookingAt()) {
            at = closed.end();
        }
        return at + 1;
    }
}
