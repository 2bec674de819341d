package org.rifjena.dataset;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.view.GraphChoice;

/** What the name of a graph stands for: a stored graph, and which of its triples. */
public record GraphName(Part part, Node graph) {
    /** The triples of a graph that a name shows. */
    public enum Part {
        WHOLE(""),
        ASSERTED("urn:rif-jena:asserted"),
        INFERRED("urn:rif-jena:inferred");

        private final String iri;

        Part(String iri) {
            this.iri = iri;
        }
    }

    /** Reads a name. A view's own IRI is that view of the default graph; a colon and an IRI after it name another. */
    public static GraphName of(Node name) {
        if (name.isURI() && name.getURI().startsWith("urn:rif-jena:")) {
            String iri = name.getURI();
            for (Part part : new Part[] {Part.ASSERTED, Part.INFERRED}) {
                if (iri.equals(part.iri)) {
                    return new GraphName(part, Quad.defaultGraphIRI);
                }
                if (iri.startsWith(part.iri + ":")) {
                    Node graph = NodeFactory.createURI(iri.substring(part.iri.length() + 1));
                    return new GraphName(part, GraphChoice.name(graph));
                }
            }
        }
        return new GraphName(Part.WHOLE, GraphChoice.name(name));
    }

    /** The inverse of {@link #of}, for the default graph and for graphs that have an IRI. */
    public Node node() {
        if (part == Part.WHOLE) {
            return graph;
        }
        return NodeFactory.createURI(isDefault() ? part.iri : part.iri + ":" + graph.getURI());
    }

    boolean isDefault() {
        return Quad.isDefaultGraph(graph);
    }
}
