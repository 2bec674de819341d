package org.rifjena.engine.indexed.store;

import java.util.Arrays;

/** A growing array of ints. */
public final class IntList {
    private int[] items = new int[4];
    private int size;

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size * 2);
        }
        items[size++] = item;
    }

    public int get(int index) {
        return items[index];
    }

    public int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    /** The items, and room beyond them. Adding never changes those that are there. */
    int[] array() {
        return items;
    }
}
