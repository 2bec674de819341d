package org.rifjena.owlapi;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.StreamRDF;
import org.rifjena.io.LimitedXml;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import org.semanticweb.owlapi.vocab.OWLXMLVocabulary;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Runs the OWL API's handler of OWL/XML over our own XML parser. By itself the OWL API would be bound by the JDK's limits
 * on entities, and would pass over an element that it does not know, and so lose an axiom in silence.
 */
final class OwlXml extends XMLFilterImpl {
    /** It is not public, so it is made by reflection. This module fixes the version that has it. */
    private static final String HANDLER = "org.semanticweb.owlapi.owlxml.parser.OWLXMLPH";

    /** Those of the standard and of SWRL, and the names of drafts that the handler knows. */
    private static final Set<String> ELEMENTS = Stream.concat(
                    Stream.of(OWLXMLVocabulary.values()).map(OWLXMLVocabulary::getShortForm),
                    Stream.of(
                            "Prefix",
                            "Constant",
                            "Imports",
                            "OWLClass",
                            "Individual",
                            "ObjectExistsSelf",
                            "SubObjectPropertyChain",
                            "SameIndividuals"))
            .collect(Collectors.toUnmodifiableSet());

    private final StreamRDF sink;
    private Locator place = new LocatorImpl();

    private OwlXml(StreamRDF sink) {
        this.sink = sink;
    }

    /** Fills an ontology, and sends only its prefixes. */
    static void parse(InputStream bytes, String base, OWLOntology ontology, StreamRDF sink) throws IOException {
        OwlXml filter = new OwlXml(sink);
        filter.setContentHandler(handler(ontology));
        LimitedXml xml = new LimitedXml();
        xml.reader().setContentHandler(filter);
        xml.reader().setErrorHandler(new DefaultHandler());
        try {
            xml.parse(bytes, base);
        } catch (SAXParseException e) {
            throw new RiotParseException(String.valueOf(e.getMessage()), e.getLineNumber(), e.getColumnNumber());
        } catch (SAXException | OWLRuntimeException e) {
            throw filter.fault(String.valueOf(e.getMessage()).replaceFirst(" ?\\(Line \\d+\\)$", ""));
        } catch (IllegalStateException | IllegalArgumentException | NullPointerException e) {
            // This is how the handler meets a part that is missing or of the wrong kind.
            throw filter.fault("this element lacks a part, or has a wrong one");
        }
    }

    private static ContentHandler handler(OWLOntology ontology) {
        try {
            Constructor<?> maker = Class.forName(HANDLER).getConstructor(OWLOntology.class);
            maker.setAccessible(true);
            return (ContentHandler) maker.newInstance(ontology);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this version of the OWL API has no " + HANDLER, e);
        }
    }

    private RiotParseException fault(String message) {
        return new RiotParseException(message, place.getLineNumber(), place.getColumnNumber());
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        place = locator;
        super.setDocumentLocator(locator);
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes attributes)
            throws SAXException {
        if (!ELEMENTS.contains(name)) {
            throw new SAXParseException(name + " is not an element of OWL/XML", place);
        }
        if (name.equals("Prefix") && attributes.getValue("name") != null && attributes.getValue("IRI") != null) {
            sink.prefix(attributes.getValue("name").replace(":", ""), attributes.getValue("IRI"));
        }
        super.startElement(namespace, name, qualified, attributes);
    }
}
