package org.rifjena.syntax.ps;

import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.Cursor;
import org.rifjena.syntax.text.ReadContext;

/** Cuts a text into tokens. It never fails on one: what is no token is {@code INVALID}, for the parser to explain. */
final class Lexer {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern LANGUAGE =
            Pattern.compile("@[a-zA-Z][a-zA-Z0-9]*+(?:-[a-zA-Z0-9]++)*+(?:--(?:ltr|rtl))?");
    private static final Pattern TURTLE_DIRECTIVE = Pattern.compile("@(?:prefix|base)(?![\\w.-]|:[\\p{L}\\w])");
    private static final Pattern SIGNATURE = Pattern.compile(":-\\h*+signature(?=\\h++[^(\\s])");
    private static final Set<Kind> OPERANDS = EnumSet.of(Kind.VARIABLE, Kind.CLOSE, Kind.PREFIXED, Kind.NAME);
    private static final String NOT_IN_IRI = "<>\"";

    private final Cursor cursor;
    private final Spaces spaces;
    private final ReadContext context;
    private int lastLine;
    private Kind last = Kind.END;
    private int indent;
    private @Nullable String value;

    /** Inside an annotation, which may yet prove to be free text, no comment may run past its line. */
    Lexer(ReadContext context, boolean hashComments, boolean inAnnotation) {
        this.context = context;
        this.cursor = new Cursor(context.source());
        this.spaces = new Spaces(cursor, context, hashComments, !inAnnotation);
    }

    static boolean isNameStart(int c) {
        return Character.isLetter(c) || c == '_';
    }

