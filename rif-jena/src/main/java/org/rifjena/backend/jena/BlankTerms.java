package org.rifjena.backend.jena;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.jena.graph.Node;
import org.rifjena.value.Blanks;
import org.rifjena.value.Compound;
import org.rifjena.value.ExactLiteral;

/**
 * The blank nodes that stand for function terms, lists and exact literals on a stock reasoner, which can show only RDF terms. The term
 * behind such a node is remembered for as long as some graph or rule engine holds the node.
 */
final class BlankTerms {
    private record Entry(WeakReference<Node> node, Node term) {}

    private static final Map<Node, Entry> ENTRIES = new WeakHashMap<>();

    private BlankTerms() {}

    static Node node(Node term) {
        if (!(term instanceof Compound || term instanceof ExactLiteral)) {
            return Blanks.of(term);
        }
        Node blank = Blanks.of(term instanceof Compound ? term : RowLayout.tuple(List.of(ExactLiteral.rdf(term))));
        synchronized (ENTRIES) {
            // Only the very node that is the key keeps its entry alive, so no equal copy is handed out.
            Entry entry = ENTRIES.get(blank);
            Node key = entry == null ? null : entry.node().get();
            if (key != null) {
                return key;
            }
            ENTRIES.put(blank, new Entry(new WeakReference<>(blank), term));
            return blank;
        }
    }

    static Node term(Node node) {
        if (!Blanks.isOne(node)) {
            return node;
        }
        synchronized (ENTRIES) {
            Entry entry = ENTRIES.get(node);
            return entry == null ? node : entry.term();
        }
    }
}
