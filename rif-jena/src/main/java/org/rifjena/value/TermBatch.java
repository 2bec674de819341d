package org.rifjena.value;

import java.util.Arrays;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a batch of statements, each at a <em>place</em>, as a node or {@linkplain PackedTerm packed}. Most repeats
 * share a place, so the work for a term is done about once a batch; but a term may have several places.
 */
public final class TermBatch {
    /** The place of no term. */
    public static final int NONE = -1;

    private static final int INITIAL_CAPACITY = 16;
    private static final int RECENT = 4096;

    /** By its key, a guess at the place of a term. */
    private final int[] recent = new int[RECENT];

    private @Nullable Node[] nodes;
    /** Where each term is packed in {@link #text}, or {@link #NONE}. */
    private int[] starts;

    private int[] smalls;
    private int[] keys;
    private boolean[] regular;
    private byte[] text;
    private int size;
    private int used;

    public TermBatch() {
        this(INITIAL_CAPACITY, 0);
    }

    private TermBatch(int terms, int bytes) {
        nodes = new Node[terms];
        starts = new int[terms];
        smalls = new int[terms];
        keys = new int[terms];
        regular = new boolean[terms];
        text = new byte[bytes];
    }

    /** An empty batch with a little more room than this one has used. */
    TermBatch successor() {
        return new TermBatch(INITIAL_CAPACITY + size + size / 8, used + used / 8);
    }

    /** What a term is looked up by: its value if it is a {@linkplain Numbers#small small integer}, else its hash. */
    public static int key(Node term, int small) {
        return small == Numbers.NOT_SMALL ? PackedTerm.hash(term) : small;
    }

    @SuppressWarnings("ReferenceEquality") // Parsers and graphs mostly hand out the same object again.
    public int add(Node term) {
        int small = Numbers.small(term);
        int key = key(term, small);
        int place = recent[key & (RECENT - 1)];
        if (place >= size || (small == Numbers.NOT_SMALL ? nodes[place] != term : smalls[place] != small)) {
            place = add(term, small, key, false);
            recent[key & (RECENT - 1)] = place;
        }
        return place;
    }

    /**
     * Gives a new place to a term that the caller has looked at before.
     *
     * @param isRegular false if that is not known
     */
    public int add(Node term, int small, int key, boolean isRegular) {
        int place = append(NONE, small, key, isRegular);
        nodes[place] = term;
        return place;
    }

    /** Gives a place to a term of one of the kinds of {@link PackedTerm}, whose text is a part of another. */
    public int add(byte kind, CharSequence whole, int from, int to) {
        makeRoom();
        int length = Math.min(to - from, PackedTerm.LONGEST_TEXT);
        int allBits = 0;
        int key = 0;
        for (int i = 0, at = used + PackedTerm.HEADER; i < length; i++) {
            char next = whole.charAt(from + i);
            allBits |= next;
            key = 31 * key + next;
            text[at + i] = (byte) next;
        }
        if (length < to - from || allBits > 0xFF) {
            return add(PackedTerm.node(kind, whole.subSequence(from, to).toString()));
        }
        PackedTerm.begin(kind, length, text, used);
        int place = recent[key & (RECENT - 1)];
        if (place >= size
                || keys[place] != key
                || !isPacked(place)
                || !PackedTerm.is(text, starts[place], text, used)) {
            place = endText(key);
            recent[key & (RECENT - 1)] = place;
        }
        return place;
    }

    /**
     * The same for a text that is a stem and then a part of an array, in Latin-1 and not too long to pack.
     *
     * @param hash the hash code of the text
     */
    public int add(byte kind, byte[] stem, byte[] bytes, int from, int to, int hash) {
        makeRoom();
        PackedTerm.begin(kind, stem.length + to - from, text, used);
        if (stem.length > 0) {
            System.arraycopy(stem, 0, text, used + PackedTerm.HEADER, stem.length);
        }
        System.arraycopy(bytes, from, text, used + PackedTerm.HEADER + stem.length, to - from);
        return endText(hash);
    }

    private void makeRoom() {
        if (used + PackedTerm.LARGEST > text.length) {
            text = Arrays.copyOf(text, 2 * (used + PackedTerm.LARGEST));
        }
    }

    private int endText(int hash) {
        int start = used;
        used += PackedTerm.size(text, start);
        return append(start, Numbers.NOT_SMALL, hash, true);
    }

    private int append(int start, int small, int key, boolean isRegular) {
        if (size == starts.length) {
            grow();
        }
        starts[size] = start;
        smalls[size] = small;
        keys[size] = key;
        regular[size] = isRegular;
        return size++;
    }

    private void grow() {
        nodes = Arrays.copyOf(nodes, 2 * size);
        starts = Arrays.copyOf(starts, 2 * size);
        smalls = Arrays.copyOf(smalls, 2 * size);
        keys = Arrays.copyOf(keys, 2 * size);
        regular = Arrays.copyOf(regular, 2 * size);
    }

    public int size() {
        return size;
    }

    public Node node(int place) {
        Node node = nodes[place];
        if (node == null) {
            node = PackedTerm.node(text, starts[place]);
            nodes[place] = node;
        }
        return node;
    }

    public boolean isPacked(int place) {
        return starts[place] != NONE;
    }

    /** The bytes of all packed terms. */
    public byte[] text() {
        return text;
    }

    /** Where a packed term starts in the {@link #text}. */
    public int start(int place) {
        return starts[place];
    }

    /** See {@link Numbers#small}. */
    public int small(int place) {
        return smalls[place];
    }

    public int key(int place) {
        return keys[place];
    }

    public boolean isLiteral(int place) {
        return isPacked(place)
                ? text[starts[place]] == PackedTerm.STRING
                : node(place).isLiteral();
    }

    public boolean isIri(int place) {
        return isPacked(place)
                ? text[starts[place]] == PackedTerm.IRI
                : node(place).isURI();
    }

    /** See {@link Values#isRegular}. */
    boolean isRegular(int place) {
        regular[place] = regular[place] || Values.isRegular(node(place));
        return regular[place];
    }

    public void clear() {
        Arrays.fill(nodes, 0, size, null);
        size = 0;
        used = 0;
    }
}
