package org.rifjena.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.shared.InvalidPropertyURIException;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;

/** The syntaxes that facts are written in. With named graphs, Turtle becomes TriG, and N-Triples N-Quads. */
enum FactFormat {
    TTL,
    NT,
    JSONLD,
    RDFXML,
    /** Not RDF: see {@link RifFacts}. */
    RIF;

    static FactFormat of(Output output) {
        if (output.hasExtension("nt", "nq")) {
            return NT;
        } else if (output.hasExtension("jsonld", "json")) {
            return JSONLD;
        } else if (output.hasExtension("rdf", "owl", "xml")) {
            return RDFXML;
        }
        return output.hasExtension("rif", "rifps") ? RIF : TTL;
    }

    /** Writes RDF graphs, among which the default graph is {@link Quad#defaultGraphIRI}. */
    void write(Map<Node, Iterator<Triple>> graphs, Map<String, String> prefixes, OutputStream out) throws IOException {
        switch (this) {
            case TTL -> TripleWriter.turtle(graphs, prefixes, out);
            case NT -> TripleWriter.nTriples(graphs, out);
            case JSONLD -> writeWhole(graphs, prefixes, RDFFormat.JSONLD11, out);
            case RDFXML -> writeWhole(graphs, prefixes, RDFFormat.RDFXML_PLAIN, out);
            case RIF -> throw new IllegalStateException("RIF is no syntax of RDF");
        }
    }

    private void writeWhole(
            Map<Node, Iterator<Triple>> graphs, Map<String, String> prefixes, RDFFormat format, OutputStream out) {
        DatasetGraph dataset = DatasetGraphFactory.create();
        graphs.forEach((name, triples) ->
                triples.forEachRemaining(triple -> dataset.add(Quad.create(name, writable(triple)))));
        prefixes.forEach((name, iri) -> {
            if (TripleWriter.isTurtlePrefix(name)) {
                dataset.prefixes().add(name, iri);
                dataset.getDefaultGraph().getPrefixMapping().setNsPrefix(name, iri);
            }
        });
        try {
            (this == RDFXML ? RDFWriter.source(dataset.getDefaultGraph()) : RDFWriter.source(dataset))
                    .format(format)
                    .output(out);
        } catch (JenaException failure) {
            String reason = failure instanceof InvalidPropertyURIException
                    ? "the predicate <" + failure.getMessage() + "> does not end in an XML name"
                    : String.valueOf(failure.getMessage());
            throw new RifException(CommandCode.FORMAT_CANNOT_HOLD.at(Span.NONE, this, reason));
        }
    }

    /** Jena's writers of these syntaxes fail on a triple term, and drop or garble the direction of a text. */
    private Triple writable(Triple triple) {
        Node object = triple.getObject();
        if (object.isTripleTerm() || (object.isLiteral() && object.getLiteralBaseDirection() != null)) {
            String reason = "it has a term of RDF 1.2, " + NodeFmtLib.strNT(object);
            throw new RifException(CommandCode.FORMAT_CANNOT_HOLD.at(Span.NONE, this, reason));
        }
        return triple;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
