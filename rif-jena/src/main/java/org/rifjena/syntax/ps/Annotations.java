package org.rifjena.syntax.ps;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.And;
import org.rifjena.model.Const;
import org.rifjena.model.Element;
import org.rifjena.model.Equal;
import org.rifjena.model.Frame;
import org.rifjena.model.Implies;
import org.rifjena.model.Member;
import org.rifjena.model.Meta;
import org.rifjena.model.Remote;
import org.rifjena.model.Subclass;
import org.rifjena.model.Term;
import org.rifjena.model.Uniterm;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.Cursor;
import org.rifjena.syntax.text.ReadContext;

/**
 * Reads {@code (* id metadata *)} and attaches it. An annotation describes the largest thing that starts after it; of
 * several in a row, each further one describes the leftmost part of the one before, as the grammar has it.
 */
final class Annotations {
    /** The start of a frame and its end, with no rule in between: someone meant an annotation, whatever is wrong with it. */
    private static final Pattern ATTEMPT = Pattern.compile(
            "\\(\\*\\s*+(?:[<\"_]\\S*+\\s++|\\w++:[^\\s\\[]++\\s++)?(?:[<\"_]|\\w++:)[^\\s\\[]*+\\[[^\\]]{0,2000}+\\]?\\s*+\\*\\)");

    private static final Pattern TWO_WORDS =
            Pattern.compile("\\(\\*\\s*+\\p{L}++\\s++[\\p{L}\\p{N}]++[,.;]?\\s++[\\p{L}\\p{N}*]");

    private Annotations() {}

    /** The closing bracket of the annotation that opens at a token, or null if the brackets hold free text. */
    static @Nullable Token findEnd(Token opening, ReadContext context, boolean hashComments) {
        String text = context.source().text();
        if (TWO_WORDS.matcher(text).region(opening.start(), text.length()).lookingAt()) {
            return null;
        }
        ReadContext trial = context.trial();
        try {
            Tokens tokens = new Tokens(trial, hashComments, opening);
            Meta meta = parse(tokens);
            boolean word = meta.metadata() == null && meta.id() != null && isWord(opening, tokens.previous(), context);
            return word ? null : tokens.previous();
        } catch (SyntaxError | RifException notAnAnnotation) {
            if (notAnAnnotation instanceof RifException fatal
                    && fatal.diagnostics().stream().anyMatch(found -> found.code() == SyntaxCode.NESTED_TOO_DEEPLY)) {
                throw context.failure(SyntaxCode.NESTED_TOO_DEEPLY.at(opening.span(), Element.MAX_DEPTH));
            }
            return endOfAttempt(opening, context);
        }
    }

    /** Whether all that an annotation holds is one word, such as {@code draft} or {@code Note:}. */
    private static boolean isWord(Token opening, Token closing, ReadContext context) {
        String text = context.source()
                .text()
                .substring(opening.end(), closing.start())
                .strip();
        return Character.isLetter(text.charAt(0))
                && (text.indexOf(':') < 0
                        || (text.endsWith(":") && !context.names().knows(text.substring(0, text.length() - 1))));
    }

    private static @Nullable Token endOfAttempt(Token opening, ReadContext context) {
        Cursor cursor = new Cursor(context.source());
        cursor.moveTo(opening.start(), opening.span());
        int length = cursor.match(ATTEMPT);
        if (length < 0) {
            return null;
        }
        cursor.advance(length - 2);
        return new Token(
                Kind.CLOSE_ANNOTATION,
                "",
                cursor.ahead(2),
                cursor.offset(),
                cursor.offset() + 2,
                opening.indent(),
                true,
                false);
    }

    /** Consumes the annotations that come next. */
    static List<Meta> read(Tokens tokens) {
        if (!tokens.at(Kind.ANNOTATION) && !tokens.at(Kind.OPEN_ANNOTATION)) {
            return List.of();
        }
        List<Meta> annotations = new ArrayList<>();
        while (tokens.at(Kind.ANNOTATION) || tokens.at(Kind.OPEN_ANNOTATION)) {
            annotations.add(tokens.at(Kind.ANNOTATION) ? read(tokens, tokens.next()) : parse(tokens));
        }
        return annotations;
    }

    /** Parses an annotation that has been consumed as one token. */
    static Meta read(Tokens tokens, Token annotation) {
        try {
            return parse(tokens.inside(annotation));
        } catch (SyntaxError error) {
            tokens.context().report(error.diagnostic());
            return Meta.at(annotation.span());
        }
    }

    private static Meta parse(Tokens tokens) {
        Token opening = tokens.next();
        tokens.context().enter(opening.span());
        try {
            TermParser parser = new TermParser(tokens);
            Term part = tokens.at(Kind.CLOSE_ANNOTATION) ? null : parser.term();
            Const id = null;
            if (part instanceof Const constant && !constant.isLiteral()) {
                id = constant;
                tokens.skipComma();
                part = tokens.at(Kind.CLOSE_ANNOTATION) ? null : parser.term();
            }
            if (part != null && !Meta.isMetadata(part)) {
                throw new SyntaxError(SyntaxCode.BAD_ANNOTATION.at(part.span(), "this is neither an id nor a frame"));
            }
            tokens.expect(Kind.CLOSE_ANNOTATION, "several frames go inside And(...)");
            return new Meta(tokens.since(opening).span(), id, part);
        } finally {
            tokens.context().leave();
        }
    }

    static Term attach(List<Meta> annotations, Term term, ReadContext context) {
        if (annotations.isEmpty()) {
            return term;
        }
        Term leftmost = leftmost(term);
        if (leftmost == null || annotations.size() == 1) {
            return term.withMeta(merge(annotations, term.meta(), context));
        }
        context.enter(term.span());
        Deque<Term> first =
                new ArrayDeque<>(List.of(attach(annotations.subList(1, annotations.size()), leftmost, context)));
        context.leave();
        return term.map(child -> first.isEmpty() ? child : first.pop())
                .withMeta(merge(annotations.subList(0, 1), term.meta(), context));
    }

    /** The part with which a term is written first, if that is not a keyword. */
    static @Nullable Term leftmost(Term term) {
        if (term instanceof Uniterm uniterm) {
            return uniterm.op();
        }
        if (term instanceof Frame frame) {
            return frame.object();
        }
        boolean infix = term instanceof Implies
                || term instanceof Equal
                || term instanceof Member
                || term instanceof Subclass
                || term instanceof Remote;
        return infix ? term.children().get(0) : null;
    }

    /** One annotation from several that describe the same thing: all their frames, and the first id. */
    static Meta merge(List<Meta> annotations, Meta own, ReadContext context) {
        List<Meta> all = Stream.concat(annotations.stream(), Stream.of(own))
                .filter(Meta::isAnnotated)
                .toList();
        if (all.size() < 2) {
            return all.isEmpty()
                    ? own
                    : new Meta(own.span(), all.get(0).id(), all.get(0).metadata());
        }
        context.depart(SyntaxCode.STRAY_ANNOTATION, all.get(1).span());
        Const id =
                all.stream().map(Meta::id).filter(Objects::nonNull).findFirst().orElse(null);
        List<Term> frames =
                all.stream().<Term>flatMap(meta -> meta.frames().stream()).toList();
        return new Meta(
                own.span(),
                id,
                frames.isEmpty() ? null : frames.size() == 1 ? frames.get(0) : new And(frames, Meta.at(own.span())));
    }
}
