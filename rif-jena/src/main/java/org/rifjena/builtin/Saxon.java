package org.rifjena.builtin;

import net.sf.saxon.functions.EncodeForUri;
import net.sf.saxon.functions.IriToUri;
import net.sf.saxon.lib.ConversionRules;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.StandardNames;
import net.sf.saxon.str.StringView;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.BuiltInType;
import net.sf.saxon.type.Converter;
import net.sf.saxon.value.AtomicValue;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Datatype;
import org.rifjena.value.Values;

/**
 * The XPath functions that Saxon computes. Only this class, {@link Regex} and its text name Saxon's types, so it is loaded when
 * one of them is first used. None of these calls needs a Saxon configuration, which is what makes Saxon slow to start.
 */
final class Saxon {
    private static final ConversionRules RULES = ConversionRules.DEFAULT;

    private Saxon() {}

    static String encodeForUri(String text) {
        return EncodeForUri.escape(StringView.of(text), "-_.~").getStringValue();
    }

    static String iriToUri(String text) {
        return IriToUri.iriToUri(StringView.of(text)).toString();
    }

    static String escapeHtmlUri(String text) {
        StringBuilder out = new StringBuilder();
        text.codePoints().forEach(c -> {
            String character = Character.toString(c);
            out.append(c >= ' ' && c <= '~' ? character : encodeForUri(character));
        });
        return out.toString();
    }

    /** A lexical form of the cast value, or null. The literal may have any type of XML Schema, such as gYear. */
    static @Nullable String cast(Node literal, Datatype target) {
        BuiltInAtomicType from = type(literal.getLiteralDatatypeURI());
        BuiltInAtomicType to = type(target.iri());
        if (from == null || to == null || Values.isIllFormed(literal)) {
            return null;
        }
        try {
            AtomicValue value = from.getStringConverter(RULES)
                    .convertString(StringView.of(literal.getLiteralLexicalForm()))
                    .asAtomic();
            return Converter.convert(value, to, RULES).getStringValue();
        } catch (XPathException cannotBeCast) {
            return null;
        }
    }

    private static @Nullable BuiltInAtomicType type(String iri) {
        if (!iri.startsWith(Datatype.Namespace.XS)) {
            return null;
        }
        int fingerprint =
                StandardNames.getFingerprint(NamespaceUri.SCHEMA, iri.substring(Datatype.Namespace.XS.length()));
        return BuiltInType.getSchemaType(fingerprint) instanceof BuiltInAtomicType type
                        && !type.isAbstract()
                        && !type.isNamespaceSensitive()
                ? type
                : null;
    }
}
