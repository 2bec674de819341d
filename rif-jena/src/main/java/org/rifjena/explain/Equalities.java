package org.rifjena.explain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;
import org.rifjena.program.Compounds;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;

/**
 * The equalities that have been proved so far: a congruence closure, injective on lists, that can say why. Each merge
 * adds one edge to a forest, so the path between two names uses only what was known when they became equal.
 */
final class Equalities {
    /** A class of equal terms. */
    private static final class Block {
        final List<Node> names = new ArrayList<>();
        final List<Compound> users = new ArrayList<>();

        @Nullable
        Compound cell;

        int size() {
            return names.size() + users.size();
        }
    }

    /** An edge of the forest, from the term that it is filed under. */
    private record Edge(Node to, Atom equation, Reason reason) {}

    private final Map<Node, Block> blocks = new HashMap<>();
    private final Map<Node, Edge> edges = new HashMap<>();
    private final Map<List<Object>, Compound> signatures = new HashMap<>();
    private final Deque<Map.Entry<Atom, Reason>> pending = new ArrayDeque<>();
    private final Consumer<Node> merged;

    /** {@code merged} is told a name of each class that grows. */
    Equalities(Consumer<Node> merged) {
        this.merged = merged;
    }

    static Atom equation(Node left, Node right) {
        return Atom.row(Relation.EQUALITY, left, right);
    }

    void add(Atom equation, Reason reason) {
        equation.arguments().forEach(this::intern);
        pending.add(Map.entry(equation, reason));
        settle();
    }

    /** The terms that are known to equal this one. The first stands for them all, until the next merge. */
    List<Node> names(Node term) {
        if (term instanceof Compound) {
            intern(term);
            settle();
        }
        Block block = blocks.get(term);
        return block == null ? List.of(term) : block.names;
    }

    boolean areEqual(Node left, Node right) {
        if (left.equals(right)) {
            return true;
        }
        intern(left);
        intern(right);
        settle();
        return block(left).equals(block(right));
    }

    /** The equations of the forest that lead from one of two equal terms to the other, each as it was proved. */
    List<Map.Entry<Atom, Reason>> path(Node from, Node to) {
        // The two ends climb in turn until one meets the other's trail, so the cost is that of the path.
        List<Map<Node, @Nullable Edge>> trails = List.of(new LinkedHashMap<>(), new LinkedHashMap<>());
        Node[] ends = {from, to};
        for (int side = 0; ; side = 1 - side) {
            Node end = ends[side];
            Edge edge = edges.get(end);
            trails.get(side).put(end, edge);
            if (trails.get(1 - side).containsKey(end)) {
                List<Map.Entry<Atom, Reason>> path = upTo(end, trails.get(0));
                List<Map.Entry<Atom, Reason>> down = upTo(end, trails.get(1));
                Collections.reverse(down);
                path.addAll(down);
                return path;
            }
            ends[side] = edge == null ? end : edge.to();
        }
    }

    private static List<Map.Entry<Atom, Reason>> upTo(Node meeting, Map<Node, @Nullable Edge> trail) {
        List<Map.Entry<Atom, Reason>> path = new ArrayList<>();
        for (Map.Entry<Node, @Nullable Edge> passed : trail.entrySet()) {
            if (passed.getKey().equals(meeting)) {
                break;
            }
            Edge edge = Objects.requireNonNull(passed.getValue());
            path.add(Map.entry(edge.equation(), edge.reason()));
        }
        return path;
    }

    private Block block(Node term) {
        return Objects.requireNonNull(blocks.get(term));
    }

    /** Gives a term and its parts their classes, parts first. */
    private void intern(Node term) {
        Compounds.partsFirst(term, blocks::containsKey, next -> {
            Block block = new Block();
            block.names.add(next);
            blocks.put(next, block);
            if (next instanceof Compound compound) {
                block.cell = compound.isList() ? compound : null;
                compound.parts().forEach(part -> block(part).users.add(compound));
                file(compound);
            }
        });
    }

    /** Files a term under the classes of its parts. One that is there already is equal to it. */
    private void file(Compound term) {
        List<Object> signature = new ArrayList<>(List.of(term.shape()));
        term.parts().forEach(part -> signature.add(block(part)));
        Compound twin = signatures.putIfAbsent(signature, term);
        if (twin != null && !block(twin).equals(block(term))) {
            pending.add(Map.entry(
                    equation(term, twin), Reason.of(Step.Kind.CONGRUENCE, List.copyOf(partsEqual(term, twin)))));
        }
    }

    private static List<Atom> partsEqual(Compound one, Compound other) {
        return IntStream.range(0, one.parts().size())
                .filter(i -> !one.parts().get(i).equals(other.parts().get(i)))
                .mapToObj(i -> equation(one.parts().get(i), other.parts().get(i)))
                .toList();
    }

    private void settle() {
        while (!pending.isEmpty()) {
            Map.Entry<Atom, Reason> next = pending.pop();
            Node left = next.getKey().arguments().get(0);
            Node right = next.getKey().arguments().get(1);
            if (!block(left).equals(block(right))) {
                boolean leftIsSmaller = block(left).size() <= block(right).size();
                merge(
                        leftIsSmaller ? left : right,
                        new Edge(leftIsSmaller ? right : left, next.getKey(), next.getValue()));
            }
        }
    }

    private void merge(Node from, Edge edge) {
        Block small = block(from);
        Block large = block(edge.to());
        // The edges between the term and its root are turned round, so that the new one is its only way up.
        Node term = from;
        for (Edge old = edges.put(from, edge); old != null; ) {
            Node above = old.to();
            old = edges.put(above, new Edge(term, old.equation(), old.reason()));
            term = above;
        }
        small.names.forEach(name -> blocks.put(name, large));
        large.names.addAll(small.names);
        large.users.addAll(small.users);
        small.users.forEach(this::file);
        if (large.cell == null) {
            large.cell = small.cell;
        } else if (small.cell != null) {
            Reason reason = Reason.of(Step.Kind.LIST_PARTS, List.of(equation(small.cell, large.cell)));
            partsEqual(small.cell, large.cell).forEach(parts -> pending.add(Map.entry(parts, reason)));
        }
        merged.accept(from);
    }
}
