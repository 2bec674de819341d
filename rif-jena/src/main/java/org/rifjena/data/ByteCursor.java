package org.rifjena.data;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/**
 * A place in the bytes of Turtle or N-Triples, which knows where tokens and statements end, but not what they mean. The
 * bytes end with a zero, which no plain token holds.
 */
final class ByteCursor {
    private static final boolean[] IN_NAME = new boolean[256];
    private static final boolean[] IN_IRI = new boolean[256];
    private static final boolean[] IN_STRING = new boolean[256];

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** A word with 1 in each byte. */
    private static final long ONES = 0x0101010101010101L;

    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    static {
        for (int c = 0; c < 256; c++) {
            IN_NAME[c] = c > 0x7F || Character.isLetterOrDigit(c) || "_:.%+-".indexOf(c) >= 0;
            IN_IRI[c] = c > ' ' && c != '<' && c != '>';
            IN_STRING[c] = c != 0 && c != '"' && c != '\\' && c != '\n' && c != '\r';
        }
    }

    private byte[] bytes = new byte[1];
    private int at;
    private int lines;

    static String decode(byte[] bytes, int from, int to) throws CharacterCodingException {
        return StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes, from, to - from))
                .toString();
    }

    /** Eight bytes, the first of them lowest. */
    private static long word(byte[] bytes, int at) {
        return (long) WORDS.get(bytes, at);
    }

    /** A hash of a part of an array. It takes eight bytes at a time, since each step has to wait for the one before. */
    static int hash(byte[] bytes, int from, int to) {
        long hash = (long) to - from;
        if (to - from < Long.BYTES) {
            for (int at = from; at < to; at++) {
                hash = hash << Byte.SIZE | (bytes[at] & 0xFF);
            }
        } else {
            for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
                hash = Long.rotateLeft((hash + word(bytes, at)) * SPREAD, 29);
            }
            hash += word(bytes, to - Long.BYTES);
        }
        hash *= SPREAD;
        return (int) (((hash ^ hash >>> Integer.SIZE) * SPREAD) >>> Integer.SIZE);
    }

    void moveTo(byte[] buffer, int position) {
        bytes = buffer;
        at = position;
        lines = 0;
    }

    byte[] bytes() {
        return bytes;
    }

    int position() {
        return at;
    }

    /** The line feeds between tokens since {@link #moveTo}. */
    int linesPassed() {
        return lines;
    }

    boolean isAt(char c) {
        return bytes[at] == c;
    }

    /** Passes a mark of punctuation, if it is next, and the space after it. */
    boolean take(char mark) {
        if (!skip(mark)) {
            return false;
        }
        skipSpace();
        return true;
    }

    /** Passes a full stop and the end of its line, if they are next. */
    boolean takeFullStop() {
        if (!isAt('.')) {
            return false;
        }
        do {
            at++;
        } while (isAt(' ') || isAt('\t'));
        skipComment();
        skip('\r');
        if (!skip('\n')) {
            return false;
        }
        lines++;
        return true;
    }

    void skipSpace() {
        for (skipComment(); isAt(' ') || isAt('\n') || isAt('\t') || isAt('\r'); skipComment()) {
            lines += bytes[at++] == '\n' ? 1 : 0;
        }
    }

    /** A comment with bytes beyond ASCII stays where it is, so that nothing is passed over undecoded. */
    private void skipComment() {
        if (isAt('#')) {
            int end = at;
            while (bytes[end] > 0 && bytes[end] != '\n' && bytes[end] != '\r') {
                end++;
            }
            at = bytes[end] > 0 ? end : at;
        }
    }

    /** Passes an IRI in angle brackets, or says false. */
    boolean skipIri() {
        int from = at + 1;
        while (from + Long.BYTES <= bytes.length) {
            long word = word(bytes, from);
            // The lowest bit that is set is in the first byte that is a space or less, or an angle bracket.
            long brackets = (word | 2 * ONES) ^ ('>' * ONES);
            long stops = (((word - '!' * ONES) & ~word) | ((brackets - ONES) & ~brackets)) & (ONES << 7);
            if (stops != 0) {
                from += Long.numberOfTrailingZeros(stops) / Byte.SIZE;
                break;
            }
            from += Long.BYTES;
        }
        at = end(IN_IRI, from);
        return skip('>');
    }

    /** Passes the characters of a prefixed name, a label, a number or a keyword, or says false if there are none. */
    boolean skipName() {
        int start = at;
        at = end(IN_NAME, at);
        while (at > start && bytes[at - 1] == '.') {
            at--;
        }
        return at > start;
    }

    /** Passes a string in one pair of double quotes, or says false. */
    boolean skipString() {
        at = end(IN_STRING, at + 1);
        while (isAt('\\') && bytes[at + 1] > ' ') {
            at = end(IN_STRING, at + 2);
        }
        return skip('"') && !isAt('"');
    }

    boolean skip(char c) {
        if (!isAt(c)) {
            return false;
        }
        at++;
        return true;
    }

    private int end(boolean[] allowed, int from) {
        byte[] text = bytes;
        int end = from;
        while (allowed[text[end] & 0xFF]) {
            end++;
        }
        return end;
    }

    /**
     * Moves past the next full stop that ends a line and stands in no IRI, string or comment. In valid text that is the end
     * of a statement.
     *
     * @return false if there is none before the limit
     */
    boolean skipStatement(int limit) {
        boolean afterStop = false;
        while (at < limit) {
            byte next = bytes[at++];
            switch (next) {
                case '\n' -> {
                    if (afterStop) {
                        return true;
                    }
                }
                case ' ', '\t', '\r' -> {}
                case '#' -> skipTo('\n', limit);
                case '\\' -> at++;
                case '<' -> {
                    if (!skip('<')) {
                        skipTo('>', limit);
                    }
                }
                case '"', '\'' -> skipQuoted(next, limit);
                default -> {}
            }
            afterStop = next == '.' || (afterStop && (next == ' ' || next == '\t' || next == '\r' || next == '#'));
        }
        return false;
    }

    /** Stops before a character or the end of the line. */
    private void skipTo(char last, int limit) {
        while (at < limit && !isAt(last) && !isAt('\n') && !isAt('\r')) {
            at++;
        }
    }

    private void skipQuoted(byte quote, int limit) {
        boolean isLong = at + 1 < limit && bytes[at] == quote && bytes[at + 1] == quote;
        at += isLong ? 2 : 0;
        for (int wanted = isLong ? 3 : 1, run = 0; run < wanted && at < limit && (isLong || !isAt('\n')); ) {
            run = bytes[at] == quote ? run + 1 : 0;
            at += isAt('\\') ? 2 : 1;
        }
    }
}
