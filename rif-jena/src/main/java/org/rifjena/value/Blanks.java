package org.rifjena.value;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The blank nodes that show local constants, function terms and lists, which RDF lacks. */
public final class Blanks {
    private static final String PREFIX = "rif";
    private static final int LABEL_LENGTH = PREFIX.length() + 32;

    private Blanks() {}

    public static boolean isNeededFor(Node term) {
        return term instanceof Compound || term instanceof Local;
    }

    /** Whether a node has the form of one of these. An update may have copied it into the data. */
    public static boolean isOne(Node node) {
        return node.isBlank()
                && node.getBlankNodeLabel().length() == LABEL_LENGTH
                && node.getBlankNodeLabel().startsWith(PREFIX);
    }

    /** The blank node for such a term; any other term is itself. */
    public static Node of(Node term) {
        if (term instanceof Compound compound) {
            return NodeFactory.createBlankNode(PREFIX + compound.label());
        }
        return term instanceof Local local ? NodeFactory.createBlankNode(PREFIX + local.label()) : term;
    }
}
