package org.rifjena.syntax.ps;

import java.util.regex.Pattern;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.Cursor;
import org.rifjena.syntax.text.ReadContext;

/** Skips what lies between tokens: white space, and the comments that people bring from other languages. */
final class Spaces {
    private static final String START = "#++\\h*+(?=\\p{L})";
    private static final String WORD = "[\\p{L}\\p{N}'\u2019-]++[,.;:!?]?";
    private static final Pattern TWO_WORDS =
            Pattern.compile(START + WORD + "\\h++" + WORD + "(?=\\s|$)(?!\\h*+(?:[#=?(\\[]|->|:-))");
    private static final Pattern ONE_WORD = Pattern.compile(START + WORD + "\\h*+(?:\\R|$)");
    private static final Pattern ONLY_WORDS =
            Pattern.compile(START + WORD + "(?:\\h++" + WORD + "){1,50}+\\h*+(?:\\R|$)");
    private static final Pattern OPERATION =
            Pattern.compile("(?:%|//)\\h*+(?:\\?\\w++|[\\d.]++)\\h*+(?:[)\\]=]|\\R|$)");
    private static final Pattern CLASS = Pattern.compile("##?\\h*+(?:[?<_]|[\\p{L}\\p{N}]++:\\p{L})");

    private final Cursor cursor;
    private final ReadContext context;
    private final boolean hashComments;
    private final boolean blockComments;
    private boolean classComment;

    /** With {@code hashComments}, a {@code #} starts a comment where it starts a line or prose follows it. */
    Spaces(Cursor cursor, ReadContext context, boolean hashComments, boolean blockComments) {
        this.blockComments = blockComments;
        this.cursor = cursor;
        this.context = context;
        this.hashComments = hashComments;
    }

    static boolean isSpace(char c) {
        return c == ' '
                || Character.isWhitespace(c)
                || Character.isSpaceChar(c)
                || c == '\uFEFF'
                || c == '\u200B'
                || c == '\u001A';
    }

    /** Whether the last skip passed a comment line that might have been meant as {@code # class}. */
    boolean passedClassComment() {
        return classComment;
    }

    /** Skips to the next token, given the line on which the one before it ended, and its kind. */
    void skip(int lastLine, Kind last) {
        classComment = false;
        while (!cursor.atEnd()) {
            char c = cursor.peek(0);
            if (isSpace(c)) {
                cursor.advance(1);
            } else if (c == '#' && hashComments && (cursor.line() > lastLine || isTrailingComment(last))) {
                classComment |= cursor.match(CLASS) > 0;
                skipComment("#", "");
            } else if ((c == '%' || c == '/') && cursor.line() == lastLine && isArithmetic(last)) {
                return;
            } else if (c == '%') {
                skipComment("%", "");
            } else if (c == '/' && cursor.at("//")) {
                skipComment("//", "");
            } else if (c == '/' && blockComments && cursor.at("/*")) {
                skipComment("/*", "*/");
            } else if (c == '<' && blockComments && cursor.at("<!--")) {
                skipComment("<!--", "-->");
            } else {
                return;
            }
        }
    }

    /** The more the token before could be an instance, the more the rest of the line must read as prose. */
    private boolean isTrailingComment(Kind last) {
        return switch (last) {
            case OPEN, OPEN_FRAME, STOP, COMMA, IMPLIES, ANNOTATION, CLOSE_ANNOTATION -> true;
            case CLOSE_FRAME, STRING, LANGUAGE, INTEGER, DECIMAL, DOUBLE ->
                cursor.match(TWO_WORDS) > 0 || cursor.match(ONE_WORD) > 0;
            case CLOSE -> cursor.match(TWO_WORDS) > 0;
            case PREFIXED, IRI -> cursor.match(ONLY_WORDS) > 0;
            default -> false;
        };
    }

    /** Whether what would start a comment stands between two operands, as in {@code ?n % 2}. */
    private boolean isArithmetic(Kind last) {
        return (last == Kind.VARIABLE || last == Kind.INTEGER || last == Kind.DECIMAL) && cursor.match(OPERATION) > 0;
    }

    private void skipComment(String opening, String closing) {
        Span start = cursor.ahead(opening.length());
        context.depart(SyntaxCode.LINE_COMMENT, start, opening);
        if (closing.isEmpty()) {
            cursor.skipLine();
            return;
        }
        cursor.advance(opening.length());
        int distance = cursor.find(closing);
        if (distance < 0) {
            throw context.failure(SyntaxCode.UNCLOSED.at(start, "this comment", "the end of the file", closing));
        }
        cursor.advance(distance + closing.length());
    }

    /** Skips an annotation that is free text, with any that it holds, from its {@code (*}. */
    void skipProse() {
        Span start = cursor.ahead(2);
        context.depart(SyntaxCode.PROSE_ANNOTATION, start);
        int open = 0;
        do {
            if (cursor.atEnd()) {
                throw context.failure(SyntaxCode.UNCLOSED.at(start, "this annotation", "the end of the file", "*)"));
            }
            int change = cursor.at("(*") && !(open > 0 && cursor.at("(*)")) ? 1 : cursor.at("*)") ? -1 : 0;
            cursor.advance(cursor.at("(*)") && open > 0 ? 3 : change == 0 ? 1 : 2);
            open += change;
        } while (open > 0);
    }
}
