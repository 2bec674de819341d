package org.rifjena.builtin;

import static org.rifjena.builtin.Sort.PLAIN_LITERAL;
import static org.rifjena.builtin.Sort.STRING;
import static org.rifjena.builtin.StringBuiltins.text;

import java.util.Locale;
import org.apache.jena.graph.Node;
import org.rifjena.value.Numbers;
import org.rifjena.value.Strings;
import org.rifjena.value.Values;

/** The built-ins on strings that may have a language tag. */
final class PlainLiteralBuiltins {
    private PlainLiteralBuiltins() {}

    static void addTo(BuiltinTable table) {
        Signature one = Signature.of(PLAIN_LITERAL);
        table.function(
                "PlainLiteral-from-string-lang",
                Signature.of(STRING, STRING).lastOptional(),
                (a, context) -> Strings.plain(text(a[0]), a.length > 2 ? text(a[1]) : ""));
        table.function("string-from-PlainLiteral", one, (a, context) -> Strings.of(text(a[0])));
        table.function("lang-from-PlainLiteral", one, (a, context) -> Strings.of(tag(a[0])));
        table.function(
                "PlainLiteral-compare",
                Signature.of(PLAIN_LITERAL, PLAIN_LITERAL, Sort.COLLATION).lastOptional(),
                (a, context) -> tag(a[0]).equals(tag(a[1]))
                        ? Numbers.of(StringBuiltins.compare(text(a[0]), text(a[1])))
                        : null);
        table.function("PlainLiteral-length", one, (a, context) -> StringBuiltins.length(a[0]));
        table.predicate(
                "matches-language-range",
                Signature.of(PLAIN_LITERAL, STRING),
                (a, context) -> Values.of(inRange(tag(a[0]), text(a[1]).toLowerCase(Locale.ROOT))));
    }

    private static String tag(Node literal) {
        return literal.getLiteralLanguage().toLowerCase(Locale.ROOT);
    }

    /** Extended filtering, of RFC 4647 section 3.3.2. */
    private static boolean inRange(String tag, String range) {
        String[] subtags = tag.split("-", -1);
        String[] wanted = range.split("-", -1);
        if (tag.isEmpty() || !(wanted[0].equals("*") || wanted[0].equals(subtags[0]))) {
            return false;
        }
        int at = 1;
        for (int i = 1; i < wanted.length; i++) {
            if (wanted[i].equals("*")) {
                continue;
            }
            // Subtags may be skipped, but not a singleton, which starts an extension.
            while (at < subtags.length && !subtags[at].equals(wanted[i]) && subtags[at].length() > 1) {
                at++;
            }
            if (at == subtags.length || !subtags[at++].equals(wanted[i])) {
                return false;
            }
        }
        return true;
    }
}
