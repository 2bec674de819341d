package org.rifjena.language.jena;

import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;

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

    private final Source source;
    private final String text;
    private int position;
    private int line = 1;
    private int lineStart;
    private boolean lineIsBlank = true;

    RuleScanner(Source source) {
        this.source = source;
        this.text = source.text();
    }

    @Nullable
    Piece next() {
        skipSpace(true);
        if (position == text.length()) {
            return null;
        }
        Span start = here();
        int from = position;
        if (text.charAt(position) != '@') {
            return rule(start);
        }
        skipLine();
        String written = text.substring(from, position);
        return new Piece(start.to(here()), written, written, 0, false, true);
    }

    private Piece rule(Span start) {
        int from = position;
        StringBuilder code = new StringBuilder(",");
        int rules = text.charAt(position) == '[' ? 0 : 1;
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
        } while (rules > 0 && position < text.length());
        return new Piece(
                start.to(here()), text.substring(from, position), code.toString(), depth, hasArrow, rules == 0);
    }

    private String token() {
        int from = position;
        char first = advance();
        if (first == '\'' || first == '"') {
            return literal(first);
        }
        while (DELIMITERS.indexOf(first) < 0
                && position < text.length()
                && DELIMITERS.indexOf(text.charAt(position)) < 0) {
            advance();
        }
        return text.substring(from, position);
    }

    private String literal(char quote) {
        StringBuilder literal = new StringBuilder().append(quote);
        while (position < text.length()) {
            char c = advance();
            literal.append(c == '@' ? "\\@" : c);
            if (c == quote) {
                break;
            }
            if (c == '\\' && position < text.length()) {
                char escaped = advance();
                literal.append(escaped);
            }
        }
        return literal.toString();
    }

    /** @param betweenClauses whether a comment may also follow other text on its line */
    private void skipSpace(boolean betweenClauses) {
        while (position < text.length()) {
            char c = text.charAt(position);
            if (c <= ' ' || c == ',') {
                advance();
            } else if ((lineIsBlank || betweenClauses) && (c == '#' || text.startsWith("//", position))) {
                skipLine();
            } else {
                return;
            }
        }
    }

    private void skipLine() {
        while (position < text.length() && text.charAt(position) != '\n' && text.charAt(position) != '\r') {
            advance();
        }
    }

    private char advance() {
        char c = text.charAt(position++);
        if (c == '\n' || (c == '\r' && !text.startsWith("\n", position))) {
            line++;
            lineStart = position;
            lineIsBlank = true;
        } else {
            lineIsBlank &= c <= ' ';
        }
        return c;
    }

    private Span here() {
        int column = position - lineStart + 1;
        return new Span(source, line, column, line, column);
    }
}
