package org.rifjena.data;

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
import org.rifjena.value.Numbers;
import org.rifjena.value.TermBatch;
import org.rifjena.value.Values;

/**
 * Makes the {@link PlainTerms} that have to be nodes: most literals directly, and the rest by RIOT's tokenizer. Jena
 * parses a literal as it makes it, and data repeats its numbers and dates, so those that recur are kept by their bytes.
 */
final class PlainNodes {
    private static final int BITS = 16;
    private static final int WAYS = 8;

    /** Longer terms are seldom repeated, and are not kept. */
    private static final int LONGEST_KEPT = 256;

    private static final byte[] NOT_KEPT = {};
    private static final Pattern TAG = Pattern.compile("[a-zA-Z]++(?:-[a-zA-Z0-9]++)*+");

    /** A term with all that a batch wants to know of it, and the {@link #era} in which it had this spelling. */
    @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
    private record Known(byte[] spelling, int era, Node node, int small, int key, boolean isRegular) {}

    private final boolean turtle;
    private final DataTerms profile;
    private final DataProblems problems;

    /** A term may stand in any of a few slots. Its spelling is kept only when it comes again. */
    private final int[] hashes = new int[1 << BITS];

    private final @Nullable Known[] recurring = new Known[1 << BITS];
    private final Map<Node, RDFDatatype> datatypes = new HashMap<>();
    private final Map<String, String> tags = new HashMap<>();
    private byte[] bytes = {};
    private int era;

    PlainNodes(boolean turtle, DataTerms profile, DataProblems problems) {
        this.turtle = turtle;
        this.profile = profile;
        this.problems = problems;
    }

    /** The same bytes may now have another meaning. */
    void forget() {
        era++;
    }

    /**
     * Adds the term in a part of an array to a batch. It gives no place if that is for RIOT to do.
     *
     * @param quoted the end of a literal's string; for another term, its start
     * @param hash what {@link ByteCursor#hash} gives
     */
    int add(byte[] text, int from, int quoted, int to, int hash, TermBatch batch) {
        bytes = text;
        Known term = term(from, quoted, to, hash);
        return term == null ? TermBatch.NONE : batch.add(term.node(), term.small(), term.key(), term.isRegular());
    }

    private @Nullable Known term(int from, int quoted, int to, int hash) {
        int slot = slot(hash);
        Known known = hashes[slot] == hash ? recurring[slot] : null;
        return known != null
                        && known.era() == era
                        && Arrays.equals(known.spelling(), 0, known.spelling().length, bytes, from, to)
                ? known
                : learn(from, quoted, to, hash, slot);
    }

    /** The slot that has a hash, or else the one to give it. */
    private int slot(int hash) {
        int home = hash >>> (Integer.SIZE - BITS);
        for (int way = 0; way < WAYS; way++) {
            if (hashes[home ^ way] == hash || hashes[home ^ way] == 0) {
                return home ^ way;
            }
        }
        return home;
    }

    private @Nullable Known learn(int from, int quoted, int to, int hash, int slot) {
        Node node = problems.unlessRemarkable(() -> make(from, quoted, to));
        if (node == null) {
            return null;
        }
        Known first = hashes[slot] == hash && to - from <= LONGEST_KEPT ? recurring[slot] : null;
        boolean recurs = first != null && first.node().equals(node);
        int small = Numbers.small(node);
        // The first object is the one that a dictionary has, and finds without comparing.
        Known term = new Known(
                recurs ? Arrays.copyOfRange(bytes, from, to) : NOT_KEPT,
                era,
                first != null && recurs ? first.node() : node,
                small,
                TermBatch.key(node, small),
                recurs && Values.isRegular(node));
        hashes[slot] = hash;
        recurring[slot] = to - from <= LONGEST_KEPT ? term : null;
        return term;
    }

    private @Nullable Node make(int from, int quoted, int to) {
        Node term = bytes[from] == '"' ? literal(from, quoted, to) : turtle ? bare(from, to) : null;
        return term != null ? term : tokenized(from, to);
    }

    /** A number or a truth value, if it is of the simplest kind. */
    private @Nullable Node bare(int from, int to) {
        RDFDatatype datatype = bareDatatype(from, to);
        return datatype == null ? null : profile.createTypedLiteral(string(from, to), datatype, -1, -1);
    }

    private @Nullable RDFDatatype bareDatatype(int from, int to) {
        int start = bytes[from] == '-' ? from + 1 : from;
        int point = endOfDigits(start, to);
        if (point == start) {
            return Set.of("true", "false").contains(string(from, to)) ? XSDDatatype.XSDboolean : null;
        }
        if (point == to) {
            return XSDDatatype.XSDinteger;
        }
        return bytes[point] == '.' && endOfDigits(point + 1, to) == to ? XSDDatatype.XSDdecimal : null;
    }

    private int endOfDigits(int from, int to) {
        int at = from;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at;
    }

    private @Nullable Node literal(int from, int quoted, int to) {
        String lexical = unescaped(from + 1, quoted - 1);
        if (lexical == null) {
            return null;
        }
        if (quoted == to) {
            return profile.createStringLiteral(lexical, -1, -1);
        }
        if (bytes[quoted] == '@') {
            String tag = tags.computeIfAbsent(
                    string(quoted + 1, to), it -> TAG.matcher(it).matches() ? it : null);
            return tag == null ? null : profile.createLangLiteral(lexical, tag, -1, -1);
        }
        Known name = term(quoted + 2, quoted + 2, to, ByteCursor.hash(bytes, quoted + 2, to));
        RDFDatatype datatype =
                name == null || !name.node().isURI() ? null : datatypes.computeIfAbsent(name.node(), this::datatype);
        return datatype == null ? null : profile.createTypedLiteral(lexical, datatype, -1, -1);
    }

    /** The text, if it has no escape. Bytes that are not UTF-8 become U+FFFD, and RIOT warns of the two after it. */
    private @Nullable String unescaped(int from, int to) {
        String decoded = string(from, to);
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
            spelling = ByteCursor.decode(bytes, from, to);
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

    private String string(int from, int to) {
        return new String(bytes, from, to - from, UTF_8);
    }
}
