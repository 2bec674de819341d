package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.jena.atlas.io.StringWriterI;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * The written form of terms, in UTF-8. Conclusions repeat a few terms very often, so the forms are kept in a cache of
 * fixed size, in which a term may stand in either slot of the pair that its hash chooses.
 */
final class TermBytes {
    private static final int BITS = 17;
    private static final int SPREAD = 0x9E3779B9;

    private final NodeFormatter formatter;
    private final boolean abbreviates;
    private final @Nullable Node[] terms = new Node[1 << BITS];
    private final byte[][] forms = new byte[1 << BITS][];

    /** @param abbreviates whether the formatter may write an IRI other than in full */
    TermBytes(NodeFormatter formatter, boolean abbreviates) {
        this.formatter = formatter;
        this.abbreviates = abbreviates;
    }

    @SuppressWarnings("ReferenceEquality") // The usual hit is the same object, which is told without reading another.
    byte[] of(Node term) {
        int slot = ((term.hashCode() * SPREAD) >>> (Integer.SIZE - BITS)) & ~1;
        if (term == terms[slot + 1]) {
            return forms[slot + 1];
        }
        if (term.equals(terms[slot])) {
            return forms[slot];
        }
        if (term.equals(terms[slot + 1])) {
            return forms[slot + 1];
        }
        terms[slot + 1] = terms[slot];
        forms[slot + 1] = forms[slot];
        terms[slot] = term;
        forms[slot] = format(term).getBytes(UTF_8);
        return forms[slot];
    }

    private String format(Node term) {
        if (!abbreviates && term.isURI() && needsNoEscape(term.getURI())) {
            return "<" + term.getURI() + ">";
        }
        StringWriterI text = new StringWriterI();
        formatter.format(text, term);
        return text.toString();
    }

    private static boolean needsNoEscape(String iri) {
        for (int i = 0; i < iri.length(); i++) {
            char c = iri.charAt(i);
            if (c <= '"' || c == '<' || c == '>' || c == '\\' || c == '^' || c == '`' || c >= '{') {
                return false;
            }
        }
        return true;
    }
}
