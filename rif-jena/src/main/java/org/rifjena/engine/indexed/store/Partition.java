package org.rifjena.engine.indexed.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.rifjena.value.Compound;

/**
 * The classes of equal terms, for reading. Each has a root, its representative. A term beyond the arrays is alone in
 * its class.
 *
 * <p>A compound is <em>normal</em> if its parts are roots. Every compound in the dictionary has its normal form in its
 * class, which is how a compound that nobody has seen finds the class that it belongs to.
 */
public final class Partition {
    final int[] roots;
    /** Links the members of each class in a ring. */
    final int[] ring;

    private final Supplier<TermArrays> terms;

    Partition(Supplier<TermArrays> terms, int[] roots, int[] ring) {
        this.terms = terms;
        this.roots = roots;
        this.ring = ring;
    }

    TermArrays terms() {
        return terms.get();
    }

    /** Whether every term is alone in its class. */
    public boolean isDiscrete() {
        return roots.length == 0;
    }

    /** The root of a term's class. A negative number is no term, and stays as it is. */
    public int root(int term) {
        return term >= 0 && term < roots.length ? roots[term] : term;
    }

    public boolean areRoots(int[] fact) {
        for (int term : fact) {
            if (root(term) != term) {
                return false;
            }
        }
        return true;
    }

    public int[] roots(int[] fact) {
        int[] rewritten = new int[fact.length];
        for (int i = 0; i < fact.length; i++) {
            rewritten[i] = root(fact[i]);
        }
        return rewritten;
    }

    /** Whether a term has other names. */
    public boolean isMerged(int term) {
        return term >= 0 && term < ring.length && ring[term] != term;
    }

    public boolean mentionsMerged(int[] fact) {
        for (int i = 0; i < fact.length && !isDiscrete(); i++) {
            if (isMerged(fact[i])) {
                return true;
            }
        }
        return false;
    }

    public Node representative(Node term) {
        if (isDiscrete()) {
            return term;
        }
        return term instanceof Compound compound && terms().find(term) == TermArrays.NONE
                ? rootOf(normalForm(compound))
                : rootOf(term);
    }

    private Node rootOf(Node term) {
        int known = terms().find(term);
        return known == TermArrays.NONE ? term : terms().node(root(known));
    }

    /** A compound over the representatives of its parts, which may be unknown compounds of any depth. */
    Compound normalForm(Compound term) {
        IdentityHashMap<Node, Node> settled = new IdentityHashMap<>(4);
        Deque<Compound> open = new ArrayDeque<>(List.of(term));
        while (true) {
            Compound next = open.element();
            int waiting = open.size();
            List<Node> parts = new ArrayList<>();
            for (Node part : next.parts()) {
                if (settled.containsKey(part)) {
                    parts.add(settled.get(part));
                } else if (part instanceof Compound inner && terms().find(part) == TermArrays.NONE) {
                    open.push(inner);
                } else {
                    parts.add(rootOf(part));
                }
            }
            if (open.size() == waiting) {
                Compound normal = parts.equals(next.parts()) ? next : new Compound(next.shape(), parts);
                open.pop();
                if (open.isEmpty()) {
                    return normal;
                }
                settled.put(next, rootOf(normal));
            }
        }
    }

    /**
     * The names of a term, its representative first. Of the compounds that differ only in the names of their parts,
     * there is one: which others the dictionary happens to hold depends on history.
     */
    public List<Node> names(Node term) {
        Node representative = representative(term);
        int root = isDiscrete() ? TermArrays.NONE : terms().find(representative);
        if (!isMerged(root)) {
            return List.of(representative);
        }
        Node standsFor = representative instanceof Compound compound ? normalForm(compound) : representative;
        List<Node> names = new ArrayList<>(List.of(representative));
        for (int member = ring[root]; member != root; member = ring[member]) {
            Node name = terms().node(member);
            if (!(name instanceof Compound compound)
                    || (!name.equals(standsFor) && normalForm(compound).equals(name))) {
                names.add(name);
            }
        }
        return names;
    }

    /** The representatives of the classes with several members. */
    public List<Node> merged() {
        return IntStream.range(0, ring.length)
                .filter(term -> isMerged(term) && root(term) == term)
                .mapToObj(terms()::node)
                .toList();
    }

    /** The terms whose classes have grown since an earlier state. */
    @SuppressWarnings("ReferenceEquality") // A merge copies the arrays.
    public IntStream mergedSince(Partition older) {
        if (roots == older.roots) {
            return IntStream.empty();
        }
        BitSet grown = new BitSet();
        IntStream.range(0, roots.length)
                .filter(term -> root(term) != older.root(term))
                .forEach(term -> grown.set(root(term)));
        return IntStream.range(0, roots.length).filter(term -> grown.get(root(term)));
    }
}
