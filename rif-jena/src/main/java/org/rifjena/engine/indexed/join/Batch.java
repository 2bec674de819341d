package org.rifjena.engine.indexed.join;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.store.Rows;

/** The tuples of a join on their way to a {@link Destination}, which takes them faster in bulk. */
final class Batch implements Sink {
    /** How many times to leave sifting out after it has dropped little. */
    private static final int RESTS = 15;

    private final int width;
    private final int limit;
    private final Consumer<Batch> whenFull;
    private int[] facts;
    private int end;
    private int sifted;
    private int restingFor;

    private long firings;
    /** Facts that need not be kept, because the head's table had them when the run began. */
    private @Nullable Rows known;

    private int[] scratch = {};

    Batch(int width, int capacity, Consumer<Batch> whenFull) {
        this.width = width;
        this.limit = width * capacity;
        this.whenFull = whenFull;
        this.facts = new int[width];
    }

    /** Lets this thread drop the duplicates, instead of leaving that to the one that writes. */
    void siftAgainst(@Nullable Rows rows) {
        known = rows;
        scratch = new int[Rows.STRIDE + 1];
    }

    @Override
    public void accept(int[] registers, int[] head) {
        if (end + width > facts.length) {
            makeRoom(width);
        }
        for (int register : head) {
            facts[end++] = registers[register];
        }
        firings++;
    }

    /**
     * Takes a tuple for each of some rows, a column at a time.
     *
     * @param columns for each register of the output, the column that has its value, or -1 if the register has
     */
    void accept(int[] registers, int[] output, int[] columns, Rows rows, int[] numbers, int count) {
        if (end + count * width > facts.length) {
            makeRoom(count * width);
        }
        int[] cells = rows.cells();
        int arity = rows.arity();
        for (int place = 0; place < width; place++) {
            int column = columns[place];
            int fixed = registers[output[place]];
            for (int i = 0, at = end + place; i < count; i++, at += width) {
                facts[at] = column < 0 ? fixed : cells[numbers[i] * arity + column];
            }
        }
        end += count * width;
        firings += count;
    }

    @Override
    public boolean takesInlineIntegers() {
        return true;
    }

    private void makeRoom(int needed) {
        sift();
        if (end * 2 <= facts.length && end + needed <= facts.length) {
            return;
        }
        if (facts.length < limit) {
            facts = Arrays.copyOf(facts, Math.max(facts.length * 2, end + needed));
        } else {
            whenFull.accept(this);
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
            kept = known.sift(facts, from, Math.min(end, from + Rows.STRIDE * width), kept, scratch);
        }
        // Where most facts are new, the writer would only look them up a second time.
        restingFor = (kept - sifted) * 2 > end - sifted ? RESTS : 0;
        end = kept;
        sifted = kept;
    }

    /** Hands the facts over, and starts again. */
    void drainTo(Destination output) {
        output.write(facts, end, firings);
        clear();
    }

    void clear() {
        end = 0;
        sifted = 0;
        firings = 0;
    }
}
