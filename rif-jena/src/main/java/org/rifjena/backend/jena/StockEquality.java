package org.rifjena.backend.jena;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.reasoner.rulesys.RuleContext;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Values;

/** The actions of the rules in {@link EqualityRules}, for what a rule over triples cannot say of terms and values. */
final class StockEquality {
    /** Terms of more nodes than this count as equally large. */
    private static final int LARGE = 64;

    /** The best representative comes first. Small terms go before large ones, so that {@code f(a) = a} builds no more. */
    private static final Comparator<Node> PREFERENCE = Comparator.comparingInt(StockEquality::rank)
            .thenComparingInt(StockEquality::size)
            .thenComparing(term -> term instanceof Compound compound ? compound.label() : term.toString());

    private final RuleContext context;
    private final StockGraph graph;

    StockEquality(RuleContext context) {
        this.context = context;
        this.graph = new StockGraph(context);
    }

    /** Makes two terms equal, and the parts of two lists. Terms that cannot be equal are reported, and stay apart. */
    void equate(Node one, Node other) {
        Deque<List<Node>> pending = new ArrayDeque<>(List.of(List.of(one, other)));
        while (!pending.isEmpty()) {
            List<Node> pair = pending.pop();
            StockHost host = new StockHost(context);
            Node left = host.representative(host.term(pair.get(0)));
            Node right = host.representative(host.term(pair.get(1)));
            if (left.equals(right)) {
                continue;
            }
            if (Lists.isCell(left) && Lists.isCell(right)) {
                for (int i = 0; i < 2; i++) {
                    pending.push(List.of(
                            ((Compound) left).parts().get(i),
                            ((Compound) right).parts().get(i)));
                }
            } else if (isRigid(left) && isRigid(right)) {
                graph.report(
                        NodeFactory.createLiteralString("two different values are concluded to be equal"),
                        List.of(host.node(left), host.node(right)));
                continue;
            }
            boolean leftIsBetter = PREFERENCE.compare(left, right) < 0;
            Node better = host.node(leftIsBetter ? left : right);
            Node worse = host.node(leftIsBetter ? right : left);
            context.silentAdd(Triple.create(worse, HelperTerms.REPRESENTED_BY, better));
            graph.add(Triple.create(worse, HelperTerms.EQUAL, better));
            graph.add(Triple.create(better, HelperTerms.EQUAL, worse));
        }
    }

    /** Links a function term or a list cell to its parts. */
    void noteParts(Node node) {
        if (BlankTerms.term(node) instanceof Compound compound && !RowLayout.isTuple(compound)) {
            compound.parts().forEach(part -> graph.add(Triple.create(node, HelperTerms.PART, BlankTerms.node(part))));
        }
    }

    /** Equates a term with the one that has the representatives of its parts. Terms with equal parts meet there. */
    void rebuild(Node node) {
        if (BlankTerms.term(node) instanceof Compound compound) {
            StockHost host = new StockHost(context);
            List<Node> parts =
                    compound.parts().stream().map(host::representative).toList();
            equate(compound, new Compound(compound.shape(), parts));
        }
    }

    private static int rank(Node term) {
        if (Lists.isList(term)) {
            return Lists.items(term) == null ? 2 : 1;
        }
        return Values.isDataValue(term) ? 0 : term.isLiteral() ? 3 : 4;
    }

    private static int size(Node term) {
        int size = 0;
        for (Deque<Node> pending = new ArrayDeque<>(List.of(term)); !pending.isEmpty() && size < LARGE; size++) {
            if (pending.pop() instanceof Compound compound) {
                pending.addAll(compound.parts());
            }
        }
        return size;
    }

    private static boolean isRigid(Node term) {
        return Values.isDataValue(term) || Lists.isList(term);
    }
}
