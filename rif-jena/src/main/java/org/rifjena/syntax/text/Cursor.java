package org.rifjena.syntax.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;

/** A place in a text that knows its line and column. */
public final class Cursor {
    private final Source source;
    private final String text;
    private int offset;
    private int line = 1;
    private int lineStart;

    public Cursor(Source source) {
        this.source = source;
        this.text = source.text();
    }

    public int offset() {
        return offset;
    }

    public int line() {
        return line;
    }

    public int column() {
        return offset - lineStart + 1;
    }

    public boolean atEnd() {
        return offset >= text.length();
    }

    /** The character so many places ahead, or 0 past the end. */
    public char peek(int ahead) {
        return offset + ahead < text.length() ? text.charAt(offset + ahead) : 0;
    }

    public int codePoint(int ahead) {
        return offset + ahead < text.length() ? text.codePointAt(offset + ahead) : 0;
    }

    public boolean at(String prefix) {
        return text.startsWith(prefix, offset);
    }

    /** The length of the match that starts here, or -1. */
    public int match(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(offset, text.length());
        return matcher.lookingAt() ? matcher.end() - offset : -1;
    }

    /** How far ahead the next occurrence is, or -1. */
    public int find(String wanted) {
        int found = text.indexOf(wanted, offset);
        return found < 0 ? -1 : found - offset;
    }

    public void advance(int count) {
        for (int i = 0; i < count && offset < text.length(); i++) {
            char c = text.charAt(offset++);
            if (c == '\n' || (c == '\r' && peek(0) != '\n')) {
                line++;
                lineStart = offset;
            }
        }
    }

    public void skipLine() {
        while (!atEnd() && peek(0) != '\n' && peek(0) != '\r') {
            offset++;
        }
    }

    /** Moves to where a token or other span starts. */
    public void moveTo(int start, Span span) {
        offset = start;
        line = span.line();
        lineStart = start - span.column() + 1;
    }

    public String since(int start) {
        return text.substring(start, offset);
    }

    public Span ahead(int length) {
        return new Span(source, line, column(), line, column() + length);
    }

    public Span since(int startLine, int startColumn) {
        return new Span(source, startLine, startColumn, line, column());
    }
}
