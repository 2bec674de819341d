package org.rifjena.syntax.ps;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Aggregate;
import org.rifjena.model.And;
import org.rifjena.model.Exists;
import org.rifjena.model.External;
import org.rifjena.model.Forall;
import org.rifjena.model.Implies;
import org.rifjena.model.ListTerm;
import org.rifjena.model.Meta;
import org.rifjena.model.Naf;
import org.rifjena.model.Neg;
import org.rifjena.model.Or;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.ReadContext;

/** Parses the terms and formulas that start with a keyword. */
final class KeywordParser {
    private static final Set<String> ACTIONS = Set.of("Do", "Assert", "Retract", "Modify", "Execute", "New", "INeg");
    private static final Set<String> STRUCTURE = Set.of("Document", "Group", "Prefix", "Base", "Import", "Dialect");
    private static final Set<Kind> AFTER_A_TERM = Set.of(Kind.OPEN_FRAME, Kind.MEMBER, Kind.SUBCLASS, Kind.EQUAL);

    private final Tokens tokens;
    private final ReadContext context;
    private final SymbolParser symbols;
    private final TermParser terms;

    KeywordParser(Tokens tokens, SymbolParser symbols, TermParser terms) {
        this.tokens = tokens;
        this.context = tokens.context();
        this.symbols = symbols;
        this.terms = terms;
    }

    /** The formula that a connective or a quantifier starts here, if one does. */
    @Nullable
    Term connective() {
        Token first = tokens.peek();
        if (!first.is(Kind.NAME)) {
            return null;
        }
        return switch (first.value()) {
            case "And" -> new And(members(), tokens.since(first));
            case "Or" -> new Or(members(), tokens.since(first));
            case "Naf", "Not" -> new Naf(negated(), tokens.since(first));
            case "Neg" -> new Neg(negated(), tokens.since(first));
            case "Forall", "Exists" -> quantified();
            case "If" -> ifThen();
            case "IF", "if" -> tokens.second().spaced() ? ifThen() : null;
            default -> null;
        };
    }

    /** The list, external or aggregate that starts here, if one does. Refuses words that cannot be meant as names. */
    @Nullable
    Term term() {
        Token first = tokens.peek();
        if (!first.is(Kind.NAME)) {
            return null;
        }
        if (tokens.atKeyword("List")) {
            return list();
        }
        if (first.isWord("External")) {
            tokens.next();
            tokens.expect(Kind.OPEN, "a call is written External(pred:name(?x))");
            Term content = terms.term();
            tokens.skipComma();
            if ((tokens.at(Kind.IRI) || tokens.at(Kind.PREFIXED) || tokens.at(Kind.STRING))
                    && tokens.second().is(Kind.CLOSE)) {
                throw new SyntaxError(
                        SyntaxCode.EXTERNAL_LOCATION.at(tokens.peek().span()));
            }
            tokens.close(Kind.CLOSE);
            return new External(content, tokens.since(first));
        }
        if (tokens.second().is(Kind.OPEN_BRACE)) {
            return aggregate();
        }
        refuseMisplacedWord(first);
        return null;
    }

    private void refuseMisplacedWord(Token word) {
        boolean applied = tokens.second().is(Kind.OPEN);
        if (applied && ACTIONS.contains(word.value())) {
            throw productionRule();
        }
        if (word.isWord("Then") || (applied && STRUCTURE.contains(word.value()))) {
            throw tokens.unexpected("a term or a formula", tokens.stillOpen());
        }
        Optional<String> meant =
                Mistakes.keywordMeant(word, tokens.second(), tokens.brackets().inDocument());
        if (meant.isPresent()) {
            throw new SyntaxError(SyntaxCode.MISSPELT_KEYWORD.at(word.span(), word.value(), meant.get()));
        }
    }

    /** Skips an action, to name all that is in it. */
    private SyntaxError productionRule() {
        Token first = tokens.next();
        Set<String> words = new LinkedHashSet<>(List.of(first.value()));
        int depth = tokens.brackets().depth();
        do {
            Token token = tokens.next();
            if (token.is(Kind.NAME) && ACTIONS.contains(token.value())) {
                words.add(token.value());
            }
        } while (tokens.brackets().depth() > depth && !tokens.at(Kind.END));
        return new SyntaxError(SyntaxCode.PRODUCTION_RULES.at(
                first.span(), String.join(" and ", words) + (words.size() > 1 ? " belong" : " belongs")));
    }

    private List<Term> members() {
        String keyword = tokens.next().value();
        tokens.expect(Kind.OPEN, keyword + " comes before its members, as in " + keyword + "(a b)");
        List<Term> members = terms.terms(true);
        tokens.close(Kind.CLOSE);
        return members;
    }

    private Term negated() {
        Token keyword = tokens.next();
        if (keyword.isWord("Not")) {
            context.depart(SyntaxCode.NOT_FOR_NAF, keyword.span());
        }
        return tokens.at(Kind.OPEN) ? enclosed() : terms.formula();
    }

