package org.rifjena.engine.indexed.store;

import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Numbers;
import org.rifjena.value.PackedTerm;
import org.rifjena.value.Prefetch;

/**
 * The reading side of the {@link Dictionary}: one generation of its arrays, which it may go on filling.
 *
 * <p>There are two hash tables, with open addressing and at most half full. A slot holds a key, then a term's number
 * plus one. In one table the key is a {@linkplain Numbers#small small integer}, so a match needs no look at the term. In
 * the other it is the {@linkplain PackedTerm#hash hash} of any other term.
 */
public final class TermArrays {
    /** The number of no term. */
    public static final int NONE = -1;

    /** The first terms keep their nodes, even if they are packed: they are few, and the commonest are among them. */
    static final int KEPT_AS_NODES = 1 << 17;

    private static final int SPREAD = 0x9E3779B9;

    /** Null for most terms that are {@link #packed}. */
    final @Nullable Node[] nodes;

    final @Nullable PackedTerms packed;

    /** What {@link Numbers#small} gives for each term. */
    final int[] integers;

    final long[] slots;
    final long[] integerSlots;
    private final int limit;

    TermArrays(
            @Nullable Node[] nodes, int[] integers, long[] slots, long[] integerSlots, @Nullable PackedTerms packed) {
        this(nodes, integers, slots, integerSlots, packed, nodes.length);
    }

    private TermArrays(
            @Nullable Node[] nodes,
            int[] integers,
            long[] slots,
            long[] integerSlots,
            @Nullable PackedTerms packed,
            int limit) {
        this.packed = packed;
        this.nodes = nodes;
        this.integers = integers;
        this.slots = slots;
        this.integerSlots = integerSlots;
        this.limit = limit;
    }

    /** These terms without those that come later. */
    TermArrays upTo(int count) {
        return new TermArrays(nodes, integers, slots, integerSlots, packed, count);
    }

    /** The number of terms, for the arrays of a frozen store. */
    public int count() {
        return limit;
    }

    public Node node(int term) {
        Node node = nodes[term];
        return node != null ? node : unpack(term);
    }

    /** Any thread may do this. If two make a node at once, either will do. */
    private Node unpack(int term) {
        Node node = Objects.requireNonNull(packed).node(term);
        if (term < KEPT_AS_NODES) {
            VarHandle.releaseFence();
            nodes[term] = node;
        }
        return node;
    }

    /** It makes no node. */
    public boolean isLiteral(int term) {
        PackedTerms texts = textsWith(term);
        return texts != null ? texts.isString(term) : node(term).isLiteral();
    }

    /** The packed terms, if this is one of them. */
    private @Nullable PackedTerms textsWith(int term) {
        return (packed != null && packed.has(term)) ? packed : null;
    }

    /** Whether the dictionary has come to pack its terms. */
    public boolean arePacked() {
        return packed != null;
    }

    /** See {@link Prefetch}. */
    int prefetch(int term) {
        PackedTerms texts = textsWith(term);
        return texts != null ? texts.prefetch(term) : Prefetch.of(node(term));
    }

    /** See {@link Numbers#small}. */
    public int small(int term) {
        return integers[term];
    }

    /** The number of a term, or {@link #NONE}. */
    public int find(Node term) {
        int small = Numbers.small(term);
        return small == Numbers.NOT_SMALL ? find(term, PackedTerm.hash(term)) : findSmall(small);
    }

    @SuppressWarnings("ReferenceEquality") // Parsers and graphs mostly hand out the same object again.
    int find(Node term, int hash) {
        for (int at = seek(slots, hash, home(slots, hash)); at != NONE; at = seek(slots, hash, at + 1)) {
            int number = numberIn(slots[at]);
            VarHandle.acquireFence();
            Node known = nodes[number];
            if (known == null ? Objects.requireNonNull(packed).is(number, term) : known == term || term.equals(known)) {
                return number;
            }
        }
        return NONE;
    }

    /** The same for a term that is packed at a place in an array. */
    int find(byte[] bytes, int start, int hash) {
        for (int at = seek(slots, hash, home(slots, hash)); at != NONE; at = seek(slots, hash, at + 1)) {
            int number = numberIn(slots[at]);
            PackedTerms texts = textsWith(number);
            if (texts != null ? texts.is(number, bytes, start) : PackedTerm.is(bytes, start, node(number))) {
                return number;
            }
        }
        return NONE;
    }

    int findSmall(int value) {
        return first(integerSlots, value);
    }

    /** Reads the slots of some {@linkplain org.rifjena.value.TermBatch#key keys}. See {@link Prefetch}. */
    int prefetch(int[] smalls, int[] keys, int count, int[] scratch) {
        for (int i = 0; i < count; i++) {
            scratch[i] = home(smalls[i] == Numbers.NOT_SMALL ? slots : integerSlots, keys[i]);
        }
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += (smalls[i] == Numbers.NOT_SMALL ? slots : integerSlots)[scratch[i]];
        }
        return (int) sum;
    }

    /** The first term with a key, or {@link #NONE}. */
    int first(long[] table, int key) {
        int at = seek(table, key, home(table, key));
        VarHandle.acquireFence();
        return at == NONE ? NONE : numberIn(table[at]);
    }

    /** The next slot with a key, or {@link #NONE}. A slot that another thread has half written does not count. */
    private int seek(long[] table, int key, int from) {
        int mask = table.length - 1;
        for (int at = from & mask; table[at] != 0; at = (at + 1) & mask) {
            long slot = table[at];
            if (keyIn(slot) == key && numberIn(slot) >= 0 && numberIn(slot) < limit) {
                return at;
            }
        }
        return NONE;
    }

    /** The high bits choose the slot, so a table is copied to a larger one in order, and not at random. */
    static int home(long[] table, int key) {
        int mixed = key * SPREAD;
        return ((mixed ^ (mixed >>> 15)) * SPREAD) >>> Integer.numberOfLeadingZeros(table.length - 1);
    }

    static void place(long[] table, int key, int number) {
        int at = home(table, key);
        while (table[at] != 0) {
            at = (at + 1) & (table.length - 1);
        }
        table[at] = (long) key << 32 | (number + 1);
    }

    static long[] doubled(long[] table) {
        long[] larger = new long[table.length * 2];
        for (long slot : table) {
            if (slot != 0) {
                place(larger, keyIn(slot), numberIn(slot));
            }
        }
        return larger;
    }

    private static int keyIn(long slot) {
        return (int) (slot >>> 32);
    }

    private static int numberIn(long slot) {
        return (int) slot - 1;
    }
}
