package org.rifjena.language.jena;

import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.syntax.text.Cursor;

/** Cuts a file into its directives and rules, since Jena's parser keeps no places. It rejects nothing. */
final class RuleScanner {
    private static final String DELIMITERS = "()[], \t\n\r";

    /**
     * A directive or a rule.
     *
     * @param written as it stands in the file
     * @param code for Jena's parser: without comments, and with no line that it would take for a directive
     * @param depth how deeply its brackets nest
     */
    record Piece(Span span, String written, String code, int depth, boolean hasArrow, boolean isClosed) {
        boolean isDirective() {
            return written.startsWith("@");
        }
    }

    private final Cursor cursor;

    RuleScanner(Source source) {
        this.cursor = new Cursor(source);
    }

    @Nullable
    Piece next() {
        skipSpace(true);
        if (cursor.atEnd()) {
            return null;
        }
        Span start = cursor.ahead(0);
        int from = cursor.offset();
        if (cursor.peek(0) != '@') {
            return rule(start);
        }
        cursor.skipLine();
        String written = cursor.since(from);
        return new Piece(start.to(cursor.ahead(0)), written, written, 0, false, true);
    }

    private Piece rule(Span start) {
        int from = cursor.offset();
        StringBuilder code = new StringBuilder(",");
        int rules = cursor.peek(0) == '[' ? 0 : 1;
        int lists = 0;
        int depth = 0;
        boolean hasArrow = false;
        do {
            String token = token();
            code.append(token).append(' ');
            switch (token) {
                case "(" -> lists++;
                case ")" -> lists = Math.max(0, lists - 1);
                case "[" -> rules++;
                case "]" -> {
                    rules--;
                    lists = 0;
                }
                case "." -> rules -= lists == 0 ? 1 : 0;
                case "->", "<-" -> hasArrow |= rules == 1 && lists == 0;
                default -> {}
            }
            depth = Math.max(depth, rules + lists);
            if (rules > 0) {
                skipSpace(lists == 0);
            }
        } while (rules > 0 && !cursor.atEnd());
        return new Piece(start.to(cursor.ahead(0)), cursor.since(from), code.toString(), depth, hasArrow, rules == 0);
    }

    private String token() {
        int from = cursor.offset();
        char first = advance();
        if (first == '\'' || first == '"') {
            return literal(first);
        }
        while (DELIMITERS.indexOf(first) < 0 && !cursor.atEnd() && DELIMITERS.indexOf(cursor.peek(0)) < 0) {
            advance();
        }
        return cursor.since(from);
    }

    private String literal(char quote) {
        StringBuilder literal = new StringBuilder().append(quote);
        while (!cursor.atEnd()) {
            char c = advance();
            literal.append(c == '@' ? "\\@" : c);
            if (c == quote) {
                break;
            }
            if (c == '\\' && !cursor.atEnd()) {
                char escaped = advance();
                literal.append(escaped);
            }
        }
        return literal.toString();
    }

    /** @param betweenClauses whether a comment may also follow other text on its line */
    private void skipSpace(boolean betweenClauses) {
        int lastLine = cursor.line();
        while (!cursor.atEnd()) {
            char c = cursor.peek(0);
            if (c <= ' ' || c == ',') {
                advance();
            } else if ((betweenClauses || cursor.line() > lastLine) && (c == '#' || cursor.at("//"))) {
                cursor.skipLine();
            } else {
                return;
            }
        }
    }

    private char advance() {
        char c = cursor.peek(0);
        cursor.advance(1);
        return c;
    }
}
