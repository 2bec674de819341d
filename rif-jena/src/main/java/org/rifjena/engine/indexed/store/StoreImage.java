package org.rifjena.engine.indexed.store;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.rifjena.engine.ImageReader;
import org.rifjena.engine.ImageWriter;

/**
 * A store in a file: its terms under their numbers, their classes, and the live rows with their flags and ticks. Hash
 * tables and indexes are made again when they are needed.
 */
public final class StoreImage {
    /** In place of the number of rows in a run. */
    private static final int END = 0;

    private StoreImage() {}

    public static void write(FrozenStore store, ImageWriter out) throws IOException {
        TermArrays terms = store.terms();
        out.writeInt(terms.count());
        for (int term = 0; term < terms.count(); term++) {
            out.writeTerm(terms.node(term));
        }
        Partition partition = store.partition();
        out.writeInt(partition.roots.length);
        for (int[] array : List.of(partition.roots, partition.ring)) {
            for (int value : array) {
                out.writeInt(value);
            }
        }
        out.writeInt(store.tables().size());
        for (FrozenTable table : store.tables()) {
            write(table, out);
        }
        out.writeInt(store.wear().startingTerms());
        out.writeLong(store.wear().removedRows());
    }

    private static void write(FrozenTable table, ImageWriter out) throws IOException {
        Rows rows = table.rows();
        int[] live = IntStream.range(0, rows.size()).filter(rows::isLive).toArray();
        out.writeInt(rows.predicate());
        out.writeInt(rows.arity());
        out.writeConstant(table.kind());
        out.writeInt(live.length);
        for (int row : live) {
            out.writeByte(rows.flags[row]);
            for (int column = 0; column < rows.arity(); column++) {
                out.writeInt(rows.cell(row, column));
            }
        }
        Timeline timeline = table.timeline();
        for (int from = 0, to = 0; from < live.length; from = to) {
            long tick = timeline.tickOf(live[from]);
            while (to < live.length && timeline.tickOf(live[to]) == tick) {
                to++;
            }
            long start = timeline.startOf(live[from]);
            out.writeInt(to - from);
            out.writeLong(start);
            out.writeInt((int) (tick - start));
        }
        out.writeInt(END);
    }

    /** A new store, in which nothing has been committed. */
    public static Store read(ImageReader in) throws IOException {
        Store store = new Store();
        for (int term = 0, count = in.readInt(); term < count; term++) {
            if (store.dictionary().intern(in.readTerm()) != term) {
                throw new IOException("two of its terms read as one");
            }
        }
        int merged = in.readInt();
        store.congruence().restore(in.readInts(merged), in.readInts(merged));
        for (int count = in.readInt(); count > 0; count--) {
            read(store.create(in.readInt(), in.readInt(), in.readConstant(Table.Kind.values())), in);
        }
        store.restore(new Store.Wear(in.readInt(), in.readLong()));
        return store;
    }

    private static void read(Table table, ImageReader in) throws IOException {
        int size = in.readInt();
        int[] cells = new int[size * table.arity()];
        byte[] flags = new byte[size];
        for (int row = 0, cell = 0; row < size; row++) {
            flags[row] = in.readByte();
            for (int column = 0; column < table.arity(); column++) {
                cells[cell++] = in.readInt();
            }
        }
        long last = 0;
        long span = -1;
        Depths depths = new Depths();
        for (int row = 0, run = in.readInt(); run != END; row += run, run = in.readInt()) {
            long start = in.readLong();
            int depth = in.readInt();
            if (start != span) {
                span = start;
                depths = new Depths();
                table.timeline().begin(start, row, depths);
            }
            depths.begin(row, depth);
            last = Math.max(last, start + depth);
        }
        table.restore(cells, flags, last);
    }
}
