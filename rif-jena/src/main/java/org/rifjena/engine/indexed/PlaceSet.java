package org.rifjena.engine.indexed;

import java.util.AbstractSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.rifjena.engine.indexed.Deletion.Place;
import org.rifjena.engine.indexed.graph.Vertices;
import org.rifjena.engine.indexed.store.Store;

/** A set of rows, in the order of their adding. It keeps no object for each, since one deletion may reach millions. */
final class PlaceSet extends AbstractSet<Place> {
    private final Store store;
    private final int[] pair = new int[2];
    private final Vertices pairs = new Vertices(pair.length);

    PlaceSet(Store store) {
        this.store = store;
    }

    @Override
    public boolean add(Place place) {
        pair[0] = place.table().number();
        pair[1] = place.row();
        int before = size();
        return pairs.of(pair, 0) == before;
    }

    @Override
    public int size() {
        return pairs.count();
    }

    @Override
    public Iterator<Place> iterator() {
        return new Iterator<>() {
            private int next;

            @Override
            public boolean hasNext() {
                return next < size();
            }

            @Override
            public Place next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                int at = 2 * next++;
                return new Place(store.tables().get(pairs.terms()[at]), pairs.terms()[at + 1]);
            }
        };
    }
}
