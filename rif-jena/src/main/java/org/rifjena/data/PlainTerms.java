package org.rifjena.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Vocabulary;

/**
 * The terms of {@link PlainStatements}. Data repeats its terms, so each is first sought by its bytes among the recent
 * ones. A new one is made directly if it has only harmless characters, and else by RIOT's tokenizer.
 */
final class PlainTerms {
    private static final int RECURRING_BITS = 15;

    /** The slots for terms that have had to be made twice. The others would evict them, and burden the collector. */
    private static final int RECURRING = 1 << RECURRING_BITS;

    /** The slots after those, for terms that have been made once. */
    private static final int LATEST = 1 << 10;

    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    /** Longer terms are seldom repeated, and are not kept. */
    private static final int LONGEST_KEPT = 256;

    /** The characters that stand for themselves. */
    private static final boolean[] HARMLESS_IN_IRI = ascii("!#$%&'()*+,-./:;=?@[]_~");

    private static final boolean[] HARMLESS_IN_NAME = ascii("_-");
    private static final boolean[] LETTERS_AND_DIGITS = ascii("");
    private static final boolean[] DIGITS = new boolean[256];
    private static final Pattern TAG = Pattern.compile("[a-zA-Z]++(?:-[a-zA-Z0-9]++)*+");

    static {
        Arrays.fill(DIGITS, '0', '9' + 1, true);
    }

    private final ByteCursor text;
    private final boolean turtle;
    private final DataTerms profile;
    private final DataProblems problems;

    /** For each recent term, the {@link #era} in which it was read, then the hash of its bytes. */
    private final long[] stamps = new long[RECURRING + LATEST];

    private final byte[][] spellings = new byte[RECURRING + LATEST][];
    private final Node[] recent = new Node[RECURRING + LATEST];

    /** For each recurring slot, the hash of the last term that was made for it. */
    private final int[] made = new int[RECURRING];

    private final Map<Node, RDFDatatype> datatypes = new HashMap<>();
    private final Map<String, String> tags = new HashMap<>();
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
        long stamp = era << 32 | Integer.toUnsignedLong(hash);
        int near = RECURRING + (hash & (LATEST - 1));
        if (holds(near, stamp, from, to)) {
            return recent[near];
        }
        int far = hash >>> (Integer.SIZE - RECURRING_BITS);
        if (holds(far, stamp, from, to)) {
            return recent[far];
        }
        Node term = problems.unlessRemarkable(() -> make(from, quoted, to));
        if (term != null && to - from <= LONGEST_KEPT) {
            int slot = made[far] == hash ? far : near;
            made[far] = hash;
            stamps[slot] = stamp;
            spellings[slot] = Arrays.copyOfRange(bytes, from, to);
            recent[slot] = term;
        }
        return term;
    }

    private boolean holds(int slot, long stamp, int from, int to) {
        return stamps[slot] == stamp
                && Arrays.equals(spellings[slot], 0, spellings[slot].length, text.bytes(), from, to);
    }

    /** It takes eight bytes at a time, since each step has to wait for the one before. */
    private static int hash(byte[] bytes, int from, int to) {
        long hash = (long) to - from;
        if (to - from < Long.BYTES) {
            for (int at = from; at < to; at++) {
                hash = hash << Byte.SIZE | (bytes[at] & 0xFF);
            }
        } else {
            for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
                hash = Long.rotateLeft((hash + ByteCursor.word(bytes, at)) * SPREAD, 29);
            }
            hash += ByteCursor.word(bytes, to - Long.BYTES);
        }
        hash *= SPREAD;
        return (int) (((hash ^ hash >>> Integer.SIZE) * SPREAD) >>> Integer.SIZE);
    }

    private @Nullable Node make(int from, int quoted, int to) {
        byte first = text.bytes()[from];
        Node term;
        if (first == '<') {
            term = all(HARMLESS_IN_IRI, from + 1, to - 1) ? profile.newIri(string(from + 1, to - 1), -1, -1) : null;
        } else {
            term = first == '"' ? literal(from, quoted, to) : bare(from, to);
        }
        return term != null ? term : tokenized(from, to);
    }

    /** A label, a prefixed name, a number or a truth value, if it is of the simplest kind. */
    private @Nullable Node bare(int from, int to) {
        int colon = end(HARMLESS_IN_NAME, from, to);
        if (colon + 1 < to && text.bytes()[colon] == ':') {
            if (!all(LETTERS_AND_DIGITS, colon + 1, colon + 2) || !all(HARMLESS_IN_NAME, colon + 1, to)) {
                return null;
            }
            String prefix = string(from, colon);
            String local = string(colon + 1, to);
            if (prefix.equals("_")) {
                return profile.createBlankNode(null, local, -1, -1);
            }
            // RIOT has read the declaration of the prefix, so that is a valid one.
            String iri = profile.getPrefixMap().expand(prefix, local);
            return iri == null ? null : profile.newIri(iri, -1, -1);
        }
        RDFDatatype datatype = turtle ? bareDatatype(from, to) : null;
        return datatype == null ? null : profile.createTypedLiteral(string(from, to), datatype, -1, -1);
    }

    private @Nullable RDFDatatype bareDatatype(int from, int to) {
        int start = text.bytes()[from] == '-' ? from + 1 : from;
        int point = end(DIGITS, start, to);
        if (point == start) {
            return Set.of("true", "false").contains(string(from, to)) ? XSDDatatype.XSDboolean : null;
        }
        if (point == to) {
            return XSDDatatype.XSDinteger;
        }
        return text.bytes()[point] == '.' && all(DIGITS, point + 1, to) ? XSDDatatype.XSDdecimal : null;
    }

    private @Nullable Node literal(int from, int quoted, int to) {
        String lexical = unescaped(from + 1, quoted - 1);
        if (lexical == null) {
            return null;
        }
        if (quoted == to) {
            return profile.createStringLiteral(lexical, -1, -1);
        }
        if (text.bytes()[quoted] == '@') {
            String tag = tags.computeIfAbsent(
                    string(quoted + 1, to), it -> TAG.matcher(it).matches() ? it : null);
            return tag == null ? null : profile.createLangLiteral(lexical, tag, -1, -1);
        }
        Node name = term(quoted + 2, quoted + 2, to);
        RDFDatatype datatype = name == null || !name.isURI() ? null : datatypes.computeIfAbsent(name, this::datatype);
        return datatype == null ? null : profile.createTypedLiteral(lexical, datatype, -1, -1);
    }

    /** The text, if it has no escape. Bytes that are not UTF-8 become U+FFFD, and RIOT warns of the two after it. */
    private @Nullable String unescaped(int from, int to) {
        String decoded = new String(text.bytes(), from, to - from, UTF_8);
        for (int i = 0; i < decoded.length(); i++) {
            if (decoded.charAt(i) == '\\' || decoded.charAt(i) >= '\uFFFD') {
                return null;
            }
        }
        return decoded;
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
        Tokenizer tokens = TokenizerText.create()
                .fromString(spelling)
                .errorHandler(problems)
                .build();
        Token token = tokens.next();
        return token.isNode() && !tokens.hasNext() ? profile.create(null, token) : null;
    }

    private boolean all(boolean[] allowed, int from, int to) {
        return end(allowed, from, to) == to;
    }

    private int end(boolean[] allowed, int from, int to) {
        byte[] bytes = text.bytes();
        int at = from;
        while (at < to && allowed[bytes[at] & 0xFF]) {
            at++;
        }
        return at;
    }

    private String string(int from, int to) {
        return new String(text.bytes(), from, to - from, ISO_8859_1);
    }
}
