package org.rifjena.data;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.Quad;

/**
 * The bytes of RDF Thrift, whose parser takes an end within a row for the end of the data. Since they are buffered here,
 * RIOT reads no further than it needs, and bytes that it has read without giving a row are those of a broken one.
 */
final class ThriftRows extends BufferedInputStream {
    private boolean withinRow;

    ThriftRows(InputStream bytes) {
        super(bytes);
    }

    @Override
    public synchronized int read(byte[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        withinRow |= count > 0;
        return count;
    }

    /** The sink to give to the parser. */
    StreamRDF watching(StreamRDF sink) {
        return new StreamRDFWrapper(sink) {
            @Override
            public void triple(Triple triple) {
                withinRow = false;
                super.triple(triple);
            }

            @Override
            public void quad(Quad quad) {
                withinRow = false;
                super.quad(quad);
            }

            @Override
            public void prefix(String prefix, String iri) {
                withinRow = false;
                super.prefix(prefix, iri);
            }
        };
    }

    void requireWhole() throws EOFException {
        if (withinRow) {
            throw new EOFException();
        }
    }
}
