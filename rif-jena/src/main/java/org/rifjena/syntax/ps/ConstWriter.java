package org.rifjena.syntax.ps;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.rifjena.model.Const;
import org.rifjena.model.Namespaces;
import org.rifjena.syntax.ps.Token.Kind;

/** Writes constants and names in their shortest form that reads back the same. */
final class ConstWriter {
    static final String INTEGER = Namespaces.XS + "integer";
    static final String DECIMAL = Namespaces.XS + "decimal";
    static final String DOUBLE = Namespaces.XS + "double";

    /** RDF 1.2's {@code "text"@en--ltr}, whose lexical form here is {@code text@en--ltr}. */
    static final String DIRECTED_STRING = Namespaces.RDF + "dirLangString";

    private static final Map<String, Kind> NUMBERS =
            Map.of(INTEGER, Kind.INTEGER, DECIMAL, Kind.DECIMAL, DOUBLE, Kind.DOUBLE);
    private static final int MAX_LOCAL_PART = 200;
    private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]++(?:-[a-zA-Z0-9]++)*+");

    private static final Map<String, Pattern> TAGS = Map.of(
            Const.PLAIN_LITERAL, LANGUAGE, DIRECTED_STRING, Pattern.compile(LANGUAGE.pattern() + "--(?:ltr|rtl)"));

    private final Map<String, String> prefixOf = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Map<String, String> written = new HashMap<>();
    private final boolean bareNames;

    /** With {@code bareNames}, names that were read without a prefix are written so, which is not standard. */
    ConstWriter(Map<String, String> prefixes, boolean bareNames) {
        prefixes.forEach((prefix, namespace) -> {
            if (isName(prefix) || prefix.isEmpty()) {
                prefixOf.putIfAbsent(namespace, prefix);
            }
        });
        this.bareNames = bareNames;
    }

    /** Whether a text can be written without quotes as a prefix or the name of an argument. */
    static boolean isName(String text) {
        return isLocalPart(text) && Character.isLetter(text.codePointAt(0));
    }

    private static boolean isLocalPart(String text) {
        return !text.isEmpty()
                && Lexer.isNamePart(text.codePointAt(0))
                && Lexer.isNamePart(text.codePointBefore(text.length()))
                && !text.contains("..")
                && !text.contains(".-")
                && text.codePoints().allMatch(c -> Lexer.isNamePart(c) || c == '-' || c == '.');
    }

    static String name(String name) {
        return isName(name) ? name : QuotedText.write(name);
    }

    static String variable(String name) {
        return "?" + (isLocalPart(name) ? name : QuotedText.write(name));
    }

    static String bracketed(String iri) {
        StringBuilder out = new StringBuilder("<");
        iri.codePoints().forEach(c -> {
            boolean plain = !QuotedText.isInvisible(c)
                    && c != '\\'
                    && (!Character.isBmpCodePoint(c) || Lexer.isIriPart((char) c));
            out.append(plain ? Character.toString(c) : QuotedText.escape(c));
        });
        return out.append('>').toString();
    }

    /** Whether a prefix has been written. */
    boolean hasUsed(String prefix) {
        return used.contains(prefix);
    }

    String constant(Const constant) {
        String lexical = constant.lexical();
        if (constant.isIri()) {
            return iri(lexical);
        }
        if (constant.isLocal() && isLocalPart(lexical)) {
            return "_" + lexical;
        }
        if (constant.type().equals(Const.STRING)) {
            return QuotedText.write(lexical);
        }
        if (NUMBERS.containsKey(constant.type()) && NUMBERS.get(constant.type()) == Lexer.numberKind(lexical)) {
            return lexical;
        }
        int at = lexical.lastIndexOf('@');
        Pattern tag = TAGS.get(constant.type());
        if (tag != null && at >= 0 && tag.matcher(lexical.substring(at + 1)).matches()) {
            return QuotedText.write(lexical.substring(0, at)) + lexical.substring(at);
        }
        return QuotedText.write(lexical) + "^^" + iri(constant.type());
    }

    private String iri(String iri) {
        return written.computeIfAbsent(iri, this::shorten);
    }

    private String shorten(String iri) {
        if (bareNames && iri.startsWith(Namespaces.BARE)) {
            return iri.substring(Namespaces.BARE.length());
        }
        // The longest namespace wins, and a local part holds only the characters of a name.
        for (int split = iri.length() - 1;
                split > 0 && iri.length() - split <= MAX_LOCAL_PART && "/#:".indexOf(iri.charAt(split)) < 0;
                split--) {
            String prefix = prefixOf.get(iri.substring(0, split));
            if (prefix != null && isLocalPart(iri.substring(split))) {
                used.add(prefix);
                return prefix + ":" + iri.substring(split);
            }
        }
        return bracketed(iri);
    }
}
