package org.rifjena.syntax.ps;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Meta;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.ReadContext;

/** The parser's view of a text: the current token and the one after it, with each annotation as a single token. */
final class Tokens {
    private final ReadContext context;
    private final boolean hashComments;
    private final boolean inAnnotation;
    private final Lexer lexer;
    private final Brackets brackets = new Brackets();
    private Token current;
    private Token previous;
    private @Nullable Token following;

    /** The tokens of a whole text, or, given where it starts, those inside an annotation. */
    Tokens(ReadContext context, boolean hashComments, @Nullable Token annotation) {
        this.context = context;
        this.hashComments = hashComments;
        this.inAnnotation = annotation != null;
        this.lexer = new Lexer(context, hashComments, inAnnotation);
        if (annotation != null) {
            lexer.moveTo(annotation);
        }
        this.current = fetch();
        this.previous = current;
    }

    ReadContext context() {
        return context;
    }

    Brackets brackets() {
        return brackets;
    }

    /** The tokens of an annotation, from its opening bracket. */
    Tokens inside(Token annotation) {
        return new Tokens(context, hashComments, annotation);
    }

    Token peek() {
        return current;
    }

    Token previous() {
        return previous;
    }

    Token second() {
        if (following == null) {
            following = fetch();
        }
        return following;
    }

    boolean at(Kind kind) {
        return current.is(kind);
    }

    /** Whether a keyword and its parenthesis come next. */
    boolean atKeyword(String word) {
        return current.isWord(word) && second().is(Kind.OPEN);
    }

    Token next() {
        previous = current;
        brackets.pass(current);
        current = second();
        following = null;
        return previous;
    }

    boolean accept(Kind kind) {
        if (!at(kind)) {
            return false;
        }
        next();
        return true;
    }

    Token expect(Kind kind, String hint) {
        if (!at(kind)) {
            throw unexpected("'" + kind.spelling() + "'", hint);
        }
        return next();
    }

    /** Consumes a closing bracket, and any annotation that was left before it. */
    void close(Kind closer) {
        skipStrayAnnotations();
        if (!accept(closer)) {
            throw unexpected("'" + closer.spelling() + "'", stillOpen());
        }
    }

    String stillOpen() {
        return brackets.innermost().map(open -> open + " is still open").orElse("");
    }

    void skipStrayAnnotations() {
        while (at(Kind.ANNOTATION)) {
            context.depart(SyntaxCode.STRAY_ANNOTATION, next().span());
        }
    }

    void skipComma() {
        if (at(Kind.COMMA)) {
            context.depart(SyntaxCode.COMMAS, next().span());
        }
    }

    /** Consumes the current token and what adjoins it, as an IRI with no brackets. */
    Token bareIri() {
        current = lexer.bareIri(current);
        following = null;
        return next();
    }

    /** From a token to the last one consumed. */
    Meta since(Token first) {
        return Meta.at(first.span().to(previous.span()));
    }

    SyntaxError unexpected(String expected, String hint) {
        Optional<Diagnostic> unclosed = at(Kind.END) ? brackets.unclosed() : Optional.empty();
        return new SyntaxError(unclosed.orElseGet(() -> Mistakes.unexpected(current, expected, hint)));
    }

    private Token fetch() {
        Token token = lexer.next();
        while (token.is(Kind.OPEN_ANNOTATION) && !inAnnotation) {
            Token closing = Annotations.findEnd(token, context, hashComments);
            if (closing != null) {
                lexer.movePast(closing);
                return new Token(
                        Kind.ANNOTATION,
                        "",
                        token.span().to(closing.span()),
                        token.start(),
                        closing.end(),
                        token.indent(),
                        true,
                        token.afterClassComment());
            }
            lexer.skipProse(token);
            token = lexer.next();
        }
        return token;
    }
}
