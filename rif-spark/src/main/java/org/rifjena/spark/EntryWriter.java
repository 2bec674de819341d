package org.rifjena.spark;

import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;

/** Numbers the terms that one task makes, and writes their entries for the dictionary. Recent ones are not repeated. */
final class EntryWriter {
    private static final int REMEMBERED = 1 << 13;

    private final Numbering numbering;
    private final @Nullable EncodedTerm[] recent = new EncodedTerm[REMEMBERED];

    EntryWriter(Numbering numbering) {
        this.numbering = numbering;
    }

    EncodedTerm encode(Node term, Words out) {
        int slot = (int) RowBlock.mix(0, term.hashCode()) & (REMEMBERED - 1);
        EncodedTerm known = recent[slot];
        if (known == null || !known.term().equals(term)) {
            known = new EncodedTerm(numbering.entry(term), term);
            if (!Numbering.isInline(known.number())) {
                out.addRow(known.entry());
            }
            recent[slot] = known;
        }
        return known;
    }

    void write(Atom fact, Words out) {
        long[] row = new long[1 + fact.arguments().size()];
        for (int i = 0; i < row.length; i++) {
            row[i] = encode(i == 0 ? fact.predicate() : fact.arguments().get(i - 1), out)
                    .number();
        }
        out.addRow(row);
    }
}
