package org.rifjena.syntax.ps;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Forall;
import org.rifjena.model.Frame;
import org.rifjena.model.Group;
import org.rifjena.model.Implies;
import org.rifjena.model.Meta;
import org.rifjena.model.Rules;
import org.rifjena.model.Sentence;
import org.rifjena.model.Term;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.ReadContext;

/** Parses a document and its groups. After an error it goes on with the next sentence. */
final class DocumentParser {
    private final Tokens tokens;
    private final ReadContext context;
    private final TermParser terms;
    private final DirectiveParser directives;
    private final List<Token> ownAnnotations = new ArrayList<>();
    private @Nullable Token wrapper;
    private boolean recovered;
    private boolean warnedOfTriple;

    DocumentParser(Tokens tokens) {
        this.tokens = tokens;
        this.context = tokens.context();
        this.terms = new TermParser(tokens);
        this.directives = new DirectiveParser(tokens);
    }

    Document document() {
        Token first = tokens.peek();
        if (first.is(Kind.END)) {
            throw context.failure(SyntaxCode.EMPTY_DOCUMENT.at(Span.at(context.source(), 1, 1)));
        }
        List<Sentence> sentences = new ArrayList<>();
        sentences(sentences);
        while (!tokens.at(Kind.END)) {
            reportUnlessRecovering(Mistakes.unexpected(
                    tokens.next(),
                    "the end of the file",
                    "nothing is open here: remove it, or look for an opening parenthesis that is missing"));
            sentences(sentences);
        }
        // The document's own annotation comes before the prefixes that it uses.
        List<Meta> annotations = ownAnnotations.stream()
                .map(token -> Annotations.read(tokens, token))
                .toList();
        Meta meta = Annotations.merge(annotations, tokens.since(wrapper != null ? wrapper : first), context);
        if (wrapper == null) {
            context.depart(SyntaxCode.MISSING_WRAPPER, first.span(), "Document(...)");
            context.names().noteMissingDocument();
        }
        Group payload = payload(sentences);
        return new Document(directives.dialect(), context.names().prologue(), directives.imports(), payload, meta);
    }

    /** A condition, after any prefixes that it declares for itself. */
    Term condition() {
        try {
            while (!tokens.atKeyword("Import") && directives.directive(List.of())) {
                tokens.skipComma();
            }
            Token first = tokens.peek();
            Term condition = terms.conjunction(terms.standing(terms.term(), first));
            skipStop();
            tokens.skipStrayAnnotations();
            if (!tokens.at(Kind.END)) {
                throw tokens.unexpected("the end of the condition", "several conditions go inside And(...)");
            }
            return condition;
        } catch (SyntaxError error) {
            throw context.failure(error.diagnostic());
        }
    }

    private @Nullable Group payload(List<Sentence> sentences) {
        if (sentences.isEmpty()) {
            return null;
        }
        if (sentences.size() == 1 && sentences.get(0) instanceof Group only) {
            return only;
        }
        Sentence extra = sentences.get(sentences.get(0) instanceof Group ? 1 : 0);
        context.depart(SyntaxCode.MISSING_WRAPPER, extra.span(), "one outer Group(...)");
        return new Group(
                sentences,
                Meta.at(sentences
                        .get(0)
                        .span()
                        .to(sentences.get(sentences.size() - 1).span())));
    }

    /** Parses up to a closing parenthesis or the end. */
    private void sentences(List<Sentence> sentences) {
        int depth = tokens.brackets().depth();
        while (!tokens.at(Kind.CLOSE) && !tokens.at(Kind.END)) {
            Token first = tokens.peek();
            try {
                Token separator = tokens.previous();
                int count = sentences.size();
                sentence(sentences, depth == 0);
                if (count > 0 && sentences.size() > count) {
                    refuseProlog(sentences.get(count - 1), separator, sentences.get(count));
                }
                tokens.skipComma();
                skipStop();
            } catch (SyntaxError error) {
                if (tokens.at(Kind.END)) {
                    reportUnlessRecovering(error.diagnostic());
                } else {
                    context.report(error.diagnostic());
                }
                recovered = true;
                recover(first, depth);
            }
        }
    }

