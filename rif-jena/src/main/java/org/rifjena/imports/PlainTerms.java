package org.rifjena.imports;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.jspecify.annotations.Nullable;

/**
 * The terms of {@link PlainStatements}. Data repeats its terms, so each is first sought by its bytes among the recent
 * ones. A new one is made directly if it has only harmless characters, and else by RIOT's tokenizer.
 */
final class PlainTerms {
    private static final int RECENT_BITS = 15;
    private static final int SPREAD = 0x9E3779B9;

    /** Longer terms are seldom repeated, and are not kept. */
    private static final int LONGEST_KEPT = 256;

    /** The characters that stand for themselves. */
    private static final boolean[] HARMLESS_IN_IRI = ascii("!#$%&'()*+,-./:;=?@[]_~");

    private static final boolean[] HARMLESS_IN_STRING = ascii(" !#$%&'()*+,-./:;<=>?@[]^_`{|}~");
    private static final boolean[] HARMLESS_IN_NAME = ascii("_-");
    private static final boolean[] LETTERS_AND_DIGITS = ascii("");

    private final ByteCursor text;
    private final boolean turtle;
    private final DataTerms profile;
    private final DataProblems problems;

    /** For each recent term, the {@link #era} in which it was read, then the hash of its bytes. */
    private final long[] stamps = new long[1 << RECENT_BITS];

    private final byte[][] spellings = new byte[1 << RECENT_BITS][];
    private final Node[] recent = new Node[1 << RECENT_BITS];
    private final Map<Node, RDFDatatype> datatypes = new HashMap<>();
    private long era = 1;

    PlainTerms(ByteCursor text, boolean turtle, DataTerms profile, DataProblems problems) {
        this.text = text;
        this.turtle = turtle;
        this.profile = profile;
        this.problems = problems;
    }

    private static boolean[] ascii(String marks) {
        boolean[] allowed = new boolean[256];
        for (int c = 0; c < 128; c++) {
            allowed[c] = Character.isLetterOrDigit(c) || marks.indexOf(c) >= 0;
        }
        return allowed;
    }

    /** A new prefix or base may give the same bytes another meaning. */
    void forget() {
        era++;
    }

    /** Reads a term and the space after it. It gives null, and leaves the cursor anywhere, if that is for RIOT to do. */
    @Nullable
    Node next() {
        int from = text.position();
        int quoted = from;
        boolean whole;
        if (text.isAt('"')) {
            whole = text.skipString();
            quoted = text.position();
            whole = whole
                    && (text.skip('@') ? text.skipName() : !text.skip('^') || (text.skip('^') && skipIriOrName()));
        } else {
            whole = skipIriOrName();
        }
        Node term = whole ? term(from, quoted, text.position()) : null;
        text.skipSpace();
        return term;
    }

    /** As {@link #next}, with Turtle's {@code a}. */
    @Nullable
    Node nextPredicate() {
        if (turtle && text.isAt('a') && text.bytes()[text.position() + 1] == ' ' && text.take('a')) {
            return Vocabulary.TYPE;
        }
        return next();
    }

    private boolean skipIriOrName() {
        return text.isAt('<') ? text.skipIri() : (turtle || text.isAt('_')) && text.skipName();
    }

    /** @param quoted the end of a literal's string; for another term, its start */
    private @Nullable Node term(int from, int quoted, int to) {
        byte[] bytes = text.bytes();
        int hash = hash(bytes, from, to);
        int slot = (hash * SPREAD) >>> (Integer.SIZE - RECENT_BITS);
        long stamp = era << 32 | Integer.toUnsignedLong(hash);
        if (stamps[slot] == stamp && Arrays.equals(spellings[slot], 0, spellings[slot].length, bytes, from, to)) {
            return recent[slot];
        }
        Node term = problems.unlessRemarkable(() -> make(from, quoted, to));
        if (term != null && to - from <= LONGEST_KEPT) {
            stamps[slot] = stamp;
            spellings[slot] = Arrays.copyOfRange(bytes, from, to);
            recent[slot] = term;
        }
        return term;
    }

    /** It takes four bytes at a time, since each step has to wait for the one before. */
    private static int hash(byte[] bytes, int from, int to) {
        int hash = 0;
        int at = from;
        for (; at + 3 < to; at += 4) {
            int word = bytes[at] + (bytes[at + 1] << 8) + (bytes[at + 2] << 16) + (bytes[at + 3] << 24);
            hash = Integer.rotateLeft(hash + word, 13) * SPREAD;
        }
        for (; at < to; at++) {
            hash = 31 * hash + bytes[at];
        }
        return hash;
    }

    private @Nullable Node make(int from, int quoted, int to) {
        byte first = text.bytes()[from];
        if (first == '<' && all(HARMLESS_IN_IRI, from + 1, to - 1)) {
            return profile.createURI(string(from + 1, to - 1), -1, -1);
        }
        if (first == '"' && all(HARMLESS_IN_STRING, from + 1, quoted - 1)) {
            return literal(from, quoted, to);
        }
        int colon = from;
        while (colon < to && text.bytes()[colon] != ':') {
            colon++;
        }
        if (turtle && first != '_' && colon + 1 < to && isHarmlessLocal(colon + 1, to)) {
            // RIOT has read the declaration of the prefix, so that is a valid one.
            String iri = profile.getPrefixMap().expand(string(from, colon), string(colon + 1, to));
            if (iri != null) {
                return profile.createURI(iri, -1, -1);
            }
        }
        return tokenized(from, to);
    }

    private boolean isHarmlessLocal(int from, int to) {
        return all(LETTERS_AND_DIGITS, from, from + 1) && all(HARMLESS_IN_NAME, from, to);
    }

    private @Nullable Node literal(int from, int quoted, int to) {
        if (quoted == to) {
            return profile.createStringLiteral(string(from + 1, quoted - 1), -1, -1);
        }
        if (text.bytes()[quoted] == '@') {
            return tokenized(from, to);
        }
        Node name = term(quoted + 2, quoted + 2, to);
        RDFDatatype datatype = name == null || !name.isURI() ? null : datatypes.computeIfAbsent(name, this::datatype);
        return datatype == null ? null : profile.createTypedLiteral(string(from + 1, quoted - 1), datatype, -1, -1);
    }

    /** Unlike other IRIs, that of a datatype is always parsed. */
    private @Nullable RDFDatatype datatype(Node name) {
        return problems.unlessRemarkable(() -> NodeFactory.getType(profile.resolveIRI(name.getURI(), -1, -1)));
    }

    private @Nullable Node tokenized(int from, int to) {
        String spelling;
        try {
            spelling = ByteCursor.decode(text.bytes(), from, to);
        } catch (CharacterCodingException e) {
            return null;
        }
        if (turtle && (spelling.equals("true") || spelling.equals("false"))) {
            return profile.createTypedLiteral(spelling, XSDDatatype.XSDboolean, -1, -1);
        }
        Tokenizer tokens = TokenizerText.create()
                .fromString(spelling)
                .errorHandler(problems)
                .build();
        Token token = tokens.next();
        return token.isNode() && !tokens.hasNext() ? profile.create(null, token) : null;
    }

    private boolean all(boolean[] allowed, int from, int to) {
        byte[] bytes = text.bytes();
        for (int at = from; at < to; at++) {
            if (!allowed[bytes[at] & 0xFF]) {
                return false;
            }
        }
        return true;
    }

    private String string(int from, int to) {
        return new String(text.bytes(), from, to - from, ISO_8859_1);
    }
}
