package org.rifjena.diagnostic;

import java.util.Optional;
import java.util.stream.IntStream;

/** A named text that messages point into. Two sources are equal only if they are the same object. */
public final class Source {
    private final String name;
    private final String text;
    private final int[] lineStarts;

    private Source(String name, String text) {
        this.name = name;
        this.text = text;
        this.lineStarts = IntStream.rangeClosed(0, text.length())
                .filter(offset -> startsLine(text, offset))
                .toArray();
    }

    /** A source whose lines can be shown. The name is the one that the user gave: a path or a URL. */
    public static Source of(String name, String text) {
        return new Source(name, text);
    }

    /** A source whose text is not kept, such as a large data file. */
    public static Source named(String name) {
        return new Source(name, "");
    }

    private static boolean startsLine(String text, int offset) {
        if (offset == 0) {
            return true;
        }
        char before = text.charAt(offset - 1);
        return before == '\n' || (before == '\r' && !text.startsWith("\n", offset));
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    /** The line with this number, counted from 1, without its line break. */
    public Optional<String> line(int number) {
        if (text.isEmpty() || number < 1 || number > lineStarts.length) {
            return Optional.empty();
        }
        int end = number < lineStarts.length ? lineStarts[number] : text.length();
        return Optional.of(text.substring(lineStarts[number - 1], end).stripTrailing());
    }

    @Override
    public String toString() {
        return name;
    }
}
