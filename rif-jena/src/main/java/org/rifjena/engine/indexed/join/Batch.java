package org.rifjena.engine.indexed.join;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Rows;

/** Conclusions of one rule on their way to the store, which takes them faster in bulk. */
final class Batch implements Sink {
    /** How many times to leave sifting out after it has dropped little. */
    private static final int RESTS = 15;

    private final int width;
    private final int limit;
    private final Runnable whenFull;
    private int[] facts;
    private int end;
    private int sifted;
    private int restingFor;

    @SuppressWarnings("UnusedVariable") // See Prefetch.
    private int prefetched;

    private long firings;
    /** Facts that need not be kept, because the head's table had them when the run began. */
    private @Nullable Rows known;

    Batch(int width, int capacity, Runnable whenFull) {
        this.width = width;
        this.limit = width * capacity;
        this.whenFull = whenFull;
        this.facts = new int[width];
    }

    /** Lets this thread drop the duplicates, instead of leaving that to the one that writes. */
    void siftAgainst(@Nullable Rows rows) {
        known = rows;
    }

    @Override
    public void accept(int[] registers, int[] head) {
        if (end == facts.length) {
            makeRoom();
        }
        for (int register : head) {
            facts[end++] = registers[register];
        }
        firings++;
    }

    @Override
    public boolean takesInlineIntegers() {
        return true;
    }

    private void makeRoom() {
        sift();
        if (end * 2 <= facts.length) {
            return;
        }
        if (facts.length < limit) {
            facts = Arrays.copyOf(facts, facts.length * 2);
        } else {
            whenFull.run();
        }
    }

    void sift() {
        if (known == null || end == sifted) {
            return;
        }
        if (restingFor > 0) {
            restingFor--;
            sifted = end;
            return;
        }
        int kept = sifted;
        for (int from = sifted; from < end; from += Rows.STRIDE * width) {
            int to = Math.min(end, from + Rows.STRIDE * width);
            prefetched += known.prefetch(facts, from, to);
            for (int at = from; at < to; at += width) {
                if (known.find(facts, at + 1) == Rows.NONE) {
                    for (int i = 0; i < width; i++) {
                        facts[kept++] = facts[at + i];
                    }
                }
            }
        }
        // Where most facts are new, the writer would only look them up a second time.
        restingFor = (kept - sifted) * 2 > end - sifted ? RESTS : 0;
        end = kept;
        sifted = kept;
    }

    /** Hands the facts over, and starts again. */
    void drainTo(HeadWriter output) {
        output.write(facts, end, firings);
        clear();
    }

    void clear() {
        end = 0;
        sifted = 0;
        firings = 0;
    }
}
