package org.rifjena.syntax.ps;

import java.util.ArrayList;
import java.util.List;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Element;
import org.rifjena.model.Equal;
import org.rifjena.model.External;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.NamedArg;
import org.rifjena.model.Remote;
import org.rifjena.model.Slot;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.model.Var;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.ReadContext;

/**
 * Parses terms and formulas, which FLD does not tell apart. From loosest to tightest: {@code :-}, {@code =}, and then
 * {@code #}, {@code ##}, {@code @}, arguments and slots from left to right. What starts with a keyword is
 * {@link KeywordParser}'s.
 */
final class TermParser {
    private final Tokens tokens;
    private final ReadContext context;
    private final SymbolParser symbols;
    private final KeywordParser keywords;

    TermParser(Tokens tokens) {
        this.tokens = tokens;
        this.context = tokens.context();
        this.symbols = new SymbolParser(tokens);
        this.keywords = new KeywordParser(tokens, symbols, this);
    }

    /** Any term or formula, with its annotations. */
    Term term() {
        return term(Annotations.read(tokens));
    }

    Term term(List<Meta> annotations) {
        Token first = tokens.peek();
        Term term = equation();
        if (tokens.accept(Kind.IMPLIES)) {
            term = new Implies(standing(term, first), formula(), tokens.since(first));
        }
        return Annotations.attach(annotations, term, context);
    }

    /** A formula that is no implication, unless it is in parentheses. */
    Term formula() {
        List<Meta> annotations = Annotations.read(tokens);
        Token first = tokens.peek();
        return Annotations.attach(annotations, standing(equation(), first), context);
    }

    /** A formula and any that follow it after commas, in a place where those can only mean {@code And}. */
    Term conjunction(Term first) {
        List<Term> formulas = new ArrayList<>(List.of(first));
        while (tokens.at(Kind.COMMA)) {
            tokens.skipComma();
            if (!tokens.at(Kind.CLOSE)) {
                formulas.add(formula());
            }
        }
        return formulas.size() == 1
                ? first
                : new And(formulas, Meta.at(first.span().to(tokens.previous().span())));
    }

    /** A frame that describes a symbol. */
    Frame metadata() {
        Token first = tokens.peek();
        Const object = symbols.constant();
        if (!tokens.at(Kind.OPEN_FRAME)) {
            throw new SyntaxError(Mistakes.unexpected(first, "'('", "a group is written Group(rule ...)"));
        }
        return frame(object, first);
    }

    /** Checks what has just been parsed from a token on, now that it is known to stand as a formula. */
    Term standing(Term formula, Token first) {
        if (first.is(Kind.OPEN)
                && !formula.span().equals(tokens.since(first).span())
                && !(formula instanceof Implies)) {
            context.depart(SyntaxCode.EXTRA_PARENTHESES, first.span());
        }
        boolean lone = formula instanceof Var || (formula instanceof Const && !first.is(Kind.NAME));
        if (lone && tokens.peek().afterClassComment()) {
            context.report(SyntaxCode.MEMBERSHIP_OR_COMMENT.at(formula.span()));
        }
        return formula;
    }

    /** The members of a list, up to its closing parenthesis or a bar. */
    List<Term> terms(boolean formulas) {
        List<Term> terms = new ArrayList<>();
        while (true) {
            List<Meta> annotations = Annotations.read(tokens);
            if (tokens.at(Kind.CLOSE) || tokens.at(Kind.BAR)) {
                annotations.forEach(stray -> context.depart(SyntaxCode.STRAY_ANNOTATION, stray.span()));
                return terms;
            }
            Token first = tokens.peek();
            Term term = term(annotations);
            terms.add(formulas ? standing(term, first) : term);
            if (!formulas && tokens.at(Kind.ARROW)) {
                throw terms.size() > 1
                        ? mixed()
                        : tokens.unexpected(
                                "')'",
                                "an argument name is a plain or quoted name; a frame has brackets, as in ?o[?p -> ?v]");
            }
            tokens.skipComma();
        }
    }

    private Term equation() {
        Token first = tokens.peek();
        Term left = chain(true);
        if (!tokens.accept(Kind.EQUAL)) {
            return left;
        }
        List<Meta> annotations = Annotations.read(tokens);
        return new Equal(left, Annotations.attach(annotations, chain(true), context), tokens.since(first));
    }

