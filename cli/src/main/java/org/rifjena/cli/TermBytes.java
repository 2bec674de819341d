package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import org.apache.jena.atlas.io.StringWriterI;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFormatter;
import org.apache.jena.riot.out.NodeFormatterNT;
import org.apache.jena.riot.out.NodeFormatterTTL;
import org.apache.jena.riot.out.NodeToLabel;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.jspecify.annotations.Nullable;

/**
 * The written form of terms, in UTF-8. RIOT formats all but the plainest IRIs, strings and numbers. Conclusions repeat their
 * terms, and an engine hands out one object for each, so the forms of recent objects are kept. A term may stand in either
 * slot of the pair that its hash chooses.
 */
final class TermBytes {
    /** There is room for as many terms as an engine keeps objects for. */
    private static final int BITS = 17;

    private static final int SPREAD = 0x9E3779B9;

    private static final boolean[] PLAIN_IN_IRI = printableExcept(" \"<>\\^`{|}");
    private static final boolean[] PLAIN_IN_STRING = printableExcept("\"\\");

    private final NodeFormatter formatter;
    private final boolean turtle;

    /** The prefix of each namespace, with its colon. */
    private final Map<String, String> prefixes = new HashMap<>();

    private final @Nullable Node[] terms = new Node[1 << BITS];
    private final byte[][] forms = new byte[1 << BITS][];
    private int turn;

    private TermBytes(NodeFormatter formatter, boolean turtle) {
        this.formatter = formatter;
        this.turtle = turtle;
    }

    static TermBytes nTriples() {
        return new TermBytes(new NodeFormatterNT(), false);
    }

    /** @param namespaces by their prefixes */
    static TermBytes turtle(Map<String, String> namespaces) {
        PrefixMap declared = PrefixMapFactory.createForOutput();
        namespaces.forEach(declared::add);
        TermBytes terms =
                new TermBytes(new NodeFormatterTTL(null, declared, NodeToLabel.createBNodeByLabelEncoded()), true);
        namespaces.forEach((prefix, namespace) -> terms.prefixes.put(namespace, prefix + ":"));
        return terms;
    }

    @SuppressWarnings("ReferenceEquality") // To compare with a term that has left the cache costs more than to format.
    byte[] of(Node term) {
        int slot = ((term.hashCode() * SPREAD) >>> (Integer.SIZE - BITS)) & ~1;
        if (term == terms[slot]) {
            return forms[slot];
        }
        if (term == terms[slot + 1]) {
            return forms[slot + 1];
        }
        // The order of the two takes no upkeep: a new term evicts either.
        slot += turn++ & 1;
        terms[slot] = term;
        forms[slot] = format(term);
        return forms[slot];
    }

    private byte[] format(Node term) {
        byte @Nullable [] plain = term.isURI() ? plainIri(term.getURI()) : plainLiteral(term);
        if (plain != null) {
            return plain;
        }
        StringWriterI text = new StringWriterI();
        formatter.format(text, term);
        return bytes(text.toString());
    }

    private byte @Nullable [] plainIri(String iri) {
        int local = iri.length();
        while (turtle && local > 0 && isWordCharacter(iri.charAt(local - 1))) {
            local--;
        }
        String prefix = local < iri.length() ? prefixes.get(iri.substring(0, local)) : null;
        if (prefix != null) {
            return bytes(prefix.concat(iri.substring(local)));
        }
        for (String namespace : prefixes.keySet()) {
            if (iri.startsWith(namespace)) {
                return null;
            }
        }
        return enclosed('<', iri, '>', PLAIN_IN_IRI);
    }

    private byte @Nullable [] plainLiteral(Node term) {
        if (!term.isLiteral() || !XSDDatatype.XSDstring.equals(term.getLiteralDatatype())) {
            return plainNumber(term);
        }
        return enclosed('"', term.getLiteralLexicalForm(), '"', PLAIN_IN_STRING);
    }

    /** An integer of digits alone, or a decimal with digits on each side of its point. */
    private byte @Nullable [] plainNumber(Node term) {
        boolean isDecimal = term.isLiteral() && XSDDatatype.XSDdecimal.equals(term.getLiteralDatatype());
        if (!isDecimal && !(term.isLiteral() && XSDDatatype.XSDinteger.equals(term.getLiteralDatatype()))) {
            return null;
        }
        String text = term.getLiteralLexicalForm();
        int point = isDecimal ? text.indexOf('.') : -1;
        boolean isPlain = isDecimal ? point > 0 && point < text.length() - 1 : !text.isEmpty();
        for (int i = 0; isPlain && i < text.length(); i++) {
            isPlain = i == point || (text.charAt(i) >= '0' && text.charAt(i) <= '9');
        }
        return isPlain ? bytes(turtle ? text : "\"" + text + "\"^^<" + term.getLiteralDatatypeURI() + ">") : null;
    }

    private static boolean isWordCharacter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
    }

    /** A text between two marks, or null if it needs an escape. */
    private static byte @Nullable [] enclosed(char open, String text, char close, boolean[] plain) {
        int length = text.length();
        byte[] form = new byte[length + 2];
        for (int i = 0; i < length; i++) {
            char c = text.charAt(i);
            if (c >= plain.length || !plain[c]) {
                return null;
            }
            form[i + 1] = (byte) c;
        }
        form[0] = (byte) open;
        form[length + 1] = (byte) close;
        return form;
    }

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    private static boolean[] printableExcept(String escaped) {
        boolean[] plain = new boolean['~' + 1];
        for (int c = ' '; c < plain.length; c++) {
            plain[c] = escaped.indexOf(c) < 0;
        }
        return plain;
    }
}
