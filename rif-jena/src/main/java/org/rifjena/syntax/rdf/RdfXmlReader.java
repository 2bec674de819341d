package org.rifjena.syntax.rdf;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import org.apache.jena.atlas.web.ContentType;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.ReaderRIOT;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.util.Context;
import org.rifjena.io.LimitedXml;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/**
 * RIOT's parser of RDF/XML, over {@link LimitedXml}. RIOT has no setting for the XML parser, whose default limits refuse
 * ordinary ontologies, so its content handler is made here by reflection. Should a later Jena not have that handler,
 * its own reader is used, with the limits of the JDK.
 */
public final class RdfXmlReader implements ReaderRIOT {
    private static final String HANDLER = "org.apache.jena.riot.lang.rdfxml.rrx.ParserRRX_SAX";

    private final ParserProfile profile;

    private RdfXmlReader(ParserProfile profile) {
        this.profile = profile;
    }

    /** RIOT's reader of any syntax, with this one for RDF/XML. */
    public static ReaderRIOT orRiot(Lang lang, ParserProfile profile) {
        return lang.equals(Lang.RDFXML) ? new RdfXmlReader(profile) : riot(lang, profile);
    }

    private static ReaderRIOT riot(Lang lang, ParserProfile profile) {
        return RDFParserRegistry.getFactory(lang).create(lang, profile);
    }

    @Override
    public void read(InputStream in, String base, ContentType type, StreamRDF sink, Context context) {
        Object handler;
        try {
            Constructor<?> maker = Class.forName(HANDLER)
                    .getDeclaredConstructor(String.class, ParserProfile.class, StreamRDF.class, Context.class);
            maker.setAccessible(true);
            handler = maker.newInstance(base, profile, sink, RIOT.getContext().copy());
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            riot(Lang.RDFXML, profile).read(in, base, type, sink, context);
            return;
        }
        LimitedXml xml = new LimitedXml();
        XMLReader reader = xml.reader();
        try {
            reader.setFeature("http://xml.org/sax/features/namespace-prefixes", true);
            reader.setProperty("http://xml.org/sax/properties/lexical-handler", handler);
            reader.setContentHandler((ContentHandler) handler);
            reader.setErrorHandler((org.xml.sax.ErrorHandler) handler);
            xml.parse(in, null);
        } catch (SAXException e) {
            throw new RiotException(e.getMessage(), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void read(Reader text, String base, ContentType type, StreamRDF sink, Context context) {
        riot(Lang.RDFXML, profile).read(text, base, type, sink, context);
    }
}
