package org.rifjena.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.system.StreamRDFWrapper;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.data.DataReader;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Location;
import org.rifjena.model.Const;

/** The merge of the graphs that have been imported. A copy shares the triples until it adds to them. */
final class ImportedGraphs {
    private static final Set<String> RESERVED_TYPES = Set.of(Const.IRI, Const.PLAIN_LITERAL);

    private Graph merged = Graph.emptyGraph;
    private boolean shared = true;
    private int count;

    /** The quads of data, as opposed to imports, for remote formulas. */
    private final List<Quad> namedData = new ArrayList<>();

    ImportedGraphs copy() {
        ImportedGraphs copy = new ImportedGraphs();
        copy.merged = merged;
        copy.count = count;
        copy.namedData.addAll(namedData);
        return copy;
    }

    Graph merged() {
        return merged;
    }

    List<Quad> namedData() {
        return namedData;
    }

    int count() {
        return count;
    }

    void add(List<Triple> triples, Directives directives, Span at) {
        triples.forEach(next(directives, at));
    }

    void add(Graph graph, Directives directives, Span at) {
        graph.find().forEach(next(directives, at));
    }

    /**
     * Adds all graphs of a file. If the file stands in for an IRI, and has a graph of that name, only that is meant.
     *
     * @return the warnings
     */
    List<Diagnostic> read(Location location, DataReader reader, Directives directives, Span at) {
        String scope = "i" + count;
        Consumer<Triple> sink = next(directives, at);

        if (!location.isMapped()) {
            return reader.read(location, scope, DataReader.triples(sink), at, directives::reading);
        }
        List<Triple> named = new ArrayList<>();
        List<Triple> others = new ArrayList<>();
        List<Diagnostic> warnings = reader.read(
                location,
                scope,
                new StreamRDFBase() {
                    @Override
                    public void triple(Triple triple) {
                        others.add(triple);
                    }

                    @Override
                    public void quad(Quad quad) {
                        (quad.getGraph().hasURI(location.iri()) ? named : others).add(quad.asTriple());
                    }
                },
                at,
                directives::reading);
        (named.isEmpty() ? others : named).forEach(sink);
        return warnings;
    }

    /** Adds all graphs of some data, and keeps their names. Gives the warnings. */
    List<Diagnostic> readData(Location location, DataReader reader, Directives directives) {
        String scope = "i" + count;
        StreamRDF sink = new StreamRDFWrapper(DataReader.triples(next(directives, Span.NONE))) {
            @Override
            public void quad(Quad quad) {
                namedData.add(quad);
                super.quad(quad);
            }
        };
        return reader.read(location, scope, sink, Span.NONE, directives::reading);
    }

    private Consumer<Triple> next(Directives directives, Span at) {
        if (shared) {
            Graph own = GraphMemFactory.createDefaultGraph();
            merged.find().forEach(own::add);
            merged = own;
            shared = false;
        }
        count++;
        return triple -> {
            Node object = triple.getObject();
            if (object.isLiteral() && RESERVED_TYPES.contains(object.getLiteralDatatypeURI())) {
                String type = object.getLiteralDatatypeURI().equals(Const.IRI) ? "rif:iri" : "rdf:PlainLiteral";
                throw new RifException(ImportCode.RESERVED_DATATYPE.at(at, type, NodeFmtLib.str(triple)));
            }
            directives.accept(triple);
            if (!triple.getPredicate().equals(Directives.USED_WITH_PROFILE)) {
                merged.add(triple);
            }
        };
    }
}
