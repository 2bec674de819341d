package org.rifjena.spark;

import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A term with its entry in the dictionary. One that is only passed on is never decoded. */
final class EncodedTerm {
    private final long[] entry;
    private @Nullable Node term;

    /** @param term null if it is to be decoded when it is wanted, which is for one thread */
    EncodedTerm(long[] entry, @Nullable Node term) {
        this.entry = entry;
        this.term = term;
    }

    long number() {
        return entry[1];
    }

    long[] entry() {
        return entry;
    }

    Node term() {
        if (term == null) {
            term = Numbering.term(entry);
        }
        return term;
    }
}
