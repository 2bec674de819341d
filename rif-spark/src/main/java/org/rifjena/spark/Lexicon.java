package org.rifjena.spark;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of the dictionary that every task has at hand: the constants of the rules and the terms of the schema. */
final class Lexicon implements Serializable {
    private final long[] entries;
    private transient volatile @Nullable Map<Long, EncodedTerm> terms;

    Lexicon(Collection<long[]> entries) {
        Words words = new Words();
        entries.forEach(words::addRow);
        this.entries = words.take();
    }

    /** The term of a number, or null if that takes a join with the dictionary. */
    @Nullable
    EncodedTerm find(long number) {
        if (Numbering.isInline(number)) {
            return new EncodedTerm(new long[] {Numbering.ENTRY, number}, null);
        }
        Map<Long, EncodedTerm> known = terms;
        if (known == null) {
            Map<Long, EncodedTerm> all = new HashMap<>();
            RowBlock.rows(entries, 0)
                    .forEachRemaining(entry -> all.put(entry[1], new EncodedTerm(entry, Numbering.term(entry))));
            terms = all;
            known = all;
        }
        return known.get(number);
    }
}
