package org.rifjena.view;

import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.rifjena.value.Blanks;

/** The blank nodes that stand for local constants, function terms and lists in one snapshot, and the way back. */
final class BlankNames {
    private final Map<Node, Node> terms = new ConcurrentHashMap<>();
    private final Supplier<Iterator<Node>> allTerms;
    private volatile boolean complete;

    /** @param allTerms every term that can be shown; it is read only for a node that was not handed out by this */
    BlankNames(Supplier<Iterator<Node>> allTerms) {
        this.allTerms = allTerms;
    }

    /** As {@link Blanks#of}, and remembers the way back. */
    Node shown(Node term) {
        Node shown = Blanks.of(term);
        if (Blanks.isNeededFor(term)) {
            terms.putIfAbsent(shown, term);
        }
        return shown;
    }

    /** The inverse of {@link #shown}. */
    Node term(Node node) {
        if (!Blanks.isOne(node)) {
            return node;
        }
        if (!complete && !terms.containsKey(node)) {
            allTerms.get().forEachRemaining(this::shown);
            complete = true;
        }
        return terms.getOrDefault(node, node);
    }
}
