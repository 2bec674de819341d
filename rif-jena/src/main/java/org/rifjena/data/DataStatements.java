package org.rifjena.data;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.FactoryRDF;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;

/** Stands between a parser and a sink, so that every parser looks the same from there. */
final class DataStatements extends StreamRDFBase {
    private final StreamRDF sink;
    private final @Nullable FactoryRDF relabel;
    private @Nullable RuntimeException sinkFailure;
    private boolean empty = true;

    /** @param relabel for the binary syntaxes, whose parsers take the labels of blank nodes as they find them */
    DataStatements(StreamRDF sink, @Nullable FactoryRDF relabel) {
        this.sink = sink;
        this.relabel = relabel;
    }

    @Override
    public void triple(Triple triple) {
        empty = false;
        try {
            sink.triple(relabel == null ? triple : own(triple));
        } catch (RuntimeException e) {
            sinkFailure = e;
            throw e;
        }
    }

    @Override
    public void quad(Quad quad) {
        if (quad.isTriple() || quad.isDefaultGraph()) {
            triple(quad.asTriple());
            return;
        }
        empty = false;
        try {
            sink.quad(relabel == null ? quad : Quad.create(own(quad.getGraph()), own(quad.asTriple())));
        } catch (RuntimeException e) {
            sinkFailure = e;
            throw e;
        }
    }

    @Override
    public void prefix(String prefix, String iri) {
        sink.prefix(prefix, iri);
    }

    private Triple own(Triple triple) {
        return Triple.create(own(triple.getSubject()), triple.getPredicate(), own(triple.getObject()));
    }

    private Node own(Node node) {
        return relabel != null && node.isBlank() ? relabel.createBlankNode(node.getBlankNodeLabel()) : node;
    }

    boolean isEmpty() {
        return empty;
    }

    /** Some parsers would pass off a failure of the sink as a fault in the data. */
    void rethrowSinkFailure() {
        if (sinkFailure != null) {
            throw sinkFailure;
        }
    }
}