    /** A term and what is applied to it. The class of a membership leaves slots to the whole membership. */
    private Term chain(boolean whole) {
        Token first = tokens.peek();
        context.enter(first.span());
        try {
            Term connective = keywords.connective();
            if (connective != null && !(whole && tokens.at(Kind.AT))) {
                return connective;
            }
            Term term = connective != null ? connective : primary();
            for (int links = 0; links <= Element.MAX_DEPTH; links++) {
                // After a space, a parenthesis opens arguments only for a symbol.
                if (tokens.at(Kind.OPEN) && (!tokens.peek().spaced() || term instanceof Const || term instanceof Var)) {
                    term = uniterm(term, first);
                } else if (whole && tokens.at(Kind.OPEN_FRAME)) {
                    term = frame(term, first);
                } else if (whole && (tokens.at(Kind.MEMBER) || tokens.at(Kind.SUBCLASS))) {
                    term = classification(term, first);
                } else if (whole && tokens.accept(Kind.AT)) {
                    List<Meta> annotations = Annotations.read(tokens);
                    term = new Remote(
                            term, Annotations.attach(annotations, chain(false), context), tokens.since(first));
                } else {
                    return term;
                }
            }
            throw context.failure(SyntaxCode.NESTED_TOO_DEEPLY.at(first.span(), Element.MAX_DEPTH));
        } finally {
            context.leave();
        }
    }

    private Term primary() {
        if (tokens.at(Kind.VARIABLE)) {
            return symbols.variable();
        }
        if (tokens.accept(Kind.OPEN)) {
            Term inner = term();
            if (!tokens.accept(Kind.CLOSE)) {
                throw tokens.unexpected("')'", tokens.stillOpen() + "; several conditions go inside And(...)");
            }
            return inner;
        }
        Term term = keywords.term();
        return term != null ? term : symbols.constant();
    }

    private Term uniterm(Term op, Token first) {
        tokens.next();
        List<Term> args = symbols.atArgumentName() ? List.of() : terms(false);
        List<NamedArg> named = new ArrayList<>();
        while (symbols.atArgumentName()) {
            String name = symbols.argumentName();
            tokens.next();
            named.add(new NamedArg(name, term()));
            tokens.skipComma();
        }
        if (!named.isEmpty()
                && (tokens.at(Kind.VARIABLE) || tokens.second().is(Kind.CLOSE))
                && !tokens.at(Kind.CLOSE)
                && !tokens.at(Kind.ANNOTATION)) {
            throw mixed();
        }
        tokens.close(Kind.CLOSE);
        return new Uniterm(op, args, named, tokens.since(first));
    }

    private SyntaxError mixed() {
        return new SyntaxError(SyntaxCode.MIXED_ARGUMENTS.at(tokens.peek().span()));
    }

    private Frame frame(Term object, Token first) {
        tokens.next();
        List<Slot> slots = new ArrayList<>();
        while (!tokens.at(Kind.CLOSE_FRAME)
                && !tokens.at(Kind.CLOSE)
                && !tokens.at(Kind.IMPLIES)
                && !(tokens.at(Kind.ANNOTATION) && tokens.second().is(Kind.CLOSE_FRAME))) {
            Term key = term();
            tokens.expect(Kind.ARROW, "a frame is written object[key -> value], with a key before every value");
            // With its bracket missing, a frame would take the rest of the rule for a value.
            slots.add(new Slot(key, value()));
            tokens.skipComma();
        }
        tokens.close(Kind.CLOSE_FRAME);
        return new Frame(object, slots, tokens.since(first));
    }

    private Term value() {
        List<Meta> annotations = Annotations.read(tokens);
        return Annotations.attach(annotations, equation(), context);
    }

    private Term classification(Term left, Token first) {
        Token operator = tokens.next();
        List<Meta> annotations = Annotations.read(tokens);
        Token name = tokens.peek();
        Term right = Annotations.attach(annotations, chain(false), context);
        boolean symbol = left instanceof Var || left instanceof Const;
        if (!symbol
                && operator.spaced()
                && name.is(Kind.NAME)
                && right instanceof Const
                && tokens.peek().startsLine()) {
            throw new SyntaxError(Mistakes.unexpected(operator, "the end of the line, or a class with a prefix", ""));
        }
        if (operator.startsLine()) {
            boolean base = symbol || left instanceof Uniterm || left instanceof External || left instanceof ListTerm;
            if (!base
                    || tokens.at(Kind.OPEN_FRAME)
                    || !(symbol || right instanceof Const || right instanceof Var || right instanceof Uniterm)) {
                throw new SyntaxError(Mistakes.unexpected(operator, "a term or a formula", ""));
            }
            if (!symbol) {
                context.report(SyntaxCode.COMMENT_OR_MEMBERSHIP.at(operator.span()));
            }
        }
        return operator.is(Kind.MEMBER)
                ? new Member(left, right, tokens.since(first))
                : new Subclass(left, right, tokens.since(first));
    }
}
