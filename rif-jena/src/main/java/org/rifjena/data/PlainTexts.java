package org.rifjena.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.rifjena.value.TermBatch.NONE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.PackedTerm;
import org.rifjena.value.TermBatch;

/**
 * {@linkplain PackedTerm Packs} the {@link PlainTerms} that stand for themselves, without making nodes: IRIs that need
 * no resolving, prefixed names, labels and strings, if they have only harmless characters.
 */
final class PlainTexts {
    private static final int STEMS = 1 << 6;
    private static final int LONGEST_SCHEME = "https://".length();
    private static final byte[] NOTHING = {};

    private static final boolean[] HARMLESS_IN_IRI = ascii("!#$%&'()*+,-./:;=?@[]_~");
    private static final boolean[] HARMLESS_IN_STRING = ascii(" !#$%&'()*+,-./:;<=>?@[]^_`{|}~");
    private static final boolean[] HARMLESS_IN_NAME = ascii("_-");

    /** What the names with a prefix start with, and its hash code. It has no text if they cannot be packed. */
    @SuppressWarnings("ArrayRecordComponent") // Nothing compares these.
    private record Stem(byte[] prefix, byte kind, byte @Nullable [] text, int hash) {}

    private final DataTerms profile;
    private final @Nullable Stem[] stems = new Stem[STEMS];

    /** The last IRI. The next one mostly starts alike, and only the rest of that is looked at. */
    private final byte[] iri = new byte[PackedTerm.LONGEST_TEXT];

    /** The hash code of each of its beginnings. */
    private final int[] iriHashes = new int[PackedTerm.LONGEST_TEXT + 1];

    private int iriLength;

    PlainTexts(DataTerms profile) {
        this.profile = profile;
    }

    private static boolean[] ascii(String marks) {
        boolean[] allowed = new boolean[256];
        for (int c = 0; c < 128; c++) {
            allowed[c] = Character.isLetterOrDigit(c) || marks.indexOf(c) >= 0;
        }
        return allowed;
    }

    /** A prefix may now have another meaning. */
    void forget() {
        Arrays.fill(stems, null);
    }

    /** Adds the IRI in a part of an array to a batch, or gives no place. So do the next two. */
    int addIri(byte[] bytes, int from, int to, TermBatch batch) {
        int length = to - from;
        if (length > iri.length) {
            return NONE;
        }
        int differing = Arrays.mismatch(iri, 0, iriLength, bytes, from, to);
        int known = differing < 0 ? length : differing;
        if (known < LONGEST_SCHEME
                && !DataTerms.isResolved(new String(bytes, from, Math.min(length, LONGEST_SCHEME), ISO_8859_1))) {
            return NONE;
        }
        int hash = iriHashes[known];
        for (; known < length; known++) {
            byte next = bytes[from + known];
            if (!HARMLESS_IN_IRI[next & 0xFF] || (next == '.' && bytes[from + known - 1] == '/')) {
                break;
            }
            hash = 31 * hash + next;
            iri[known] = next;
            iriHashes[known + 1] = hash;
        }
        iriLength = known;
        return known < length ? NONE : batch.add(PackedTerm.IRI, NOTHING, bytes, from, to, hash);
    }

    int addString(byte[] bytes, int from, int to, TermBatch batch) {
        return add(PackedTerm.STRING, NOTHING, 0, bytes, from, to, batch);
    }

    int addName(byte[] bytes, int from, int to, TermBatch batch) {
        int colon = from;
        int slot = 0;
        while (colon < to && HARMLESS_IN_NAME[bytes[colon] & 0xFF]) {
            slot = (31 * slot + bytes[colon++]) & (STEMS - 1);
        }
        if (colon + 1 >= to || bytes[colon] != ':' || !Character.isLetterOrDigit(bytes[colon + 1])) {
            return NONE;
        }
        Stem stem = stems[slot];
        if (stem == null || !Arrays.equals(stem.prefix(), 0, stem.prefix().length, bytes, from, colon)) {
            stem = stem(Arrays.copyOfRange(bytes, from, colon));
            stems[slot] = stem;
        }
        byte[] start = stem.text();
        return start == null ? NONE : add(stem.kind(), start, stem.hash(), bytes, colon + 1, to, batch);
    }

    private Stem stem(byte[] prefix) {
        String name = new String(prefix, ISO_8859_1);
        boolean isLabel = name.equals("_");
        // RIOT has read the declaration of a prefix, so that is a valid one.
        String start = isLabel ? profile.labelStem() : profile.getPrefixMap().get(name);
        return start != null && ISO_8859_1.newEncoder().canEncode(start) && (isLabel || DataTerms.isResolved(start))
                ? new Stem(
                        prefix,
                        isLabel ? PackedTerm.BLANK : PackedTerm.IRI,
                        start.getBytes(ISO_8859_1),
                        start.hashCode())
                : new Stem(prefix, PackedTerm.IRI, null, 0);
    }

    private static int add(byte kind, byte[] stem, int stemHash, byte[] bytes, int from, int to, TermBatch batch) {
        if (stem.length + to - from > PackedTerm.LONGEST_TEXT) {
            return NONE;
        }
        boolean[] harmless = kind == PackedTerm.STRING ? HARMLESS_IN_STRING : HARMLESS_IN_NAME;
        int hash = stemHash;
        for (int at = from; at < to; at++) {
            if (!harmless[bytes[at] & 0xFF]) {
                return NONE;
            }
            hash = 31 * hash + bytes[at];
        }
        return batch.add(kind, stem, bytes, from, to, hash);
    }
}