    /** Read as sentences, {@code a :- b ; c.} and {@code c, a :- b} would both make a fact of {@code c}. */
    private void refuseProlog(Sentence before, Token separator, Sentence after) {
        boolean sameLine = separator.span().line() == after.span().line();
        boolean stopped = tokens.at(Kind.STOP) && tokens.peek().text().equals(".");
        if (separator.is(Kind.STOP)
                && separator.text().equals(";")
                && (sameLine || stopped)
                && before instanceof Term rule
                && endsInCondition(rule)
                && isFact(after)) {
            context.report(SyntaxCode.AMBIGUOUS_SEPARATOR.at(separator.span(), "semicolon", "conditions", "Or"));
        } else if (separator.is(Kind.COMMA) && sameLine && isFact(before) && after instanceof Implies) {
            context.report(SyntaxCode.AMBIGUOUS_SEPARATOR.at(separator.span(), "comma", "conclusions", "And"));
        }
    }

    private static boolean isFact(Sentence sentence) {
        return !(sentence instanceof Group || sentence instanceof Forall || sentence instanceof Implies);
    }

    /** After an error, brackets may be out of step, and what is said about them would mislead. */
    private void reportUnlessRecovering(Diagnostic diagnostic) {
        if (!recovered) {
            context.report(diagnostic);
        }
        recovered = true;
    }

    /** Skips to what looks like the next sentence: the brackets balance, or the layout says so. */
    private void recover(Token first, int depth) {
        if (tokens.peek().start() == first.start()) {
            tokens.next();
        }
        while (!tokens.at(Kind.END)) {
            Token token = tokens.peek();
            boolean balanced = tokens.brackets().depth() <= depth;
            boolean outdented = token.startsLine() && token.indent() <= first.indent();
            boolean keyword = token.isWord("Forall") || token.isWord("Group") || token.is(Kind.ANNOTATION);
            if (balanced
                    ? token.is(Kind.CLOSE) || keyword || (outdented && !token.is(Kind.IMPLIES))
                    : outdented && (keyword || token.indent() < first.indent())) {
                break;
            }
            tokens.next();
        }
        tokens.brackets().closeTo(depth);
    }

    private void skipStop() {
        if (tokens.at(Kind.STOP)) {
            Token stop = tokens.next();
            context.depart(SyntaxCode.FULL_STOP, stop.span(), Mistakes.show(stop));
        }
    }

    private void sentence(List<Sentence> sentences, boolean outermost) {
        List<Token> pending = new ArrayList<>();
        while (tokens.at(Kind.ANNOTATION)) {
            pending.add(tokens.next());
        }
        if (outermost && wrapper == null && sentences.isEmpty() && tokens.peek().isWord("Document")) {
            ownAnnotations.addAll(pending);
            wrapped(sentences);
            return;
        }
        if (outermost && wrapper != null && !recovered) {
            if (tokens.at(Kind.END)) {
                context.depart(SyntaxCode.STRAY_ANNOTATION, tokens.previous().span());
                return;
            }
            throw tokens.unexpected(
                    "the end of the file", "a file holds one Document; look above for a closing parenthesis too many");
        }
        List<Meta> annotations =
                pending.stream().map(token -> Annotations.read(tokens, token)).toList();
        if (tokens.at(Kind.CLOSE) || tokens.at(Kind.END)) {
            context.depart(SyntaxCode.STRAY_ANNOTATION, tokens.previous().span());
        } else if (!directives.directive(annotations)) {
            directives.passDirectives();
            sentences.add(
                    tokens.peek().isWord("Group") || tokens.atKeyword("Ruleset")
                            ? group(annotations)
                            : namedRule(annotations));
        }
    }

    private void wrapped(List<Sentence> sentences) {
        wrapper = tokens.next();
        if (!context.names().declaresNothing()) {
            context.depart(SyntaxCode.DIRECTIVE_ORDER, wrapper.span(), "a directive before Document");
        }

        tokens.expect(Kind.OPEN, "a document is written Document(Prefix(...) Group(...))");
        sentences(sentences);
        if (sentences.size() == 2 && sentences.get(0) instanceof Frame frame && sentences.get(1) instanceof Group) {
            // In the FLD draft this frame is metadata; with its Group left out, it would be a fact.
            context.report(SyntaxCode.METADATA_OR_FACT.at(frame.span()));
        }
        tokens.close(Kind.CLOSE);
    }

