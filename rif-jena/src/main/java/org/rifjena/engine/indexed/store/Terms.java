package org.rifjena.engine.indexed.store;

import java.util.Objects;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** The reading side of the {@link Dictionary}: one generation of its arrays, which it may go on filling. */
public final class Terms {
    /** The number of no term. */
    public static final int NONE = -1;

    final @Nullable Node[] nodes;

    /** Open addressing, at most half full. A slot holds a term's hash, then its number plus one. */
    final long[] slots;

    private final int limit;

    Terms(@Nullable Node[] nodes, long[] slots) {
        this(nodes, slots, nodes.length);
    }

    private Terms(@Nullable Node[] nodes, long[] slots, int limit) {
        this.nodes = nodes;
        this.slots = slots;
        this.limit = limit;
    }

    /** These terms without those that come later. */
    Terms upTo(int count) {
        return new Terms(nodes, slots, count);
    }

    static int hash(Node term) {
        return Hash.finish(Hash.mix(0, term.hashCode()));
    }

    public Node node(int term) {
        return Objects.requireNonNull(nodes[term]);
    }

    /** The number of a term, or {@link #NONE}. */
    public int find(Node term) {
        return find(term, hash(term));
    }

    @SuppressWarnings("ReferenceEquality") // Parsers and graphs mostly hand out the same object again.
    int find(Node term, int hash) {
        int mask = slots.length - 1;
        for (int at = hash & mask; slots[at] != 0; at = (at + 1) & mask) {
            long slot = slots[at];
            if ((int) (slot >>> 32) == hash && (int) slot != 0 && (int) slot <= limit) {
                Node known = nodes[(int) slot - 1];
                if (known == term || (known != null && term.equals(known))) {
                    return (int) slot - 1;
                }
            }
        }
        return NONE;
    }

    /** Reads the slot of a hash, and the place of the term that is there. See {@link Rows#prefetch}. */
    int prefetch(int hash) {
        int number = (int) slots[hash & (slots.length - 1)];
        return nodes[Math.max(number - 1, 0)] == null ? 0 : 1;
    }

    void place(long slot) {
        int mask = slots.length - 1;
        int at = (int) (slot >>> 32) & mask;
        while (slots[at] != 0) {
            at = (at + 1) & mask;
        }
        slots[at] = slot;
    }
}