    /** A formula in parentheses. Commas here can only mean {@code And}, of the part that was written last. */
    private Term enclosed() {
        tokens.next();
        List<Meta> annotations = Annotations.read(tokens);
        Token first = tokens.peek();
        Term formula = terms.standing(terms.term(annotations), first);
        if (formula instanceof Implies rule && tokens.at(Kind.COMMA)) {
            formula = isConcludedLast(rule)
                    ? new Implies(terms.conjunction(rule.conclusion()), rule.condition(), rule.meta())
                    : new Implies(rule.conclusion(), terms.conjunction(rule.condition()), rule.meta());
        }
        formula = terms.conjunction(formula);
        tokens.skipStrayAnnotations();
        if (!tokens.accept(Kind.CLOSE)) {
            boolean sentence = tokens.peek().isWord("Forall") || tokens.peek().isWord("Group");
            throw tokens.unexpected(
                    "')'",
                    tokens.stillOpen()
                            + (sentence
                                    ? ""
                                    : "; a rule is conclusion :- condition, and several formulas go inside And(...)"));
        }
        return formula;
    }

    private static boolean isConcludedLast(Implies rule) {
        Span conclusion = rule.conclusion().span();
        Span condition = rule.condition().span();
        return conclusion.line() == condition.line()
                ? conclusion.column() > condition.column()
                : conclusion.line() > condition.line();
    }

    private Term quantified() {
        Token keyword = tokens.next();
        boolean universal = keyword.isWord("Forall");
        List<Var> variables = new ArrayList<>();
        List<Meta> annotations = Annotations.read(tokens);
        while (tokens.at(Kind.VARIABLE)
                && !AFTER_A_TERM.contains(tokens.second().kind())) {
            variables.add((Var) Annotations.attach(annotations, symbols.variable(), context));
            tokens.skipComma();
            annotations = Annotations.read(tokens);
        }
        if (tokens.peek().isWord("such") && tokens.second().isWord("that")) {
            throw new SyntaxError(SyntaxCode.PRODUCTION_RULES.at(tokens.peek().span(), "such that belongs"));
        }
        boolean enclosed = tokens.at(Kind.OPEN);
        if (!enclosed || variables.isEmpty()) {
            context.depart(
                    SyntaxCode.QUANTIFIER_FORM,
                    keyword.span(),
                    keyword.value(),
                    enclosed ? "variables" : "parentheses");
        }
        Term formula = enclosed ? enclosed() : universal ? terms.term() : terms.formula();
        formula = Annotations.attach(annotations, formula, context);
        if (variables.isEmpty()) {
            return formula;
        }
        return universal
                ? new Forall(variables, formula, tokens.since(keyword))
                : new Exists(variables, formula, tokens.since(keyword));
    }

    private Term ifThen() {
        Token keyword = tokens.next();
        Term condition = terms.conjunction(terms.formula());
        if (!tokens.at(Kind.NAME) || !tokens.peek().value().equalsIgnoreCase("Then")) {
            throw tokens.unexpected("'Then'", "several conditions go inside And(...)");
        }
        tokens.next();
        Term conclusion = terms.formula();
        context.depart(SyntaxCode.IF_THEN, keyword.span());
        return new Implies(conclusion, condition, tokens.since(keyword));
    }

    private Term list() {
        Token keyword = tokens.next();
        tokens.next();
        List<Term> items = terms.terms(false);
        if (items.isEmpty() && tokens.at(Kind.BAR)) {
            throw tokens.unexpected("a term", "an open list is written List(?first | ?rest)");
        }
        Term rest = tokens.accept(Kind.BAR) ? terms.term() : null;
        tokens.close(Kind.CLOSE);
        return new ListTerm(items, rest, tokens.since(keyword));
    }

    private Term aggregate() {
        Token keyword = tokens.peek();
        Aggregate.Operator operator = Aggregate.Operator.named(keyword.value())
                .orElseThrow(() -> tokens.unexpected(
                        "an aggregate",
                        "the aggregates are Count, Sum, Min, Max, Avg, Prod, Set and Bag; to join"
                                + " strings, write External(fn:string-join(Bag{...} \", \"))"));
        tokens.next();
        tokens.next();
        Var variable = annotatedVariable();
        tokens.skipComma();
        List<Var> groups = new ArrayList<>();
        if (tokens.accept(Kind.OPEN_FRAME)) {
            while (!tokens.accept(Kind.CLOSE_FRAME)) {
                groups.add(annotatedVariable());
                tokens.skipComma();
            }
        }
        tokens.expect(Kind.BAR, "an aggregate is written " + keyword.value() + "{?value [?group] | condition}");
        Term condition = terms.term();
        if (!tokens.accept(Kind.CLOSE_BRACE)) {
            throw tokens.unexpected("'}'", tokens.stillOpen() + "; several conditions go inside And(...)");
        }
        return new Aggregate(operator, variable, groups, condition, tokens.since(keyword));
    }

    private Var annotatedVariable() {
        List<Meta> annotations = Annotations.read(tokens);
        return (Var) Annotations.attach(annotations, symbols.variable(), context);
    }
}
