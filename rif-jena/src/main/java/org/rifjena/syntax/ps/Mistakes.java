package org.rifjena.syntax.ps;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.spelling.Spelling;
import org.rifjena.syntax.ps.Token.Kind;

/** Says what someone probably meant by a token that does not belong where it is. */
final class Mistakes {
    private static final int SHOWN = 40;
    private static final List<String> LOGICAL = List.of("And", "Or", "Not", "Naf", "Forall", "Exists", "External");
    private static final List<String> LONG_KEYWORDS =
            List.of("Document", "Dialect", "Prefix", "Import", "Group", "Forall", "Exists", "External");

    private Mistakes() {}

    static String show(Token token) {
        if (token.is(Kind.END)) {
            return "the end of the file";
        }
        String text = token.text().lines().findFirst().orElse("");
        return "'" + (text.length() > SHOWN ? text.substring(0, SHOWN) + "..." : text) + "'";
    }

    static Diagnostic unexpected(Token token, String expected, String hint) {
        return switch (token.kind()) {
            case OPEN_STRING -> SyntaxCode.UNCLOSED.at(token.span(), "this string", "the end of its line", "quote");
            case INVALID -> SyntaxCode.UNEXPECTED_CHARACTER.at(token.span(), describe(token), advice(token.text()));
            case MEMBER, SUBCLASS ->
                SyntaxCode.UNEXPECTED_TOKEN.at(
                        token.span(),
                        expected,
                        show(token),
                        "# means membership; if this is a comment, put it on a line of its own");
            case OPEN_FRAME ->
                SyntaxCode.UNEXPECTED_TOKEN.at(
                        token.span(),
                        expected,
                        show(token),
                        "a frame is written object[key -> value] and a list List(a b); rules in Jena's own syntax need a file of their own");
            case STAR -> SyntaxCode.UNEXPECTED_TOKEN.at(token.span(), expected, show(token), advice("*"));
            default -> SyntaxCode.UNEXPECTED_TOKEN.at(token.span(), expected, show(token), hint);
        };
    }

    private static String describe(Token token) {
        int first = token.text().codePointAt(0);
        return QuotedText.isInvisible(first) ? String.format(Locale.ROOT, "the character U+%04X", first) : show(token);
    }

    private static String advice(String text) {
        if (text.startsWith("<-") || text.equals("=>") || text.equals("\u2190")) {
            return "a rule is written conclusion :- condition";
        }
        if (text.equals("==")) {
            return "equality is written =";
        }
        char first = text.charAt(0);
        if (first == '<' && text.length() > 2 && Character.isLetter(text.charAt(1))) {
            return "an IRI ends with > and has no spaces; write a space as %20";
        }
        if (text.length() > 1 && "+-.0123456789".indexOf(first) >= 0) {
            return "a number is written 12, 1.5 or 1e3, and a date \"2020-01-31\"^^xs:date";
        }
        return switch (first) {
            case '<', '>', '!' -> "compare with a built-in, as in External(pred:numeric-less-than(?x 5))";
            case '+', '-', '*' -> "compute with a built-in, as in External(func:numeric-add(?x 1))";
            case '/', '%' ->
                "divide with a built-in, such as func:numeric-divide or func:numeric-mod; write a name that has a slash as a whole <iri>";
            case '\u201C', '\u201D', '\u2018', '\u2019', '`' -> "write a string in straight double quotes";
            case '?', '_' -> "a name follows at once, as in ?x or _local";
            case '&' -> "a conjunction is written And(a b)";
            default -> "remove it, or put it inside a string";
        };
    }

    /**
     * The keyword that a bare name was meant to be. Outside a {@code Document}, where bare names are usual, only a
     * keyword in the wrong case counts.
     */
    static Optional<String> keywordMeant(Token name, Token next, boolean inDocument) {
        String word = name.value();
        boolean opens = next.is(Kind.OPEN) || next.is(Kind.VARIABLE);
        for (String keyword : LOGICAL) {
            if (keyword.equalsIgnoreCase(word) && (opens || next.is(Kind.PREFIXED) || next.is(Kind.NAME))) {
                return Optional.of(keyword);
            }
        }
        if (!opens) {
            return Optional.empty();
        }
        boolean capital = Character.isUpperCase(word.charAt(0));
        return Spelling.nearest(word, LONG_KEYWORDS)
                .filter(keyword -> name.start() == 0
                        ? capital || (keyword.equalsIgnoreCase(word) && !keyword.equals("Group"))
                        : inDocument && capital);
    }
}
