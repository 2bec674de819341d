package org.rifjena.syntax.striped;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.apache.jena.rfc3986.IRI3986;
import org.apache.jena.rfc3986.IRIParseException;
import org.apache.jena.util.XMLChar;
import org.rifjena.model.Const;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.Import;

/** The prefixes that go with a document into XML or RDF, where they only serve the next conversion. */
public final class Prefixes {
    private Prefixes() {}

    /** Those of the document, but for any that is the scheme of one of its IRIs, which would then be expanded. */
    public static Map<String, String> of(Document document) {
        Map<String, String> prefixes = new LinkedHashMap<>(document.prologue().prefixes());
        prefixes.keySet()
                .removeIf(name -> !XMLChar.isValidNCName(name)
                        || name.toLowerCase(Locale.ROOT).startsWith("xml"));
        prefixes.values()
                .removeIf(iri -> !isPlainIri(iri)
                        || iri.equals(XMLConstants.XML_NS_URI)
                        || iri.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI));
        removeSchemes(document, prefixes);
        return prefixes;
    }

    /** Whether every RDF parser gives this IRI back as it is: it is well formed, absolute, and has no dot segments. */
    public static boolean isPlainIri(String iri) {
        try {
            IRI3986 parsed = IRI3986.createSyntax(iri);
            return parsed.hasScheme()
                    && !iri.startsWith("file:")
                    && parsed.resolve(parsed).str().equals(iri);
        } catch (IRIParseException e) {
            return false;
        }
    }

    private static void removeSchemes(Element root, Map<String, String> prefixes) {
        root.walk(element -> {
            if (element instanceof Const constant) {
                removeScheme(constant.isIri() ? constant.lexical() : constant.type(), prefixes);
            } else if (element instanceof Import directive) {
                removeScheme(directive.location(), prefixes);
                removeScheme(Objects.toString(directive.profile(), ""), prefixes);
            }
            Stream.of(element.meta().id(), element.meta().metadata())
                    .filter(Objects::nonNull)
                    .forEach(annotation -> removeSchemes(annotation, prefixes));
        });
    }

    private static void removeScheme(String iri, Map<String, String> prefixes) {
        prefixes.remove(iri.substring(0, Math.max(0, iri.indexOf(':'))));
    }
}
