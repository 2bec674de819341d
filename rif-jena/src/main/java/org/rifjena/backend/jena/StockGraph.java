package org.rifjena.backend.jena;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.rulesys.FBRuleInfGraph;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.apache.jena.reasoner.rulesys.impl.RETERuleContext;
import org.apache.jena.vocabulary.OWL;
import org.apache.jena.vocabulary.ReasonerVocabulary;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Reserved;
import org.rifjena.value.Vocabulary;

/**
 * What helper functors do to the graph of a stock reasoner. For Jena a triple that rules see is one that users see. In
 * RIF the two differ: rules see frames that are no RDF, and users see the cells of lists and {@code owl:sameAs}.
 */
final class StockGraph {
    private static final List<Node> CELL_SLOTS = List.of(Vocabulary.FIRST, Vocabulary.REST);

    private final RuleContext context;
    private final StockHost host;

    StockGraph(RuleContext context) {
        this.context = context;
        this.host = new StockHost(context);
    }

    /** Jena's own {@code hide} throws in the modes that cannot hide. */
    void hide(List<Node> predicates) {
        if (context.getGraph() instanceof FBRuleInfGraph graph) {
            predicates.forEach(graph::hideNode);
        }
    }

    /** A hybrid reasoner first runs its rules on no data, and keeps what they conclude. That run gets no start. */
    void start() {
        boolean isPreload = context.getGraph() instanceof FBRuleInfGraph graph
                && graph.getSchemaGraph() == null
                && (graph.getRawGraph() == null || graph.getRawGraph().isEmpty());
        if (!isPreload) {
            add(Triple.create(HelperTerms.TRUE, HelperTerms.STARTED, HelperTerms.TRUE));
        }
    }

    /** Whether a triple matches, with literals compared by value. A variable matches anything. */
    boolean hasValue(Node subject, Node predicate, Node object) {
        return object.isLiteral()
                ? host.find(subject, predicate, Node.ANY, Triple::getObject).contains(host.term(object))
                : context.contains(subject, predicate, object);
    }

    /** Gives a fact to the rules, and shows it if it is RDF, with the cells of its lists. */
    void conclude(Triple fact) {
        // What was a functor in a Jena rule is hidden, as it was there.
        hide(Stream.of(fact.getSubject(), fact.getObject())
                .filter(node -> Reserved.isFunctor(BlankTerms.term(node)))
                .toList());
        boolean isStructure = isStructure(fact);
        if (fact.getPredicate().isURI() && !isStructure && !fact.getPredicate().equals(OWL.sameAs.asNode())) {
            add(fact);
        } else {
            give(fact);
        }
        if (!isStructure && isRdf(fact) && !HelperTerms.isHelper(fact.getPredicate())) {
            show(fact);
            showCells(fact);
        }
    }

    /** Shows a triple to users only. */
    void show(Triple triple) {
        if (isRdf(triple) && !context.contains(triple)) {
            context.silentAdd(triple);
        }
    }

    /** Makes {@code validate()} fail. */
    void report(Node message, List<Node> culprits) {
        List<Node> details = new ArrayList<>(List.of(NodeFactory.createLiteralString("RIF inconsistency"), message));
        details.addAll(culprits);
        Node subject = culprits.stream()
                .filter(node -> node.isURI() || node.isBlank())
                .findFirst()
                .orElse(HelperTerms.TRUE);
        context.silentAdd(Triple.create(
                subject,
                ReasonerVocabulary.RB_VALIDATION_REPORT.asNode(),
                Functor.makeFunctorNode("error", details.toArray(Node[]::new))));
    }

    void add(Triple triple) {
        if (!context.contains(triple)) {
            context.add(triple);
        }
    }

    /** Gives a fact to the rules only, once. The graph may lack it for ever, or have it without their knowing. */
    private void give(Triple fact) {
        Compound key = RowLayout.tuple(List.of(fact.getSubject(), fact.getPredicate(), fact.getObject()));
        Triple mark = Triple.create(NodeFactory.createBlankNode(key.label()), HelperTerms.GIVEN, HelperTerms.TRUE);
        if (!context.contains(mark)) {
            context.silentAdd(mark);
            if (context instanceof RETERuleContext rete) {
                rete.getEngine().addTriple(fact, false);
            } else {
                context.add(fact);
            }
        }
    }

    private static boolean isRdf(Triple triple) {
        return triple.getPredicate().isURI() && !triple.getSubject().isLiteral();
    }

    /** Whether a fact only says what a list is made of. */
    private boolean isStructure(Triple fact) {
        int part = CELL_SLOTS.indexOf(fact.getPredicate());
        return part >= 0
                && host.term(fact.getSubject()) instanceof Compound cell
                && cell.isList()
                && host.names(cell.parts().get(part)).contains(host.term(fact.getObject()));
    }

    private void showCells(Triple fact) {
        Deque<Node> pending = new ArrayDeque<>(List.of(host.term(fact.getSubject()), host.term(fact.getObject())));
        Set<Node> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Node cell = pending.pop();
            if (!Lists.isCell(cell) || !seen.add(cell)) {
                continue;
            }
            for (int i = 0; i < CELL_SLOTS.size(); i++) {
                for (Node part : host.names(((Compound) cell).parts().get(i))) {
                    pending.push(part);
                    for (Node name : host.names(cell)) {
                        show(Triple.create(host.node(name), CELL_SLOTS.get(i), host.node(part)));
                    }
                }
            }
        }
    }
}
