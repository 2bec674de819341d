package org.rifjena.data;

import org.apache.jena.graph.Node;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.value.StatementBatch;

/** Takes what a {@link DataReader} reads. A prefix may come ahead of statements that stand before it. */
public interface DataSink {
    void prefix(String name, String iri);

    /** Takes a batch for good. It is never empty, and is of one file. */
    void accept(StatementBatch batch);

    /** Sends the statements of the default graph as triples, and the others as quads. */
    static DataSink of(StreamRDF stream) {
        return new DataSink() {
            @Override
            public void prefix(String name, String iri) {
                stream.prefix(name, iri);
            }

            @Override
            public void accept(StatementBatch batch) {
                for (int statement = 0; statement < batch.size(); statement++) {
                    Node graph = batch.graph(statement);
                    if (graph.equals(Quad.defaultGraphIRI)) {
                        stream.triple(batch.triple(statement));
                    } else {
                        stream.quad(Quad.create(graph, batch.triple(statement)));
                    }
                }
            }
        };
    }
}
