package org.rifjena.query;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.rifjena.engine.Snapshot;
import org.rifjena.value.Compound;

/**
 * The names under which an answer is listed. A compound has endless spellings once its parts have two, so a term is
 * shown as each constant that it equals, as a list if it is one, and as a function term only if it is nothing else.
 *
 * @param defined the function symbols that equations define, whose terms are what is asked and not the answers
 */
record AnswerNames(Snapshot equality, Set<Node> defined) {
    Iterator<List<Node>> rows(List<Node> answer) {
        List<List<Node>> columns = answer.stream().map(this::names).toList();
        // Lazy, since a few large classes have a vast product.
        Iterator<List<Node>> rows =
                Iter.of(columns.stream().map(names -> names.get(0)).toList());
        for (int i = 0; i < columns.size(); i++) {
            int column = i;
            if (columns.get(column).size() > 1) {
                rows = Iter.flatMap(
                        rows,
                        row -> Iter.map(columns.get(column).iterator(), name -> {
                            List<Node> renamed = new ArrayList<>(row);
                            renamed.set(column, name);
                            return renamed;
                        }));
            }
        }
        return rows;
    }

    private List<Node> names(Node term) {
        List<Node> names = new ArrayList<>(equality.names(term));
        names.removeIf(Compound.class::isInstance);
        if (plainest(term) instanceof Compound compound && (compound.isList() || names.isEmpty())) {
            names.add(evaluated(compound));
        }
        return names;
    }

    /** A value or a list, else a constant, else a function term that no equation takes further, if there is one. */
    private Node plainest(Node term) {
        Node best = equality.representative(term);
        if (!(best instanceof Compound compound) || compound.isList()) {
            return best;
        }
        for (Node name : equality.names(term)) {
            if (!(name instanceof Compound)) {
                return name;
            }
            best = isDefined(best) && !isDefined(name) ? name : best;
        }
        return best;
    }

    private boolean isDefined(Node term) {
        return term instanceof Compound compound
                && defined.contains(compound.parts().get(0));
    }

    /** With the plainest names at every depth, so that {@code List(f(1))} is {@code List(2)}, up to where it holds itself. */
    private Node evaluated(Compound root) {
        Map<Node, Node> done = new HashMap<>();
        Set<Node> open = new HashSet<>(Set.of(root));
        Deque<Compound> path = new ArrayDeque<>(List.of(root));
        while (!path.isEmpty()) {
            Compound term = path.element();
            List<Node> parts = new ArrayList<>();
            for (Node part : term.parts()) {
                Node best = plainest(part);
                if (best instanceof Compound inner && open.add(inner)) {
                    path.push(inner);
                    break;
                }
                parts.add(best instanceof Compound ? done.getOrDefault(best, part) : best);
            }
            if (parts.size() == term.parts().size()) {
                done.put(path.pop(), new Compound(term.shape(), parts));
            }
        }
        return done.getOrDefault(root, root);
    }
}
