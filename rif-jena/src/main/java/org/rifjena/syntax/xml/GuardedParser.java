package org.rifjena.syntax.xml;

import java.io.IOException;
import java.io.StringReader;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Namespaces;
import org.rifjena.syntax.text.ReadContext;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.LocatorImpl;

/**
 * Parses XML that cannot be trusted: nothing outside the text is read, and entities are bounded by limits that are the
 * same on every JDK. Subclasses receive the content.
 */
public class GuardedParser extends DefaultHandler2 {
    private static final int MAX_ENTITIES = 1000;
    private static final int MAX_ATTRIBUTES = 10_000;
    private static final int MAX_NAME_LENGTH = 100_000;

    /** Entities may be used this often, and once more for each character of the file. */
    private static final int FREE_USES = 100_000;

    /** Entities may expand to this many characters, and {@link #EXPANSION} more for each character of the file. */
    private static final int FREE_CHARACTERS = 1_000_000;

    private static final int EXPANSION = 10;

    private static final Pattern LATE_DECLARATION = Pattern.compile("\\s++(<\\?xml\\s[^>]*+>)");

    private final ReadContext context;
    private Locator locator = new LocatorImpl();
    private int entities;
    private int entityDepth;
    private Span outsideEntity;

    public GuardedParser(ReadContext context) {
        this.context = context;
        this.outsideEntity = Span.at(context.source(), 1, 1);
    }

    /** Parses the text of the reading, or ends the reading. */
    public final void parse() {
        String text = context.source().text();
        int uses = FREE_USES + text.length();
        int characters = (int) Math.min(Integer.MAX_VALUE / 2, FREE_CHARACTERS + (long) EXPANSION * text.length());
        try {
            XMLReader reader = newReader(uses, characters);
            InputSource input = new InputSource(new StringReader(withoutLateDeclaration(text)));
            // Only a fault in the text itself, and none in an entity, is reported with this identifier.
            input.setPublicId("text");
            reader.parse(input);
        } catch (SAXParseException e) {
            throw context.failure(describe(e, uses, characters));
        } catch (SAXException | IOException e) {
            throw context.failure(InterchangeCode.MALFORMED_XML.at(here(), String.valueOf(e.getMessage()), ""));
        }
    }

    private XMLReader newReader(int uses, int characters) {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            XMLReader reader = factory.newSAXParser().getXMLReader();
            reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            reader.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
            reader.setProperty("http://xml.org/sax/properties/lexical-handler", this);
            reader.setProperty("http://xml.org/sax/properties/declaration-handler", this);
            Map<String, Integer> limits = Map.of(
                    "entityExpansionLimit", uses,
                    "entityReplacementLimit", uses,
                    "totalEntitySizeLimit", characters,
                    "maxGeneralEntitySizeLimit", characters,
                    "maxParameterEntitySizeLimit", characters,
                    "elementAttributeLimit", MAX_ATTRIBUTES,
                    "maxXMLNameLimit", MAX_NAME_LENGTH,
                    "maxElementDepth", 0);
            for (Map.Entry<String, Integer> limit : limits.entrySet()) {
                reader.setProperty("jdk.xml." + limit.getKey(), limit.getValue().toString());
            }
            reader.setContentHandler(this);
            reader.setDTDHandler(this);
            reader.setErrorHandler(this);
            return reader;
        } catch (ParserConfigurationException | SAXException e) {
            throw new IllegalStateException("the JDK's XML parser cannot be set up", e);
        }
    }

    /** XML forbids white space before its declaration. The text is decoded, so the declaration can go. */
    private String withoutLateDeclaration(String text) {
        Matcher late = LATE_DECLARATION.matcher(text);
        if (!late.lookingAt()) {
            return text;
        }
        context.depart(InterchangeCode.LATE_XML_DECLARATION, Span.at(context.source(), 1, 1));
        return late.group().replaceAll("\\S", " ") + text.substring(late.end());
    }

    private Diagnostic describe(SAXParseException fault, int uses, int characters) {
        Span span = fault.getPublicId() == null
                ? outsideEntity
                : Span.at(context.source(), fault.getLineNumber(), fault.getColumnNumber());
        String message = String.valueOf(fault.getMessage());
        if (message.startsWith("JAXP00010002") || message.startsWith("JAXP00010005")) {
            String limit =
                    MAX_ATTRIBUTES + " attributes to an element, and " + MAX_NAME_LENGTH + " characters to a name";
            return InterchangeCode.ENTITY_LIMIT.at(span, limit).withHint("shorten the tag");
        } else if (message.startsWith("JAXP0001")) {
            return InterchangeCode.ENTITY_LIMIT.at(
                    span,
                    uses + " uses of entities and " + characters + " characters from them, for a file of its size");
        }
        String hint = message.contains("referenced, but not declared")
                ? "declare it before the root, as in <!DOCTYPE Document [<!ENTITY rif \"" + Namespaces.RIF + "\">]>"
                : "close every element, and write & as &amp; and < as &lt; in text";
        return InterchangeCode.MALFORMED_XML.at(span, message, hint);
    }

    /** The parser's place in the text; within an entity, the last place that was noted outside it. */
    final Span here() {
        if (locator.getPublicId() != null) {
            outsideEntity = Span.at(context.source(), locator.getLineNumber(), locator.getColumnNumber());
        }
        return outsideEntity;
    }

    final boolean isInEntity() {
        return entityDepth > 0;
    }

    @Override
    public final void setDocumentLocator(Locator given) {
        locator = given;
    }

    @Override
    public void startElement(String namespace, String localName, String qualifiedName, Attributes attributes)
            throws SAXException {
        here();
    }

    @Override
    public final void startEntity(String name) {
        entityDepth++;
    }

    @Override
    public final void endEntity(String name) {
        entityDepth--;
    }

    /** With an external DTD that is not read, the parser would drop undeclared entities from attributes in silence. */
    @Override
    public final void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
        if (systemId != null) {
            throw context.failure(InterchangeCode.EXTERNAL_ENTITY.at(here(), "the DOCTYPE", systemId));
        }
    }

    @Override
    public final void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
        throw context.failure(InterchangeCode.EXTERNAL_ENTITY.at(here(), "the entity " + name, systemId));
    }

    @Override
    public final void unparsedEntityDecl(String name, @Nullable String publicId, String systemId, String notation) {
        externalEntityDecl(name, publicId, systemId);
    }

    /** The limit also bounds how deep entities nest, which the parser follows by recursion. */
    @Override
    public void internalEntityDecl(String name, String value) {
        Span span = here();
        if (++entities > MAX_ENTITIES) {
            throw context.failure(InterchangeCode.ENTITY_LIMIT.at(span, MAX_ENTITIES + " declared entities"));
        }
    }

    @Override
    public final void skippedEntity(String name) {
        throw context.failure(
                InterchangeCode.MALFORMED_XML.at(here(), "the entity " + name + " is not declared", "declare it"));
    }
}
