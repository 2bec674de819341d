package org.rifjena.engine.indexed.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Values;

/**
 * Makes terms equal, with all that follows: compounds with equal parts are equal, and so are the parts of equal lists.
 * The smaller class joins the larger, so a term changes its root a logarithmic number of times; but a data value or a
 * list is always the root, so that built-ins get it. Until the first merge this costs nothing.
 */
public final class Congruence {
    /** Told of two terms that cannot be equal. They stay apart. */
    @FunctionalInterface
    public interface Clashes {
        void accept(int left, int right);
    }

    private final Dictionary dictionary;
    /** For a term, the compounds that have it as a part. */
    private final Map<Integer, IntList> uses = new HashMap<>();

    private final Deque<int[]> pending = new ArrayDeque<>();
    private Partition partition;
    private int[] sizes = new int[0];
    private IntList deposed = new IntList();
    /** The terms below this number are in {@link #uses}. */
    private int registered;
    /** Whether readers hold the partition's arrays, so that the next merge has to copy them. */
    private boolean shared;

    private boolean uncommittedMerges;

    Congruence(Dictionary dictionary) {
        this.dictionary = dictionary;
        this.partition = new Partition(dictionary::terms, new int[0], new int[0]);
    }

    /** The present classes. A merge may replace the object. */
    public Partition partition() {
        return partition;
    }

    /** The number of a term as it is named. A new compound joins the class of its normal form. */
    public int intern(Node term) {
        if (partition.isDiscrete()
                || !(term instanceof Compound)
                || dictionary.terms().find(term) != TermArrays.NONE) {
            return dictionary.intern(term);
        }
        register();
        int first = dictionary.size();
        int number = dictionary.intern(term);
        register();
        // Parts come after the compounds that they are in, and have to be settled before them.
        for (int part = dictionary.size() - 1; part >= first; part--) {
            renormalise(part);
            // A new name only joins a class that its normal form is in already, so nothing can clash.
            close((left, right) -> {});
        }
        return number;
    }

    public void merge(int left, int right, Clashes clashes) {
        if (partition.root(left) != partition.root(right)) {
            pending.add(new int[] {left, right});
            close(clashes);
        }
    }

    /** The terms that have stopped being roots since the last call. */
    public IntList takeDeposed() {
        IntList taken = deposed;
        deposed = new IntList();
        return taken;
    }

    public boolean hasDeposed() {
        return !deposed.isEmpty();
    }

    private void close(Clashes clashes) {
        while (!pending.isEmpty()) {
            register();
            int[] pair = pending.remove();
            int left = partition.root(pair[0]);
            int right = partition.root(pair[1]);
            if (left == right) {
                continue;
            }
            Node a = dictionary.node(left);
            Node b = dictionary.node(right);
            if (a instanceof Compound x && x.isList() && b instanceof Compound y && y.isList()) {
                for (int i = 0; i < x.parts().size(); i++) {
                    pending.add(new int[] {
                        dictionary.intern(x.parts().get(i)),
                        dictionary.intern(y.parts().get(i))
                    });
                }
            } else if (isRigid(a) && isRigid(b)) {
                clashes.accept(left, right);
                continue;
            }
            boolean leftWins = isRigid(a) == isRigid(b) ? size(left) >= size(right) : isRigid(a);
            absorb(leftWins ? left : right, leftWins ? right : left);
        }
    }

    /** Whether a term denotes one known thing: a data value or a list. */
    private static boolean isRigid(Node term) {
        return term instanceof Compound compound
                ? compound.isList()
                : Values.isDataValue(term) || term.equals(Lists.NIL);
    }

    private int size(int root) {
        return root < sizes.length ? sizes[root] : 1;
    }

    private void absorb(int root, int other) {
        makeWritable(Math.max(root, other) + 1);
        int[] ring = partition.ring;
        int member = other;
        do {
            partition.roots[member] = root;
            member = ring[member];
        } while (member != other);
        int afterRoot = ring[root];
        ring[root] = ring[other];
        ring[other] = afterRoot;
        sizes[root] += sizes[other];
        deposed.add(other);
        uncommittedMerges = true;
        // Only normal compounds need a new form, and they name the old root itself.
        IntList users = uses.remove(other);
        if (users != null) {
            List<Integer> ordered = new ArrayList<>();
            for (int i = 0; i < users.size(); i++) {
                ordered.add(users.get(i));
            }
            // Numbers depend on the timing of threads, and the choice of roots must not.
            ordered.sort(Comparator.comparingInt(user -> dictionary.node(user).hashCode()));
            ordered.forEach(this::renormalise);
        }
    }

    /** The old term comes first, so it wins a tie, and a new normal form never deposes a root. */
    private void renormalise(int term) {
        if (dictionary.node(term) instanceof Compound compound) {
            pending.add(new int[] {term, dictionary.intern(partition.normalForm(compound))});
        }
    }

    private void register() {
        for (; registered < dictionary.size(); registered++) {
            if (dictionary.node(registered) instanceof Compound compound) {
                for (Node part : compound.parts()) {
                    uses.computeIfAbsent(dictionary.intern(part), term -> new IntList())
                            .add(registered);
                }
            }
        }
    }

    private void makeWritable(int length) {
        int old = partition.roots.length;
        if (!shared && length <= old) {
            return;
        }
        int capacity = length <= old ? old : Math.max(length, old + old / 2);
        partition = new Partition(
                dictionary::terms, Arrays.copyOf(partition.roots, capacity), Arrays.copyOf(partition.ring, capacity));
        sizes = Arrays.copyOf(sizes, capacity);
        for (int term = old; term < capacity; term++) {
            partition.roots[term] = term;
            partition.ring[term] = term;
            sizes[term] = 1;
        }
        shared = false;
    }

    /** Takes the classes of the same terms from another store. */
    void restore(int[] roots, int[] ring) {
        partition = new Partition(dictionary::terms, roots, ring);
        sizes = new int[roots.length];
        Arrays.stream(roots).forEach(root -> sizes[root]++);
    }

    Partition freeze() {
        shared = true;
        TermArrays terms = dictionary.terms().upTo(dictionary.size());
        return new Partition(() -> terms, partition.roots, partition.ring);
    }

    void commit() {
        uncommittedMerges = false;
    }

    boolean hasUncommittedMerges() {
        return uncommittedMerges;
    }
}
