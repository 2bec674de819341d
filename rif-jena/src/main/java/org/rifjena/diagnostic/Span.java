package org.rifjena.diagnostic;

/**
 * A stretch of a source. Lines and columns count from 1, columns in UTF-16 units, and the end is exclusive. Line 0
 * means the source as a whole.
 */
public record Span(Source source, int line, int column, int endLine, int endColumn) {
    /** The place of something that no text gave rise to. */
    public static final Span NONE = whole(Source.named(""));

    public static Span whole(Source source) {
        return new Span(source, 0, 0, 0, 0);
    }

    public static Span at(Source source, int line, int column) {
        return new Span(source, line, column, line, column + 1);
    }

    /** From the start of this span to the end of a later one. */
    public Span to(Span last) {
        return new Span(source, line, column, last.endLine, last.endColumn);
    }

    /** As {@code file:line:column}, or as much of that as is known. */
    @Override
    public String toString() {
        return line < 1 ? source.name() : source.name() + ":" + line + ":" + Math.max(column, 1);
    }
}
