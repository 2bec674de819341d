package org.rifjena.syntax.ps;

import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.rifjena.diagnostic.Source;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.Term;
import org.rifjena.syntax.ps.Token.Kind;
import org.rifjena.syntax.text.ReadContext;

/** Reads the presentation syntax. Errors go to the context, and the tree that comes with them is incomplete. */
public final class PsReader {
    private static final Pattern STATEMENT_END = Pattern.compile("[.}]\\s*+(?:$|#|})", Pattern.MULTILINE);

    private static final Pattern JENA_RULE = Pattern.compile("\\[\\s*+(?:[\\w-]++:\\s*+)?\\(\\s*+\\?");

    private PsReader() {}

    public static Document document(ReadContext context) {
        return parser(context, DocumentParser::document).document();
    }

    public static Term condition(ReadContext context) {
        return parser(context, DocumentParser::condition).condition();
    }

    private static DocumentParser parser(ReadContext context, Function<DocumentParser, Element> goal) {
        return new DocumentParser(new Tokens(context, HashLines.areComments(context, goal), null));
    }

    /** Whether a text starts as Turtle and its relatives do: after any directives, a subject and then a predicate. */
    public static boolean looksLikeTurtle(Source source) {
        Lexer lexer = new Lexer(new ReadContext(source, null, Map.of(), false), true, true);
        Token first = lexer.next();
        Token second = lexer.next();
        boolean directives = false;
        while (DirectiveParser.isTurtle(first, second)) {
            directives = true;
            if (second.is(Kind.PREFIXED)) {
                lexer.next();
            }
            first = lexer.next();
            first = first.is(Kind.STOP) ? lexer.next() : first;
            second = lexer.next();
        }
        boolean subject = first.is(Kind.IRI)
                || first.is(Kind.PREFIXED)
                || (first.is(Kind.NAME) && first.value().equalsIgnoreCase("graph"));
        boolean predicate =
                second.is(Kind.IRI) || second.is(Kind.PREFIXED) || second.isWord("a") || second.is(Kind.OPEN_BRACE);
        // Jena's own rules open with a bracket too, but have variables.
        return (first.is(Kind.OPEN_FRAME)
                        && !JENA_RULE
                                .matcher(source.text())
                                .region(first.start(), source.text().length())
                                .lookingAt())
                || first.is(Kind.OPEN_BRACE)
                || (directives && first.is(Kind.END))
                || (subject
                        && predicate
                        && (directives || STATEMENT_END.matcher(source.text()).find()));
    }
}
