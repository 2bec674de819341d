package org.rifjena.value;

import java.util.regex.Pattern;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.TextDirection;
import org.apache.jena.util.XML11Char;
import org.jspecify.annotations.Nullable;

/** The values of {@code xs:string}, its subtypes and {@code rdf:PlainLiteral}. */
public final class Strings {
    /** A colon with no scheme before it. No escaping makes a URI reference of that, as it would of a space. */
    private static final Pattern BAD_SCHEME = Pattern.compile("(?! *+[a-zA-Z][a-zA-Z0-9+.-]*+:)[^:/?#]*+:");

    private static final Pattern LANGUAGE = Pattern.compile("[a-zA-Z]{1,8}+(?:-[a-zA-Z0-9]{1,8}+)*+");

    private Strings() {}

    /** A string is its own value. Left to itself, Jena would have an XML Schema validator find that out. */
    public static Node of(String text) {
        return Numbers.literal(text, text, XSDDatatype.XSDstring);
    }

    /** Whether a canonical term is a string without a language tag. */
    public static boolean isString(Node term) {
        return term.isLiteral() && XSDDatatype.XSDstring.equals(term.getLiteralDatatype());
    }

    /** Whether a canonical term is a string, with or without a language tag. */
    public static boolean isPlain(Node term) {
        return isString(term)
                || (term.isLiteral() && !term.getLiteralLanguage().isEmpty() && term.getLiteralBaseDirection() == null);
    }

    /** The text with a language tag, or with none if the tag is empty; null if the tag is ill-formed. */
    public static @Nullable Node plain(String text, String tag) {
        return tag.isEmpty() || isLanguage(tag) ? NodeFactory.createLiteralLang(text, tag) : null;
    }

    /** A literal's language tag, with its direction if it has one: {@code en--ltr}. */
    public static String tag(Node literal) {
        TextDirection direction = literal.getLiteralBaseDirection();
        return literal.getLiteralLanguage() + (direction == null ? "" : "--" + direction.direction());
    }

    /** The literal for {@code text@en--ltr}, or null if the text has not that form. */
    public static @Nullable Node parseDirected(String lexical) {
        int end = lexical.length() - "--ltr".length();
        Node plain =
                lexical.endsWith("--ltr") || lexical.endsWith("--rtl") ? parsePlain(lexical.substring(0, end)) : null;
        return plain == null || isString(plain)
                ? null
                : NodeFactory.createLiteralDirLang(
                        plain.getLiteralLexicalForm(), plain.getLiteralLanguage(), lexical.substring(end + 2));
    }

    static @Nullable Node parsePlain(String lexical) {
        int at = lexical.lastIndexOf('@');
        return at < 0 ? null : plain(lexical.substring(0, at), lexical.substring(at + 1));
    }

    /** Whether the text is in the value space of {@code xs:string} or of the given subtype. */
    static boolean fits(Datatype type, String text) {
        return switch (type) {
            case NORMALIZED_STRING -> isNormalized(text);
            case TOKEN -> isNormalized(text) && !text.startsWith(" ") && !text.endsWith(" ") && !text.contains("  ");
            case LANGUAGE -> isLanguage(text);
            case NAME -> XML11Char.isXML11ValidName(text);
            case NCNAME -> XML11Char.isXML11ValidNCName(text);
            case NMTOKEN -> XML11Char.isXML11ValidNmtoken(text);
            case ANY_URI -> !BAD_SCHEME.matcher(text).lookingAt();
            default -> true;
        };
    }

    /** Whether XML 1.1 allows every character of the text. */
    static boolean isXmlText(String text) {
        int at = 0;
        while (at < text.length() && XML11Char.isXML11Valid(text.codePointAt(at))) {
            at += Character.charCount(text.codePointAt(at));
        }
        return at == text.length();
    }

    private static boolean isNormalized(String text) {
        return text.indexOf('\t') < 0 && text.indexOf('\n') < 0 && text.indexOf('\r') < 0;
    }

    private static boolean isLanguage(String text) {
        return LANGUAGE.matcher(text).matches();
    }
}