    static boolean isNamePart(int c) {
        if (c < 0x80) {
            return Character.isLetterOrDigit(c) || c == '_';
        }
        return c == 0xB7 || (Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
    }

    static boolean isIriPart(char c) {
        return c > ' ' && NOT_IN_IRI.indexOf(c) < 0 && !Spaces.isSpace(c);
    }

    /** The kind of number that a text is, or {@code INVALID}. */
    static Kind numberKind(String text) {
        if (!NUMBER.matcher(text).matches()) {
            return Kind.INVALID;
        }
        return text.indexOf('e') >= 0 || text.indexOf('E') >= 0
                ? Kind.DOUBLE
                : text.indexOf('.') >= 0 ? Kind.DECIMAL : Kind.INTEGER;
    }

    Token next() {
        int before = cursor.offset();
        spaces.skip(lastLine, last);
        int start = cursor.offset();
        int line = cursor.line();
        int column = cursor.column();
        if (line > lastLine) {
            indent = column;
        }
        value = null;
        Kind kind = start == before && atInfixSign() ? take(1, Kind.INVALID) : scan(column == indent);
        String text = value != null ? value : kind.spelling().isEmpty() ? cursor.since(start) : kind.spelling();
        lastLine = cursor.line();
        last = kind;
        return new Token(
                kind,
                text,
                cursor.since(line, column),
                start,
                cursor.offset(),
                indent,
                start > before,
                spaces.passedClassComment());
    }

    /** Goes back, or on, to where a token starts. */
    void moveTo(Token token) {
        cursor.moveTo(token.start(), token.span());
        lastLine = token.span().line();
        indent = token.indent();
    }

    /** Goes on to just after a token that another lexer of the same text has read. */
    void movePast(Token token) {
        moveTo(token);
        cursor.advance(token.end() - token.start());
        lastLine = cursor.line();
    }

    /** Skips the free text in annotation brackets that starts at a token. */
    void skipProse(Token opening) {
        moveTo(opening);
        spaces.skipProse();
        lastLine = cursor.line();
    }

    /** Reads again from a token, as an IRI with no brackets. */
    Token bareIri(Token from) {
        moveTo(from);
        scanBareIri();
        return new Token(
                Kind.BARE_IRI,
                cursor.since(from.start()),
                cursor.since(from.span().line(), from.span().column()),
                from.start(),
                cursor.offset(),
                indent,
                from.spaced(),
                false);
    }

    /** A sign that touches the term before it starts no number: {@code ?x+1} is not two arguments. */
    private boolean atInfixSign() {
        return (cursor.peek(0) == '+' || (cursor.peek(0) == '-' && cursor.peek(1) != '>')) && OPERANDS.contains(last);
    }

    private Kind scan(boolean startsLine) {
        if (cursor.atEnd()) {
            return Kind.END;
        }
        char second = cursor.peek(1);
        return switch (cursor.peek(0)) {
            case '(' -> second == '*' ? take(2, Kind.OPEN_ANNOTATION) : take(1, Kind.OPEN);
            case ')' -> take(1, Kind.CLOSE);
            case '[' -> take(1, Kind.OPEN_FRAME);
            case ']' -> take(1, Kind.CLOSE_FRAME);
            case '{' -> take(1, Kind.OPEN_BRACE);
            case '}' -> take(1, Kind.CLOSE_BRACE);
            case '*' -> second == ')' ? take(2, Kind.CLOSE_ANNOTATION) : take(1, Kind.STAR);
            case '\u00D7' -> take(1, Kind.STAR);
            case '\u2192' -> take(1, Kind.ARROW);
            case '=' -> second == '=' || second == '>' ? take(2, Kind.INVALID) : take(1, Kind.EQUAL);
            case '#' -> second == '#' ? take(2, Kind.SUBCLASS) : take(1, Kind.MEMBER);
            case '|' -> take(1, Kind.BAR);
            case ',' -> take(1, Kind.COMMA);
            case ';' -> take(1, Kind.STOP);
            case '^' -> second == '^' ? take(2, Kind.CARETS) : take(1, Kind.INVALID);
            case ':' -> second == '-' ? scanImplies(startsLine) : scanName();
            case '"', '\'' -> scanString(Kind.STRING);
            case '?' -> scanVariable();
            case '<' -> scanIri();
            case '@' -> scanAt();
            case '-' -> second == '>' ? take(2, Kind.ARROW) : scanNumber();
            case '.' -> second >= '0' && second <= '9' ? scanNumber() : take(1, Kind.STOP);
            case '+', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> scanNumber();
            case '$' -> isNamePart(second) ? scanName() : take(1, Kind.INVALID);
            default ->
                isNameStart(cursor.codePoint(0))
                        ? scanName()
                        : take(Character.charCount(cursor.codePoint(0)), Kind.INVALID);
        };
    }

    private Kind take(int length, Kind kind) {
        cursor.advance(length);
        return kind;
    }

    /** A tag follows a string, or is a directive of Turtle. Elsewhere the sign is that of a remote formula. */
    private Kind scanAt() {
        int length = cursor.match(last == Kind.STRING ? LANGUAGE : TURTLE_DIRECTIVE);
        return length > 0 ? take(length, Kind.LANGUAGE) : take(1, Kind.AT);
    }

    private Kind scanImplies(boolean startsLine) {
        int length = startsLine || last == Kind.STOP ? cursor.match(SIGNATURE) : -1;
        return length > 0 ? take(length, Kind.SIGNATURE) : take(2, Kind.IMPLIES);
    }

    private Kind scanString(Kind kind) {
        value = QuotedText.read(cursor, context);
        return value == null ? Kind.OPEN_STRING : kind;
    }

    private Kind scanVariable() {
        cursor.advance(1);
        if (cursor.peek(0) == '"') {
            return scanString(Kind.VARIABLE);
        }
        if (!isNamePart(cursor.codePoint(0))) {
            return Kind.INVALID;
        }
        int start = cursor.offset();
        scanNameParts(false);
        value = cursor.since(start);
        return Kind.VARIABLE;
    }

    /** A number must end where it seems to: {@code 2020-01-31} is not three of them. */
    private Kind scanNumber() {
        int start = cursor.offset();
        int length = cursor.match(NUMBER);
        if (length < 0) {
            return take(1, Kind.INVALID);
        }
        cursor.advance(length);
        while (isNamePart(cursor.peek(0)) || ("+-.:/".indexOf(cursor.peek(0)) >= 0 && isNamePart(cursor.peek(1)))) {
            cursor.advance(1);
        }
        return numberKind(cursor.since(start));
    }

    private Kind scanIri() {
        int start = cursor.offset();
        cursor.advance(1);
        StringBuilder iri = new StringBuilder();
        while (isIriPart(cursor.peek(0))) {
            if (cursor.peek(0) != '\\' || !QuotedText.readUnicode(cursor, context, iri)) {
                iri.append(cursor.peek(0));
                cursor.advance(1);
            }
        }
        if (cursor.peek(0) != '>') {
            value = cursor.since(start);
            return Kind.INVALID;
        }
        value = iri.toString();
        return take(1, Kind.IRI);
    }

    private Kind scanName() {
        int start = cursor.offset();
        char first = cursor.peek(0);
        cursor.advance(first == '$' ? 1 : 0);
        scanNameParts(false);
        if (cursor.peek(0) != ':' || cursor.peek(1) == '-') {
            return first != '_' ? Kind.NAME : cursor.offset() > start + 1 ? Kind.LOCAL : Kind.INVALID;
        }
        if (cursor.at("://")) {
            scanBareIri();
            return Kind.BARE_IRI;
        }
        cursor.advance(1);
        scanNameParts(true);
        return Kind.PREFIXED;
    }

    /** The hyphen of an arrow and a final full stop are not part of a name. */
    private void scanNameParts(boolean local) {
        while (true) {
            int c = cursor.codePoint(0);
            int next = cursor.codePoint(1);
            boolean joins = c == '.' || (local && (c == ':' || c == '%'));
            if (isNamePart(c) || (c == '-' && next != '>') || (joins && isNamePart(next))) {
                cursor.advance(Character.charCount(c));
            } else {
                return;
            }
        }
    }

    private void scanBareIri() {
        while (isIriPart(cursor.peek(0))
                && "()[]".indexOf(cursor.peek(0)) < 0
                && !cursor.at("->")
                && !cursor.at("*)")
                && !(cursor.peek(0) == ',' && !isNamePart(cursor.peek(1)))) {
            cursor.advance(1);
        }
    }
}