    private Group group(List<Meta> before) {
        Token keyword = tokens.next();
        if (keyword.isWord("Ruleset")) {
            context.depart(SyntaxCode.MISSING_WRAPPER, keyword.span(), "Group(...)");
        }
        List<Meta> annotations = new ArrayList<>(before);
        annotations.addAll(draftMetadata());
        tokens.expect(Kind.OPEN, "a group is written Group(rule ...)");
        List<Sentence> sentences = new ArrayList<>();
        context.enter(keyword.span());
        sentences(sentences);
        context.leave();
        tokens.close(Kind.CLOSE);
        return new Group(sentences, Annotations.merge(annotations, tokens.since(keyword), context));
    }

    /** The frame that the FLD draft puts between {@code Group} and its parenthesis. */
    private List<Meta> draftMetadata() {
        if (tokens.at(Kind.OPEN) || tokens.at(Kind.END)) {
            return List.of();
        }
        if (tokens.at(Kind.ANNOTATION)) {
            context.depart(SyntaxCode.GROUP_METADATA, tokens.peek().span());
            return Annotations.read(tokens);
        }
        Token first = tokens.peek();
        if (first.is(Kind.INTEGER) || first.value().endsWith("forwardChaining")) {
            throw new SyntaxError(SyntaxCode.PRODUCTION_RULES.at(first.span(), "strategies and priorities belong"));
        }
        Frame frame = terms.metadata();
        context.depart(SyntaxCode.GROUP_METADATA, frame.span());
        return List.of(new Meta(frame.span(), null, frame));
    }

    private Term namedRule(List<Meta> annotations) {
        try {
            return rule(annotations);
        } catch (SyntaxError error) {
            Optional<Const> id = annotations.stream()
                    .flatMap(meta -> Rules.id(meta).stream())
                    .findFirst();
            // What is said at the end of the text is about brackets that may belong to any rule.
            throw id.isEmpty() || tokens.at(Kind.END)
                    ? error
                    : new SyntaxError(error.diagnostic()
                            .inRule(PsWriter.line(
                                    id.get(), context.names().prologue().prefixes())));
        }
    }

    private Term rule(List<Meta> annotations) {
        Token first = tokens.peek();
        Term rule = terms.standing(terms.term(annotations), first);
        if (rule instanceof Const
                && first.is(Kind.NAME)
                && !(first.startsLine()
                        && (tokens.peek().startsLine() || tokens.at(Kind.STOP) || tokens.at(Kind.END)))) {
            throw new SyntaxError(SyntaxCode.UNEXPECTED_TOKEN.at(
                    first.span(),
                    "a rule or a fact",
                    Mistakes.show(first),
                    "a comment goes inside (* *), and a fact is written ex:p(ex:a) or ex:a[ex:p -> ex:b]"));
        }
        boolean followed = !tokens.peek().startsLine()
                && (tokens.at(Kind.PREFIXED)
                        || tokens.at(Kind.IRI)
                        || tokens.peek().isWord("a"));
        if (rule instanceof Const && followed && !warnedOfTriple) {
            warnedOfTriple = true;
            context.report(SyntaxCode.TRIPLE_AS_FACTS.at(rule.span()));
        }
        if (tokens.at(Kind.COMMA)
                && endsInCondition(rule)
                && !tokens.second().isWord("Forall")
                && !tokens.second().isWord("Group")
                && !tokens.second().is(Kind.CLOSE)) {
            throw new SyntaxError(
                    SyntaxCode.AMBIGUOUS_SEPARATOR.at(tokens.peek().span(), "comma", "conditions", "And"));
        }
        return rule;
    }

    /** Whether the text of a rule stops where its condition does, with no parenthesis to say that the rule is over. */
    private static boolean endsInCondition(Term rule) {
        Term clause = rule instanceof Forall forall ? forall.formula() : rule;
        return clause instanceof Implies
                && clause.span().endLine() == rule.span().endLine()
                && clause.span().endColumn() == rule.span().endColumn();
    }
}
