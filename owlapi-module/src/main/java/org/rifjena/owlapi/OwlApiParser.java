package org.rifjena.owlapi;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.obolibrary.obo2owl.OWLAPIObo2Owl;
import org.obolibrary.oboformat.model.Frame;
import org.obolibrary.oboformat.model.OBODoc;
import org.obolibrary.oboformat.parser.OBOFormatParser;
import org.obolibrary.oboformat.parser.OBOFormatParserException;
import org.rifjena.data.OntologyParser;
import org.rifjena.data.OwlSyntax;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.OWLParser;
import org.semanticweb.owlapi.io.OWLParserException;
import org.semanticweb.owlapi.io.StringDocumentSource;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxOntologyParser;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.model.OWLDataFactory;
import org.semanticweb.owlapi.model.OWLDatatype;
import org.semanticweb.owlapi.model.OWLDocumentFormat;
import org.semanticweb.owlapi.model.OWLImportsDeclaration;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLOntology;
import org.semanticweb.owlapi.model.OWLOntologyCreationException;
import org.semanticweb.owlapi.model.OWLOntologyLoaderConfiguration;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.model.OWLRuntimeException;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLLiteralImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLOntologyManagerImpl;
import uk.ac.manchester.cs.owl.owlapi.concurrent.NoOpReadWriteLock;

/** Parses an ontology with the OWL API's parser of its syntax, and no other, and sends its triples. */
public final class OwlApiParser implements OntologyParser {
    /** The parser of the functional syntax gives the place of a fault in words alone. */
    private static final Pattern PLACE = Pattern.compile("\\s*+at line (\\d{1,9}),? column (\\d{1,9})\\.?");

    private static final int LONGEST_MESSAGE = 300;

    @Override
    public void parseText(OwlSyntax syntax, Reader reader, ParserProfile profile, StreamRDF sink) throws IOException {
        String text = IOUtils.toString(reader);
        OWLOntology ontology = newOntology();
        try {
            if (syntax == OwlSyntax.OBO) {
                parseObo(text, ontology, profile);
            } else {
                OWLParser parser = syntax == OwlSyntax.FUNCTIONAL
                        ? new OWLFunctionalSyntaxOWLParser()
                        : new ManchesterOWLSyntaxOntologyParser();
                OWLDocumentFormat format = parser.parse(
                        new StringDocumentSource(text, IRI.create(profile.getBaseURI()), null, null),
                        ontology,
                        new OWLOntologyLoaderConfiguration());
                format.asPrefixOWLDocumentFormat()
                        .getPrefixName2PrefixMap()
                        .forEach((name, iri) -> sink.prefix(name.replace(":", ""), iri));
            }
        } catch (OBOFormatParserException e) {
            throw new RiotParseException(
                    String.valueOf(e.getMessage()).replaceAll("LINENO: \\d+ - |\\s*+LINE: .*", ""), e.getLineNo(), 1);
        } catch (OWLParserException e) {
            throw located(e);
        } catch (OWLRuntimeException e) {
            throw atPrefix(e, text);
        }
        OntologyTriples.send(ontology, profile, sink);
    }

    @Override
    public void parseXml(InputStream bytes, ParserProfile profile, StreamRDF sink) throws IOException {
        OWLOntology ontology = newOntology();
        OwlXml.parse(bytes, profile.getBaseURI(), ontology, sink);
        OntologyTriples.send(ontology, profile, sink);
    }

    /** Its manager knows no parser, and turns down every request to load an import. */
    private static OWLOntology newOntology() {
        // The OWL API would respell numbers, and read any boolean but "true" and "1" as false.
        OWLDataFactory asWritten = new OWLDataFactoryImpl() {
            @Override
            public OWLLiteral getOWLLiteral(String text, OWLDatatype type) {
                return type.isBoolean() || type.isInteger() || type.isFloat() || type.isDouble()
                        ? new OWLLiteralImpl(text, "", type)
                        : super.getOWLLiteral(text, type);
            }
        };
        OWLOntologyManager manager = new OWLOntologyManagerImpl(asWritten, new NoOpReadWriteLock()) {
            @Override
            public void makeLoadImportRequest(
                    OWLImportsDeclaration declaration, OWLOntologyLoaderConfiguration configuration) {}
        };
        manager.getOntologyFactories().add(new OWLOntologyFactoryImpl(OWLOntologyImpl::new));
        try {
            return manager.createOntology();
        } catch (OWLOntologyCreationException e) {
            throw new IllegalStateException("the OWL API cannot make an empty ontology", e);
        }
    }

    private static void parseObo(String text, OWLOntology ontology, ParserProfile profile) throws IOException {
        OBOFormatParser parser = new OBOFormatParser();
        parser.setFollowImports(false);
        OBODoc document = parser.parse(new StringReader(text));
        Matcher instance = Pattern.compile("(?m)^\\[Instance]").matcher(text);
        if (instance.find()) {
            throw new RiotParseException(
                    "the OWL API reads no [Instance], nor anything after one; state individuals in another syntax",
                    text.substring(0, instance.end()).lines().count(),
                    1);
        }
        Frame header = document.getHeaderFrame();
        if (header != null) {
            // The converter would take a relative import from the working directory.
            header.getClauses("import")
                    .forEach(clause -> clause.setValue(profile.resolveIRI(String.valueOf(clause.getValue()), -1, -1)));
        }
        new OWLAPIObo2Owl(ontology.getOWLOntologyManager()).convert(document, ontology);
    }

    /** The OWL API gives no place for a prefix that is not declared, so this finds its first use. */
    private static RuntimeException atPrefix(OWLRuntimeException fault, String text) {
        String message = String.valueOf(fault.getMessage());
        String prefix = StringUtils.substringAfter(message, "Undefined prefix name: ");
        Matcher use = Pattern.compile("(?<=[\\s(^])" + Pattern.quote(prefix)).matcher(text);
        if (prefix.isEmpty() || !use.find()) {
            return fault;
        }
        long line = text.substring(0, use.end()).lines().count();
        return new RiotParseException(message, line, use.start() - text.lastIndexOf('\n', use.start()));
    }

    private static RiotParseException located(OWLParserException fault) {
        String message =
                StringUtils.normalizeSpace(String.valueOf(fault.getMessage())).replaceFirst(" ?\\(Line \\d+\\)$", "");
        Matcher place = PLACE.matcher(message);
        boolean inWords = place.find();
        long line = inWords ? Long.parseLong(place.group(1)) : fault.getLineNumber();
        long column = inWords ? Long.parseLong(place.group(2)) : fault.getColumnNumber();
        return new RiotParseException(StringUtils.abbreviate(place.replaceFirst("."), LONGEST_MESSAGE), line, column);
    }
}
