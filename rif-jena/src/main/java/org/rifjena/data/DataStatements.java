package org.rifjena.data;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.FactoryRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.StatementBatch;
import org.rifjena.value.TermBatch;

/** Gathers the statements of a parser in batches for a sink, so that every parser looks the same from there. */
final class DataStatements extends StreamRDFBase {
    private final DataSink sink;
    private final @Nullable FactoryRDF relabel;
    private StatementBatch batch = new StatementBatch();
    private @Nullable RuntimeException sinkFailure;
    private boolean empty = true;

    /** @param relabel for the binary syntaxes, whose parsers take the labels of blank nodes as they find them */
    DataStatements(DataSink sink, @Nullable FactoryRDF relabel) {
        this.sink = sink;
        this.relabel = relabel;
    }

    /** The batch for the next statement, for a parser that fills it itself. A full one is passed on first. */
    StatementBatch batch() {
        if (batch.isFull()) {
            flush();
        }
        return batch;
    }

    @Override
    public void triple(Triple triple) {
        TermBatch terms = batch().terms();
        batch.add(
                terms.add(own(triple.getSubject())),
                terms.add(triple.getPredicate()),
                terms.add(own(triple.getObject())));
    }

    @Override
    public void quad(Quad quad) {
        triple(quad.asTriple());
        if (!quad.isTriple()) {
            batch.putInGraph(batch.terms().add(own(quad.getGraph())));
        }
    }

    @Override
    public void prefix(String prefix, String iri) {
        sink.prefix(prefix, iri);
    }

    private Node own(Node node) {
        return relabel != null && node.isBlank() ? relabel.createBlankNode(node.getBlankNodeLabel()) : node;
    }

    /** Passes on the statements so far. */
    void flush() {
        StatementBatch full = batch;
        batch = full.successor();
        if (full.size() > 0) {
            empty = false;
            try {
                sink.accept(full);
            } catch (RuntimeException e) {
                sinkFailure = e;
                throw e;
            }
        }
    }

    /** Whether nothing has been passed on. */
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
