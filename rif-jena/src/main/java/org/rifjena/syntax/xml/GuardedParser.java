package org.rifjena.syntax.xml;

import java.io.IOException;
import java.io.StringReader;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.LimitedXml;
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
 * Parses rules in XML, within the limits of {@link LimitedXml}, and refuses what refers to anything outside the text.
 * Subclasses receive the content.
 */
public class GuardedParser extends DefaultHandler2 {
    private static final int MAX_ENTITIES = 1000;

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
        LimitedXml xml = new LimitedXml();
        try {
            XMLReader reader = xml.reader();
            reader.setProperty("http://xml.org/sax/properties/lexical-handler", this);
            reader.setProperty("http://xml.org/sax/properties/declaration-handler", this);
            reader.setContentHandler(this);
            reader.setDTDHandler(this);
            reader.setErrorHandler(this);
            InputSource input = new InputSource(new StringReader(withoutLateDeclaration(text)));
            // Only a fault in the text itself, and none in an entity, is reported with this identifier.
            input.setPublicId("text");
            xml.parse(input, text.length());
        } catch (SAXParseException e) {
            throw context.failure(describe(e));
        } catch (SAXException | IOException e) {
            throw context.failure(InterchangeCode.MALFORMED_XML.at(here(), String.valueOf(e.getMessage()), ""));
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

    private Diagnostic describe(SAXParseException fault) {
        Span span = fault.getPublicId() == null
                ? outsideEntity
                : Span.at(context.source(), fault.getLineNumber(), fault.getColumnNumber());
        String message = String.valueOf(fault.getMessage());
        Optional<Diagnostic> limit = LimitedXml.limitPassed(message, span);
        if (limit.isPresent()) {
            return limit.get();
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
