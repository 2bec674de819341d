package org.rifjena.engine.indexed;

import java.util.Arrays;
import java.util.function.Consumer;
import org.rifjena.engine.indexed.join.Sink;
import org.rifjena.engine.indexed.store.Rows;
import org.rifjena.engine.indexed.store.Store;

/** Passes on the heads of a join to one who will look them up, a stride at a time, when their rows have been fetched. */
final class FetchedHeads implements Sink {
    private final Store store;
    private final int width;
    private final Consumer<int[]> receiver;
    private final int[] facts;
    private int end;

    FetchedHeads(Store store, int width, Consumer<int[]> receiver) {
        this.store = store;
        this.width = width;
        this.receiver = receiver;
        this.facts = new int[Rows.STRIDE * width];
    }

    @Override
    public void accept(int[] registers, int[] head) {
        for (int register : head) {
            facts[end++] = registers[register];
        }
        if (end == facts.length) {
            flush();
        }
    }

    void flush() {
        store.prefetch(facts, 0, end, width);
        for (int at = 0; at < end; at += width) {
            receiver.accept(Arrays.copyOfRange(facts, at, at + width));
        }
        end = 0;
    }
}
