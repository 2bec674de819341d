package org.rifjena;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.model.Namespaces;

/** Rules and names for the tests of the public API. */
final class Samples {
    static final String EX = "http://example.org/";
    static final String COPY = "Forall ?x ?y (?x[ex:q -> ?y] :- ?x[ex:p -> ?y])";

    private Samples() {}

    /** The sentences start on line 2. */
    static Rif.Builder rules(String sentences) {
        return Rif.builder()
                .prefix("ex", EX)
                .prefix("rif", Namespaces.RIF)
                .rulesFromString("Document(Group(\n" + sentences + "\n))");
    }

    static Node ex(String name) {
        return NodeFactory.createURI(EX + name);
    }
}
