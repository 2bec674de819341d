package org.rifjena.builtin;

import static org.rifjena.builtin.Sort.COLLATION;
import static org.rifjena.builtin.Sort.NUMBER;
import static org.rifjena.builtin.Sort.STRING;

import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Numbers;
import org.rifjena.value.Strings;
import org.rifjena.value.Values;

/** XPath's functions on strings. Positions and lengths count code points. */
final class StringBuiltins {
    private static final Signature TWO_STRINGS =
            Signature.of(STRING, STRING, COLLATION).lastOptional();

    private StringBuiltins() {}

    static void addTo(BuiltinTable table) {
        table.function("compare", TWO_STRINGS, (a, context) -> Numbers.of(compare(text(a[0]), text(a[1]))));
        table.function("concat", Signature.of(Sort.TERM).lastRepeated(), (a, context) -> join(a, a.length - 1, ""));
        table.function(
                "string-join",
                Signature.of(STRING, STRING).lastRepeated(),
                (a, context) -> join(a, a.length - 2, text(a[a.length - 2])));
        table.function("substring", Signature.of(STRING, NUMBER, NUMBER).lastOptional(), (a, context) -> substring(a));
        table.function("string-length", Signature.of(STRING), (a, context) -> length(a[0]));
        mapping(table, "upper-case", text -> text.toUpperCase(Locale.ROOT));
        mapping(table, "lower-case", text -> text.toLowerCase(Locale.ROOT));
        // Method references here would load Saxon with the table.
        mapping(table, "encode-for-uri", text -> Saxon.encodeForUri(text));
        mapping(table, "iri-to-uri", text -> Saxon.iriToUri(text));
        mapping(table, "escape-html-uri", text -> Saxon.escapeHtmlUri(text));
        table.function(
                "substring-before",
                TWO_STRINGS,
                onTexts((text, part) -> Strings.of(text.substring(0, Math.max(text.indexOf(part), 0)))));
        table.function("substring-after", TWO_STRINGS, onTexts((text, part) -> {
            int at = text.indexOf(part);
            return Strings.of(at < 0 ? "" : text.substring(at + part.length()));
        }));
        table.function("replace", Signature.of(STRING, STRING, STRING, STRING).lastOptional(), (a, context) -> {
            String flags = a.length > 4 ? text(a[3]) : "";
            Regex regex = Regex.of(text(a[1]), flags);
            String result = regex == null ? null : regex.replace(text(a[0]), text(a[2]), flags.contains("q"), context);
            return result == null ? null : ValueLimits.string(result);
        });
        table.predicate("contains", TWO_STRINGS, onTexts((text, part) -> Values.of(text.contains(part))));
        table.predicate("starts-with", TWO_STRINGS, onTexts((text, part) -> Values.of(text.startsWith(part))));
        table.predicate("ends-with", TWO_STRINGS, onTexts((text, part) -> Values.of(text.endsWith(part))));
        table.predicate("matches", Signature.of(STRING, STRING, STRING).lastOptional(), (a, context) -> {
            Regex regex = Regex.of(text(a[1]), a.length > 2 ? text(a[2]) : "");
            return regex == null ? null : Values.of(regex.occursIn(text(a[0]), context));
        });
    }

    private static void mapping(BuiltinTable table, String name, UnaryOperator<String> mapping) {
        table.function(name, Signature.of(STRING), (a, context) -> ValueLimits.string(mapping.apply(text(a[0]))));
    }

    private static Computed.Body onTexts(BiFunction<String, String, Node> code) {
        return (a, context) -> code.apply(text(a[0]), text(a[1]));
    }

    static String text(Node literal) {
        return literal.getLiteralLexicalForm();
    }

    static Node length(Node literal) {
        String text = text(literal);
        return Numbers.of(text.codePointCount(0, text.length()));
    }

    /** -1, 0 or 1 by code points. Java's own order puts U+10000 before U+E000. */
    static int compare(String left, String right) {
        int shared = Math.min(left.length(), right.length());
        for (int i = 0; i < shared; i++) {
            if (left.charAt(i) != right.charAt(i)) {
                return Integer.compare(left.codePointAt(i), right.codePointAt(i));
            }
        }
        return Integer.compare(left.length(), right.length());
    }

    static @Nullable Node join(Node[] parts, int count, String separator) {
        StringJoiner joined = new StringJoiner(separator);
        for (int i = 0; i < count; i++) {
            String part = Casts.text(parts[i]);
            if (part == null) {
                return null;
            }
            ValueLimits.checkCharacters(joined.add(part).length());
        }
        return Strings.of(joined.toString());
    }

    private static Node substring(Node[] a) {
        String text = text(a[0]);
        double start = rounded(a[1]);
        double end = a.length > 3 ? start + rounded(a[2]) : Double.POSITIVE_INFINITY;
        double from = Math.max(start, 1);
        double to = Math.min(end, text.codePointCount(0, text.length()) + 1);
        // Written so that NaN, too, gives the empty string.
        if (from < to) {
            int first = text.offsetByCodePoints(0, (int) from - 1);
            return Strings.of(text.substring(first, text.offsetByCodePoints(first, (int) (to - from))));
        }
        return Strings.of("");
    }

    private static double rounded(Node number) {
        double value = NumericBuiltins.number(number).doubleValue();
        return value == Math.rint(value) || Double.isNaN(value) ? value : (double) Math.round(value);
    }
}
