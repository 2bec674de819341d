package org.rifjena.engine.jena;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.program.Atom;
import org.rifjena.program.Compounds;
import org.rifjena.value.Compound;
import org.rifjena.value.Shape;
import org.rifjena.value.Values;

/**
 * The congruence closure of some equations, in which lists are also injective. It knows the terms of the equations and
 * their parts; any other term is compared by its structure. Once merging has ended, any thread may read it.
 */
public final class CongruenceClosure {
    /** What a term is, with the best representatives first. */
    private enum Sort {
        VALUE,
        EMPTY_LIST,
        CELL,
        NAME,
        FUNCTION_TERM
    }

    /** A class of equal terms, and the known compounds that have a part in it. */
    private static final class Block {
        final List<Node> members = new ArrayList<>();
        final List<Compound> uses = new ArrayList<>();
        Node representative;

        Block(Node term) {
            members.add(term);
            representative = term;
        }
    }

    private record Signature(Shape shape, List<Block> parts) {}

    private record Equation(Node left, Node right) {}

    private static final Comparator<Node> PREFERENCE = Comparator.comparing(CongruenceClosure::sort)
            .thenComparing(term -> term instanceof Compound ? "" : term.toString());

    private final Map<Node, Block> blocks = new HashMap<>();
    private final Map<Signature, Compound> signatures = new HashMap<>();
    private Map<Node, Node> rebuilt = new ConcurrentHashMap<>();

    Atom rewrite(Atom atom) {
        return blocks.isEmpty() ? atom : atom.map(this::representative);
    }

    public Node representative(Node term) {
        Block block = blocks.get(term);
        if (block != null) {
            return block.representative;
        }
        if (blocks.isEmpty() || !(term instanceof Compound)) {
            return term;
        }
        Compounds.partsFirst(
                term,
                part -> !(part instanceof Compound) || blocks.containsKey(part) || rebuilt.containsKey(part),
                part -> rebuilt.put(part, rebuild((Compound) part)));
        return requireNonNull(rebuilt.get(term));
    }

    private Node rebuild(Compound unknown) {
        Compound normal = new Compound(
                unknown.shape(),
                unknown.parts().stream().map(this::representative).toList());
        Compound known =
                normal.parts().stream().allMatch(blocks::containsKey) ? signatures.get(signature(normal)) : null;
        return known == null ? normal : block(known).representative;
    }

    public List<Node> names(Node term) {
        Node representative = representative(term);
        Block block = blocks.get(representative);
        return block == null ? List.of(representative) : List.copyOf(block.members);
    }

    public List<Node> merged() {
        return blocks.values().stream()
                .filter(block -> block.members.size() > 1)
                .map(block -> block.representative)
                .distinct()
                .sorted(PREFERENCE)
                .toList();
    }

    /**
     * Makes two terms equal, with all that follows, and returns whether any classes were joined.
     *
     * @param clashes receives the pairs that would have to be equal and cannot be, which stay apart
     */
    public boolean merge(Node left, Node right, BiConsumer<Node, Node> clashes) {
        Equation equation = new Equation(representative(left), representative(right));
        if (equation.left().equals(equation.right())) {
            return false;
        }
        Deque<Equation> pending = new ArrayDeque<>(List.of(equation));
        Compounds.partsFirst(equation.left(), blocks::containsKey, term -> register(term, pending));
        Compounds.partsFirst(equation.right(), blocks::containsKey, term -> register(term, pending));
        boolean changed = settle(pending, clashes);
        rebuilt = new ConcurrentHashMap<>();
        return changed;
    }

    private void register(Node term, Deque<Equation> pending) {
        blocks.put(term, new Block(term));
        if (term instanceof Compound compound) {
            compound.parts().forEach(part -> block(part).uses.add(compound));
            sign(compound, pending);
        }
    }

    private boolean settle(Deque<Equation> pending, BiConsumer<Node, Node> clashes) {
        boolean changed = false;
        while (!pending.isEmpty()) {
            Equation equation = pending.remove();
            Node left = block(equation.left()).representative;
            Node right = block(equation.right()).representative;
            if (left.equals(right)) {
                continue;
            }
            if (sort(left) == Sort.CELL && sort(right) == Sort.CELL) {
                for (int i = 0; i < Shape.CELL.size(); i++) {
                    pending.add(new Equation(
                            ((Compound) left).parts().get(i),
                            ((Compound) right).parts().get(i)));
                }
            } else if (isRigid(left) && isRigid(right)) {
                clashes.accept(left, right);
                continue;
            }
            join(block(left), block(right), pending);
            changed = true;
        }
        return changed;
    }

    private void join(Block one, Block other, Deque<Equation> pending) {
        boolean oneIsLarger = one.members.size() + one.uses.size() >= other.members.size() + other.uses.size();
        Block kept = oneIsLarger ? one : other;
        Block lost = oneIsLarger ? other : one;
        kept.representative = PREFERENCE.compare(one.representative, other.representative) <= 0
                ? one.representative
                : other.representative;
        lost.uses.forEach(use -> signatures.remove(signature(use)));
        lost.members.forEach(member -> blocks.put(member, kept));
        kept.members.addAll(lost.members);
        kept.uses.addAll(lost.uses);
        lost.uses.forEach(use -> sign(use, pending));
    }

    private void sign(Compound compound, Deque<Equation> pending) {
        Compound twin = signatures.putIfAbsent(signature(compound), compound);
        if (twin != null) {
            pending.add(new Equation(twin, compound));
        }
    }

    private Signature signature(Compound compound) {
        return new Signature(
                compound.shape(), compound.parts().stream().map(this::block).toList());
    }

    private Block block(Node known) {
        return requireNonNull(blocks.get(known));
    }

    private static boolean isRigid(Node term) {
        return sort(term).compareTo(Sort.CELL) <= 0;
    }

    private static Sort sort(Node term) {
        if (term instanceof Compound compound) {
            return compound.isList() ? Sort.CELL : Sort.FUNCTION_TERM;
        }
        if (term.equals(RDF.Nodes.nil)) {
            return Sort.EMPTY_LIST;
        }
        return Values.isDataValue(term) ? Sort.VALUE : Sort.NAME;
    }
}
