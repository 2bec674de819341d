package org.rifjena.syntax.ps;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.syntax.ps.Token.Kind;

/** The brackets that are open, and which of them the layout of the text suggests was never closed. */
final class Brackets {
    private record Open(Token bracket, Token owner) {
        Kind closer() {
            return bracket.is(Kind.OPEN)
                    ? Kind.CLOSE
                    : bracket.is(Kind.OPEN_FRAME) ? Kind.CLOSE_FRAME : Kind.CLOSE_BRACE;
        }

        String describe() {
            String noun = bracket.is(Kind.OPEN) ? "parenthesis" : bracket.is(Kind.OPEN_FRAME) ? "bracket" : "brace";
            return "the " + noun + " of " + Mistakes.show(owner) + " at "
                    + bracket.span().line() + ":" + bracket.span().column();
        }
    }

    private final Deque<Open> open = new ArrayDeque<>();
    private @Nullable Token owner;
    private @Nullable Open suspect;

    int depth() {
        return open.size();
    }

    boolean inDocument() {
        return !open.isEmpty() && open.getLast().owner.isWord("Document");
    }

    /** Takes note of a token that has been consumed. */
    void pass(Token token) {
        switch (token.kind()) {
            case OPEN, OPEN_FRAME, OPEN_BRACE -> open.push(new Open(token, owner == null ? token : owner));
            case CLOSE, CLOSE_FRAME, CLOSE_BRACE -> close(token);
            default -> {}
        }
        boolean declares = owner != null
                && (owner.isWord("Forall") || owner.isWord("Exists"))
                && (token.is(Kind.VARIABLE) || token.is(Kind.COMMA));
        if (!declares) {
            owner = token;
        }
    }

    private void close(Token token) {
        while (token.is(Kind.CLOSE) && !open.isEmpty() && open.element().closer() != Kind.CLOSE) {
            open.pop();
        }
        if (!open.isEmpty() && open.element().closer() == token.kind()) {
            Open closed = open.pop();
            if (suspect == null && token.startsLine() && token.indent() < closed.bracket.indent()) {
                suspect = closed;
            }
        }
    }

    void closeTo(int depth) {
        while (open.size() > depth) {
            open.pop();
        }
    }

    /** The innermost open bracket in words, if there is one. */
    Optional<String> innermost() {
        return Optional.ofNullable(open.peek()).map(Open::describe);
    }

    /** The message for a text that ends too soon, if a bracket is open. */
    Optional<Diagnostic> unclosed() {
        Open innermost = open.peek();
        if (innermost == null) {
            return Optional.empty();
        }
        Open blamed = suspect != null ? suspect : innermost;
        String closer = blamed.closer().spelling();
        String where = suspect == null ? "the end of the file" : "the end of its block, going by the indentation";
        String advice =
                suspect == null ? closer : closer + "; without it, " + innermost.describe() + " is never closed";
        return Optional.of(SyntaxCode.UNCLOSED.at(blamed.bracket.span(), blamed.describe(), where, advice));
    }
}
