package org.rifjena.engine.indexed;

import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.graph.Vertices;
import org.rifjena.engine.indexed.store.Store;

/**
 * A set of rows, as bits in blocks, since one deletion may reach millions. It gives the rows of a block in their order, in
 * which they, and mostly those that they join with, lie in memory. Nothing may be added meanwhile.
 */
final class PlaceSet extends AbstractSet<Place> {
    private static final int BLOCK = 4096;

    private final Store store;
    private final int[] pair = new int[2];

    /** Numbers the blocks, each by its table and its first row. */
    private final Vertices numbers = new Vertices(pair.length);

    private final List<BitSet> blocks = new ArrayList<>();
    private int size;

    PlaceSet(Store store) {
        this.store = store;
    }

    private int[] blockOf(Place place) {
        pair[0] = place.table().number();
        pair[1] = place.row() - place.row() % BLOCK;
        return pair;
    }

    @Override
    public boolean add(Place place) {
        int number = numbers.of(blockOf(place), 0);
        if (number == blocks.size()) {
            blocks.add(new BitSet());
        }
        BitSet block = blocks.get(number);
        if (block.get(place.row() % BLOCK)) {
            return false;
        }
        block.set(place.row() % BLOCK);
        size++;
        return true;
    }

    @Override
    public boolean contains(@Nullable Object other) {
        if (!(other instanceof Place place)) {
            return false;
        }
        int number = numbers.find(blockOf(place), 0);
        return number != Vertices.NONE && blocks.get(number).get(place.row() % BLOCK);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Iterator<Place> iterator() {
        return new Iterator<>() {
            private int given;
            private int block;
            private int bit = -1;

            @Override
            public boolean hasNext() {
                return given < size;
            }

            @Override
            public Place next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                given++;
                bit = blocks.get(block).nextSetBit(bit + 1);
                if (bit < 0) {
                    bit = blocks.get(++block).nextSetBit(0);
                }
                int[] starts = numbers.terms();
                return new Place(store.tables().get(starts[2 * block]), starts[2 * block + 1] + bit);
            }
        };
    }
}
