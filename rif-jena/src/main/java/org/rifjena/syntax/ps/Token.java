package org.rifjena.syntax.ps;

import org.rifjena.diagnostic.Span;

/**
 * One token.
 *
 * @param value a string without its quotes and escapes, a name without its sigil, or else the text itself
 * @param start where it starts in the text; {@code end} is exclusive
 * @param indent the column of the first token of its line
 * @param spaced whether white space comes before it
 * @param afterClassComment whether it follows a comment line that reads like the second half of a membership
 */
record Token(
        Kind kind, String value, Span span, int start, int end, int indent, boolean spaced, boolean afterClassComment) {
    /** The kinds of token. Those with a fixed spelling have it. */
    enum Kind {
        OPEN("("),
        CLOSE(")"),
        OPEN_FRAME("["),
        CLOSE_FRAME("]"),
        OPEN_BRACE("{"),
        CLOSE_BRACE("}"),
        OPEN_ANNOTATION("(*"),
        CLOSE_ANNOTATION("*)"),
        ARROW("->"),
        IMPLIES(":-"),
        EQUAL("="),
        MEMBER("#"),
        SUBCLASS("##"),
        BAR("|"),
        AT("@"),
        CARETS("^^"),
        COMMA(","),
        STOP("."),
        STAR("*"),
        SIGNATURE(":- signature"),
        /** A whole annotation, which is parsed once it is known what it describes. */
        ANNOTATION,
        VARIABLE,
        STRING,
        LANGUAGE,
        IRI,
        BARE_IRI,
        PREFIXED,
        NAME,
        LOCAL,
        INTEGER,
        DECIMAL,
        DOUBLE,
        /** A string that never ends. */
        OPEN_STRING,
        /** Text that is no token. */
        INVALID,
        END;

        private final String spelling;

        Kind() {
            this("");
        }

        Kind(String spelling) {
            this.spelling = spelling;
        }

        String spelling() {
            return spelling;
        }
    }

    boolean is(Kind other) {
        return kind == other;
    }

    boolean isWord(String word) {
        return kind == Kind.NAME && value.equals(word);
    }

    boolean startsLine() {
        return span.column() == indent;
    }

    /** The token as it is written. */
    String text() {
        return span.source().text().substring(start, end);
    }
}
