package org.rifjena.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;

/**
 * Reads the {@link OwlSyntax}es. The optional module {@code rif-jena-owlapi} provides it as a service.
 *
 * <p>It sends the prefixes of an ontology, and its triples by OWL 2's mapping to RDF, with SWRL's for its rules. An import
 * becomes an {@code owl:imports} triple, and is not read. The profile makes the terms, and has the base. A text that is
 * not valid gives a {@link org.apache.jena.riot.RiotParseException}.
 */
public interface OntologyParser {
    void parseText(OwlSyntax syntax, Reader text, ParserProfile profile, StreamRDF sink) throws IOException;

    /** OWL/XML declares its own encoding. */
    void parseXml(InputStream bytes, ParserProfile profile, StreamRDF sink) throws IOException;
}
