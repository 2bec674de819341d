package org.rifjena.view;

import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.value.Compound;
import org.rifjena.value.Local;

/** The blank nodes that stand for local constants, function terms and lists in one snapshot, and the way back. */
public final class BlankNames {
    private static final String PREFIX = "rif";
    private static final int LABEL_LENGTH = PREFIX.length() + 32;

    private final Map<Node, Node> terms = new ConcurrentHashMap<>();
    private final Supplier<Iterator<Node>> allTerms;
    private volatile boolean complete;

    /** @param allTerms every term that can be shown; it is read only for a node that was not handed out by this */
    BlankNames(Supplier<Iterator<Node>> allTerms) {
        this.allTerms = allTerms;
    }

    static boolean isShownAsBlank(Node term) {
        return term instanceof Compound || term instanceof Local;
    }

    /** Whether a node has the form of one of ours. An update may have copied it into the data. */
    static boolean isOurs(Node node) {
        return node.isBlank()
                && node.getBlankNodeLabel().length() == LABEL_LENGTH
                && node.getBlankNodeLabel().startsWith(PREFIX);
    }

    /** The blank node for a term that RDF lacks; any other term is itself. */
    public static Node blankFor(Node term) {
        if (!isShownAsBlank(term)) {
            return term;
        }
        return NodeFactory.createBlankNode(
                PREFIX + (term instanceof Compound compound ? compound.label() : ((Local) term).label()));
    }

    /** As {@link #blankFor}, and remembers the way back. */
    Node shown(Node term) {
        Node shown = blankFor(term);
        if (isShownAsBlank(term)) {
            terms.putIfAbsent(shown, term);
        }
        return shown;
    }

    /** The inverse of {@link #shown}. */
    Node term(Node node) {
        if (!isOurs(node)) {
            return node;
        }
        if (!complete && !terms.containsKey(node)) {
            allTerms.get().forEachRemaining(this::shown);
            complete = true;
        }
        return terms.getOrDefault(node, node);
    }
}
