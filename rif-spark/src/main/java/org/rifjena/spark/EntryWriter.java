package org.rifjena.spark;

import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;

/** Numbers the terms that one task makes, and writes their entries for the dictionary. Recent ones are not repeated. */
final class EntryWriter {
    private static final int REMEMBERED = 1 << 13;

    private final Numbering numbering;
    private final @Nullable Node[] terms = new Node[REMEMBERED];
    private final long[] numbers = new long[REMEMBERED];

    EntryWriter(Numbering numbering) {
        this.numbering = numbering;
    }

    long number(Node term, Words out) {
        int slot = (int) RowBlock.mix(0, term.hashCode()) & (REMEMBERED - 1);
        if (!term.equals(terms[slot])) {
            long[] entry = numbering.entry(term);
            if (!Numbering.isInline(entry[1])) {
                out.addRow(entry);
            }
            terms[slot] = term;
            numbers[slot] = entry[1];
        }
        return numbers[slot];
    }

    void write(Atom fact, Words out) {
        long[] row = new long[1 + fact.arguments().size()];
        for (int i = 0; i < row.length; i++) {
            row[i] = number(i == 0 ? fact.predicate() : fact.arguments().get(i - 1), out);
        }
        out.addRow(row);
    }
}
