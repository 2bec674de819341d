package org.rifjena.benchmark;

import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;

/** The names in generated data. */
final class GeneratedNames {
    static final String DATA = "http://example.org/data/";
    static final String TERMS = "http://example.org/terms#";

    private GeneratedNames() {}

    static Node individual(String name) {
        return NodeFactory.createURI(DATA + name);
    }

    static Node term(String name) {
        return NodeFactory.createURI(TERMS + name);
    }

    static Node integer(int value) {
        return NodeFactory.createLiteralDT(Integer.toString(value), XSDDatatype.XSDinteger);
    }

    /** Whether a triple says something of an individual in the workload's own terms. All engines must agree on these. */
    static boolean isCounted(Triple triple) {
        Node object = triple.getObject();
        return isIn(triple.getSubject(), DATA)
                && !triple.getPredicate().getURI().endsWith("#sameAs")
                && (object.isLiteral() || isIn(object, DATA) || isIn(object, TERMS));
    }

    static boolean isIn(Node node, String namespace) {
        return node.isURI() && node.getURI().startsWith(namespace);
    }
}
