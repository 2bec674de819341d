package org.rifjena.syntax.ps;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.syntax.text.Cursor;
import org.rifjena.syntax.text.ReadContext;

/** Reads and writes strings, with Turtle's escapes. */
final class QuotedText {
    private static final String ESCAPES = "tbnrf\"'\\";
    private static final String ESCAPED = "\t\b\n\r\f\"'\\";
    private static final Pattern UNICODE = Pattern.compile("\\\\(?:u\\p{XDigit}{4}|U\\p{XDigit}{8})");

    private QuotedText() {}

    /** Reads the string at the cursor. If its closing quote is missing, skips the rest of its line and gives null. */
    static @Nullable String read(Cursor cursor, ReadContext context) {
        int start = cursor.offset();
        Span span = cursor.ahead(1);
        String quote = String.valueOf(cursor.peek(0));
        String closing = cursor.at(quote.repeat(3)) ? quote.repeat(3) : quote;
        if (!closing.equals("\"")) {
            context.depart(SyntaxCode.OTHER_QUOTES, span);
        }
        cursor.advance(closing.length());
        StringBuilder value = new StringBuilder();
        while (!cursor.atEnd() && !cursor.at(closing)) {
            char c = cursor.peek(0);
            if (c == '\\') {
                readEscape(cursor, context, value);
            } else {
                // A line break is the same value however the file was saved.
                value.append(c == '\r' ? '\n' : c);
                cursor.advance(cursor.at("\r\n") ? 2 : 1);
            }
        }
        // A quote on a later line that text follows at once opens the next string, and does not close this one.
        if (cursor.atEnd()
                || (cursor.line() > span.line() && Character.isLetterOrDigit(cursor.peek(closing.length())))) {
            cursor.moveTo(start, span);
            cursor.skipLine();
            return null;
        }
        cursor.advance(closing.length());
        if (cursor.line() > span.line() && closing.length() == 1 && leavesQuoteOpen(cursor, closing.charAt(0))) {
            context.suspect(SyntaxCode.UNCLOSED.at(span, "this string", "the end of its line", "quote"));
        }
        return value.toString();
    }

    private static boolean leavesQuoteOpen(Cursor cursor, char quote) {
        boolean open = false;
        for (int i = 0; "\0\n\r".indexOf(cursor.peek(i)) < 0; i += cursor.peek(i) == '\\' ? 2 : 1) {
            open ^= cursor.peek(i) == quote;
        }
        return open;
    }

    private static void readEscape(Cursor cursor, ReadContext context, StringBuilder value) {
        int known = ESCAPES.indexOf(cursor.peek(1));
        if (known >= 0) {
            value.append(ESCAPED.charAt(known));
            cursor.advance(2);
        } else if (!readUnicode(cursor, context, value)) {
            context.depart(SyntaxCode.UNKNOWN_ESCAPE, cursor.ahead(2), Character.toString(cursor.codePoint(1)));
            value.append('\\');
            cursor.advance(1);
        }
    }

    /** Reads the escape of a code point, if one is at the cursor. */
    static boolean readUnicode(Cursor cursor, ReadContext context, StringBuilder value) {
        int length = cursor.match(UNICODE);
        if (length < 0) {
            return false;
        }
        int start = cursor.offset();
        Span span = cursor.ahead(length);
        cursor.advance(length);
        long codePoint = Long.parseLong(cursor.since(start + 2), 16);
        if (codePoint > Character.MAX_CODE_POINT) {
            context.report(SyntaxCode.BAD_ESCAPE.at(span, cursor.since(start)));
        } else {
            value.appendCodePoint((int) codePoint);
        }
        return true;
    }

    static String write(String value) {
        StringBuilder out = new StringBuilder("\"");
        value.codePoints().forEach(c -> {
            int known = c == '\'' ? -1 : ESCAPED.indexOf(c);
            if (known >= 0) {
                out.append('\\').append(ESCAPES.charAt(known));
            } else if (isInvisible(c)) {
                out.append(escape(c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.append('"').toString();
    }

    static boolean isInvisible(int c) {
        int type = Character.getType(c);
        return type == Character.CONTROL
                || type == Character.SURROGATE
                || type == Character.FORMAT
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }

    static String escape(int c) {
        return String.format(Locale.ROOT, Character.isBmpCodePoint(c) ? "\\u%04X" : "\\U%08X", c);
    }
}
