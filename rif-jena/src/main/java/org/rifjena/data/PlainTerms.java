package org.rifjena.data;

import static org.rifjena.value.TermBatch.NONE;

import java.util.Arrays;
import org.rifjena.value.TermBatch;
import org.rifjena.value.Vocabulary;

/**
 * Gives the terms of {@link PlainStatements} their places in a batch. Data repeats its terms, so each is first sought by
 * its bytes among the latest. A new one is for {@link PlainTexts}, or failing that for {@link PlainNodes}.
 */
final class PlainTerms {
    private static final int LATEST = 1 << 10;

    // What is known of each of the latest terms.
    private static final int HASH = 0;
    private static final int FROM = 1;
    private static final int TO = 2;
    private static final int PLACE = 3;
    private static final int WIDTH = 4;

    private final ByteCursor text;
    private final boolean turtle;
    private final PlainTexts texts;
    private final PlainNodes nodes;
    private final int[] latest = new int[LATEST * WIDTH];
    private TermBatch batch = new TermBatch();

    PlainTerms(ByteCursor text, boolean turtle, DataTerms profile, DataProblems problems) {
        this.text = text;
        this.turtle = turtle;
        this.texts = new PlainTexts(profile);
        this.nodes = new PlainNodes(turtle, profile, problems);
    }

    /** Names the batch for the terms that follow. */
    @SuppressWarnings("ReferenceEquality")
    void fill(TermBatch next) {
        if (next != batch) {
            batch = next;
            forgetLatest();
        }
    }

    /** The bytes that have been read are about to change. */
    void forgetLatest() {
        Arrays.fill(latest, 0);
    }

    /** A new prefix or base may give the same bytes another meaning. */
    void forget() {
        forgetLatest();
        texts.forget();
        nodes.forget();
    }

    /** Reads a term and the space after it. It gives no place, and leaves the cursor anywhere, if that is for RIOT to do. */
    int next() {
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
        int place = whole ? place(from, quoted, text.position()) : NONE;
        text.skipSpace();
        return place;
    }

    /** As {@link #next}, with Turtle's {@code a}. */
    int nextPredicate() {
        if (turtle && text.isAt('a') && text.bytes()[text.position() + 1] == ' ' && text.take('a')) {
            return batch.add(Vocabulary.TYPE);
        }
        return next();
    }

    private boolean skipIriOrName() {
        return text.isAt('<') ? text.skipIri() : (turtle || text.isAt('_')) && text.skipName();
    }

    /** @param quoted the end of a literal's string; for another term, its start */
    private int place(int from, int quoted, int to) {
        byte[] bytes = text.bytes();
        int hash = ByteCursor.hash(bytes, from, to);
        int at = (hash & (LATEST - 1)) * WIDTH;
        if (latest[at + HASH] == hash && Arrays.equals(bytes, latest[at + FROM], latest[at + TO], bytes, from, to)) {
            return latest[at + PLACE];
        }
        int place = pack(bytes, from, quoted, to);
        if (place == NONE) {
            place = nodes.add(bytes, from, quoted, to, hash, batch);
        }
        latest[at + HASH] = hash;
        latest[at + FROM] = from;
        latest[at + TO] = to;
        latest[at + PLACE] = place;
        return place;
    }

    private int pack(byte[] bytes, int from, int quoted, int to) {
        if (bytes[from] == '<') {
            return texts.addIri(bytes, from + 1, to - 1, batch);
        } else if (bytes[from] == '"') {
            return quoted == to ? texts.addString(bytes, from + 1, to - 1, batch) : NONE;
        }
        return texts.addName(bytes, from, to, batch);
    }
}
