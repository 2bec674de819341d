package org.rifjena.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.Span;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/**
 * The JDK's XML parser, with limits that are the same on every JDK. Those on entities grow with the text, so that a file
 * may use entities however long it is, and a bomb is refused early. Nothing outside the text is read.
 */
public final class LimitedXml {
    /** This also bounds how deep entities nest, which costs the parser quadratic time. */
    private static final int MAX_ENTITIES = 10_000;

    private static final int MAX_ATTRIBUTES = 10_000;
    private static final int MAX_NAME_LENGTH = 100_000;

    /** Entities may be used this often, and once more for each character of the text. */
    private static final int FREE_USES = 100_000;

    /** Entities may expand to this many characters, and {@link #EXPANSION} more for each character of the text. */
    private static final int FREE_CHARACTERS = 1_000_000;

    private static final int EXPANSION = 20;

    /** The parser counts in an {@code int}. */
    private static final int MOST = 2_000_000_000;

    private final XMLReader reader;
    private long size;

    public LimitedXml() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            reader = factory.newSAXParser().getXMLReader();
            reader.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            reader.setFeature("http://xml.org/sax/features/external-general-entities", false);
            reader.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            reader.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            reader.setProperty("http://xml.org/sax/properties/declaration-handler", new DefaultHandler2() {
                private int entities;

                @Override
                public void internalEntityDecl(String name, String value) throws SAXException {
                    if (++entities > MAX_ENTITIES) {
                        throw new SAXException("it declares more than the limit of " + MAX_ENTITIES + " entities");
                    }
                }
            });
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's XML parser cannot be set up", e);
        }
        limit("elementAttributeLimit", MAX_ATTRIBUTES);
        limit("maxXMLNameLimit", MAX_NAME_LENGTH);
        limit("maxElementDepth", 0);
    }

    /** The parser, to be given its handlers. */
    public XMLReader reader() {
        return reader;
    }

    /** Parses a text of a known length. */
    public void parse(InputSource text, int length) throws IOException, SAXException {
        allow(length);
        reader.parse(text);
    }

    /** Parses a stream. The parser consults its limits at each entity, so they can be raised as it reads. */
    public void parse(InputStream in, @Nullable String base) throws IOException, SAXException {
        InputSource text = new InputSource(new ProxyInputStream(in) {
            @Override
            protected void afterRead(int count) {
                allow(Math.max(count, 0));
            }
        });
        text.setSystemId(base);
        parse(text, 0);
    }

    /** Words a message of the parser, if it is about a limit. */
    public static Optional<Diagnostic> limitPassed(String message, Span at) {
        if (message.startsWith("JAXP00010002") || message.startsWith("JAXP00010005")) {
            String limit =
                    MAX_ATTRIBUTES + " attributes to an element, and " + MAX_NAME_LENGTH + " characters to a name";
            return Optional.of(InterchangeCode.ENTITY_LIMIT.at(at, limit).withHint("shorten the tag"));
        }
        String limit = FREE_USES + " uses of entities and " + FREE_CHARACTERS + " characters from them, with 1 use and "
                + EXPANSION + " characters more for each character of the file";
        return message.startsWith("JAXP0001")
                ? Optional.of(InterchangeCode.ENTITY_LIMIT.at(at, limit))
                : Optional.empty();
    }

    private void allow(int more) {
        size += more;
        limit("entityExpansionLimit", FREE_USES + size);
        limit("entityReplacementLimit", FREE_USES + size);
        limit("totalEntitySizeLimit", FREE_CHARACTERS + EXPANSION * size);
        limit("maxGeneralEntitySizeLimit", FREE_CHARACTERS + EXPANSION * size);
        limit("maxParameterEntitySizeLimit", FREE_CHARACTERS + EXPANSION * size);
    }

    private void limit(String name, long value) {
        try {
            reader.setProperty("jdk.xml." + name, Long.toString(Math.min(value, MOST)));
        } catch (SAXException e) {
            throw new IllegalStateException("the JDK's XML parser has no limit " + name, e);
        }
    }
}
