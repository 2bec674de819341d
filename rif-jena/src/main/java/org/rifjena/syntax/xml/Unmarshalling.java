package org.rifjena.syntax.xml;

import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Unmarshaller;
import jakarta.xml.bind.UnmarshallerHandler;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Element;
import org.rifjena.model.Namespaces;
import org.rifjena.syntax.striped.Place;
import org.rifjena.syntax.text.Names;
import org.rifjena.syntax.text.ReadContext;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Binds one text: passes each element from the parser to the unmarshaller under its stripe, gives the bound object its
 * name and place, and has each class element read as it ends. So nothing recurses, and no second tree is kept.
 */
final class Unmarshalling extends GuardedParser {
    /** A class has at most a role, a {@code Prop} and a role of that around it. */
    private static final int MAX_DEPTH = 4 * Element.MAX_DEPTH;

    private static final Pattern NEAR_RIF = Pattern.compile("(https?://www\\.w3\\.org/2007/(0\\d/)?rif[#/]?)?");
    private static final Pattern ENTITY_VALUE = Pattern.compile("(?:&([^;&]++);)?+([^\\s&<]*+)");

    private final ReadContext context;
    private final ClassReader classes;
    private final TagLocator tags;
    private final UnmarshallerHandler binder;
    private final Deque<Markup> open = new ArrayDeque<>();
    private final Map<String, String> prefixes = new HashMap<>();
    private boolean atStartOfContent;

    private Unmarshalling(ReadContext context) throws JAXBException {
        super(context);
        this.context = context;
        this.classes = new ClassReader(context);
        this.tags = new TagLocator(context.source());
        Unmarshaller unmarshaller = Markup.context().createUnmarshaller();
        unmarshaller.setEventHandler(event -> false);
        unmarshaller.setListener(new Unmarshaller.Listener() {
            @Override
            public void beforeUnmarshal(Object target, @Nullable Object parent) {
                open.push((Markup) target);
            }
        });
        this.binder = unmarshaller.getUnmarshallerHandler();
    }

    /** What the root element stands for. Any fault ends the reading. */
    static Object read(ReadContext context) {
        try {
            Unmarshalling unmarshalling = new Unmarshalling(context);
            unmarshalling.parse();
            Object root = unmarshalling.classes.valueIn(
                    (Markup) unmarshalling.binder.getResult(), "the place of the root", Place.ROOT);
            if (root == null) {
                throw new RifException(RifException.Kind.INPUT, context.diagnostics());
            }
            return root;
        } catch (JAXBException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void startDocument() throws SAXException {
        binder.startDocument();
    }

    @Override
    public void endDocument() throws SAXException {
        binder.endDocument();
    }

    /** An entity that holds an IRI is how RIF XML writes a prefix. */
    @Override
    public void internalEntityDecl(String name, String value) {
        super.internalEntityDecl(name, value);
        Matcher parts = ENTITY_VALUE.matcher(value);
        if (!name.startsWith("%") && parts.matches()) {
            String start = parts.group(1) == null ? "" : prefixes.get(parts.group(1));
            if (start != null) {
                startPrefixMapping(name, start + parts.group(2));
            }
        }
    }

    @Override
    public void startPrefixMapping(String prefix, String iri) {
        if (!prefix.isEmpty() && Names.isAbsolute(iri) && !iri.equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)) {
            // XML Schema's namespace lacks the # that the IRIs of its datatypes have.
            String namespace = iri.equals(XMLConstants.W3C_XML_SCHEMA_NS_URI) ? Namespaces.XS : iri;
            prefixes.put(prefix, namespace);
            context.names().declarePrefix(prefix, namespace, here());
        }
    }

    @Override
    public void startElement(String namespace, String localName, String qualifiedName, Attributes attributes)
            throws SAXException {
        super.startElement(namespace, localName, qualifiedName, attributes);
        Span span = isInEntity() ? tags.last() : tags.next(qualifiedName);
        if (open.size() > MAX_DEPTH) {
            throw context.failure(SyntaxCode.NESTED_TOO_DEEPLY.at(span, Element.MAX_DEPTH));
        }
        if (open.isEmpty() && attributes.getValue(XMLConstants.XML_NS_URI, "base") != null) {
            context.names()
                    .declareBase(
                            attributes.getValue(XMLConstants.XML_NS_URI, "base").strip(), span);
        }
        String name = name(namespace, localName, qualifiedName, span);
        // Prop only pairs a key with a value, so it is read with its slot, as a role is.
        boolean isClass = Character.isUpperCase(name.charAt(0)) && !name.equals(DraftMarkup.PROP);
        if (isClass) {
            context.enter(span);
        }
        String stripe = isClass ? ClassElement.STRIPE : RoleElement.STRIPE;
        binder.startElement("", stripe, stripe, bindable(attributes, span));
        open.element().name = name;
        open.element().span = span;
        atStartOfContent = true;
    }

    private String name(String namespace, String localName, String qualifiedName, Span span) {
        if (namespace.equals(Namespaces.RIF)) {
            return localName;
        } else if (NEAR_RIF.matcher(namespace).matches()) {
            context.depart(InterchangeCode.RIF_NAMESPACE, span, localName);
            return localName;
        }
        return qualifiedName + " of the namespace <" + namespace + ">";
    }

    /** RIF's attributes, without a namespace. What says how to process the XML is done with; the rest is reported. */
    private Attributes bindable(Attributes attributes, Span span) {
        AttributesImpl kept = new AttributesImpl();
        for (int i = 0; i < attributes.getLength(); i++) {
            String namespace = attributes.getURI(i);
            String name = attributes.getLocalName(i);
            boolean isXml = namespace.equals(XMLConstants.XML_NS_URI);
            if (namespace.isEmpty() || (namespace.equals(Namespaces.RIF) && attributes.getIndex("", name) < 0)) {
                kept.addAttribute("", name, name, "CDATA", attributes.getValue(i));
            } else if (isXml && (name.equals("lang") || (name.equals("base") && !open.isEmpty()))) {
                kept.addAttribute(namespace, name, attributes.getQName(i), "CDATA", attributes.getValue(i));
            } else if (!(isXml && name.equals("base")) && !name.endsWith("chemaLocation")) {
                context.depart(InterchangeCode.IGNORED_ATTRIBUTE, span, attributes.getQName(i));
            }
        }
        return kept;
    }

    @Override
    public void startCDATA() {
        open.element().verbatim |= atStartOfContent;
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        atStartOfContent = false;
        binder.characters(text, start, length);
    }

    @Override
    public void endElement(String namespace, String localName, String qualifiedName) throws SAXException {
        Markup ended = open.pop();
        String stripe = ended instanceof ClassElement ? ClassElement.STRIPE : RoleElement.STRIPE;
        binder.endElement("", stripe, stripe);
        if (ended instanceof ClassElement element) {
            element.value = classes.read(element);
            element.content = List.of();
            context.leave();
        }
        // The text of an annotated constant starts after its annotation.
        atStartOfContent = true;
    }
}
