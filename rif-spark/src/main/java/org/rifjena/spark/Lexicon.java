package org.rifjena.spark;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** The part of the dictionary that every task has at hand: the constants of the rules and the terms of the schema. */
final class Lexicon implements Serializable {
    private final long[] entries;
    private transient volatile @Nullable Map<Long, Node> terms;

    Lexicon(Collection<long[]> entries) {
        Words words = new Words();
        entries.forEach(words::addRow);
        this.entries = words.take();
    }

    /** The term of a number, or null if that takes a join with the dictionary. */
    @Nullable
    Node term(long number) {
        if (Numbering.isInline(number)) {
            return Numbering.integer(number);
        }
        Map<Long, Node> known = terms;
        if (known == null) {
            Map<Long, Node> decoded = new HashMap<>();
            RowBlock.rows(entries, 0).forEachRemaining(entry -> decoded.put(entry[1], Numbering.term(entry)));
            terms = decoded;
            known = decoded;
        }
        return known.get(number);
    }
}
