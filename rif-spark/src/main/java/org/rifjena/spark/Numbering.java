package org.rifjena.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.program.Relation;
import org.rifjena.value.Compound;
import org.rifjena.value.Numbers;

/**
 * Gives each term a number, with no look-up: a small integer is held in its number, and any other term is hashed. Each
 * hashed term also goes to the dictionary, whose sort brings two terms with one number together. The run then starts
 * again with a numbering that has moved one of them, so no result rests on a collision.
 *
 * <p>The top two bits tell compounds, relations, inline numbers and all else apart.
 */
final class Numbering implements Serializable {
    static final int HASH_BITS = Long.SIZE - 2;

    private static final long KIND = 3L << HASH_BITS;
    private static final long COMPOUND = 1L << HASH_BITS;
    private static final long INLINE = 2L << HASH_BITS;
    private static final long RELATION = KIND;

    /** In a pattern, any term. This and the next numbers are of no term. */
    static final long ANY = INLINE | (1L << Integer.SIZE);

    /** Starts a row of the dictionary: then come a number and the words of its term. */
    static final long ENTRY = ANY + 1;

    /** Starts a match that waits for a join: then come the access, the length of the key, the key, and its state. */
    static final long JOINING = ANY + 2;

    /** Starts such a match if it is to go on only where nothing joins it. */
    static final long EXCLUDING = ANY + 3;

    /** Starts a {@link Delivery}. */
    static final long DELIVERED = ANY + 4;

    private final int bits;

    /** The entries that may not have a number, by that number. */
    private final Map<Long, List<long[]>> moved = new HashMap<>();

    Numbering(int bits) {
        this.bits = bits;
    }

    /** The numbering in which these entries have other numbers. */
    Numbering moving(List<long[]> entries) {
        Numbering next = new Numbering(bits);
        Stream.concat(moved.values().stream().flatMap(List::stream), entries.stream())
                .forEach(entry -> next.moved
                        .computeIfAbsent(entry[1], number -> new ArrayList<>())
                        .add(entry));
        return next;
    }

    /** The row of a term in the dictionary. One that {@link #isInline} has no words, and is not stored. */
    long[] entry(Node term) {
        int small = term.isLiteral() ? Numbers.small(term) : Numbers.NOT_SMALL;
        if (small != Numbers.NOT_SMALL) {
            return new long[] {ENTRY, INLINE | Integer.toUnsignedLong(small)};
        }
        long[] entry = TermCodec.encode(term);
        entry[0] = ENTRY;
        long kind = term instanceof Compound ? COMPOUND : term instanceof Relation ? RELATION : 0;
        for (long hash = RowBlock.hash(entry); ; hash = RowBlock.mix(hash, 0)) {
            entry[1] = kind | (hash >>> (Long.SIZE - bits));
            if (moved.isEmpty()
                    || moved.getOrDefault(entry[1], List.of()).stream().noneMatch(it -> Arrays.equals(it, entry))) {
                return entry;
            }
        }
    }

    long number(Node term) {
        return entry(term)[1];
    }

    static Node term(long[] entry) {
        return isInline(entry[1]) ? integer(entry[1]) : TermCodec.decode(entry);
    }

    /** The term of an inline number. */
    static Node integer(long number) {
        return Numbers.of((number << Integer.SIZE) >> Integer.SIZE);
    }

    static boolean isInline(long number) {
        return (number & KIND) == INLINE;
    }

    static boolean isCompound(long number) {
        return (number & KIND) == COMPOUND;
    }

    /** Whether a row that starts so is a fact: its predicate or relation, and then its arguments. */
    static boolean isFact(long first) {
        return first < ANY || first > DELIVERED;
    }

    static boolean isTriple(long first) {
        return isFact(first) && (first & KIND) != RELATION;
    }

    /** Says that terms were found to share numbers. */
    static final class Collision extends RuntimeException {
        private final List<long[]> entries;

        Collision(List<long[]> entries) {
            this.entries = List.copyOf(entries);
        }

        /** Those that have to move. */
        List<long[]> entries() {
            return entries;
        }
    }
}
