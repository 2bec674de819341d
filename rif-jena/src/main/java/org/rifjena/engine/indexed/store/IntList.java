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

    void addAll(IntList more) {
        if (size + more.size > items.length) {
            items = Arrays.copyOf(items, Math.max(size + more.size, size * 2));
        }
        System.arraycopy(more.items, 0, items, size, more.size);
        size += more.size;
    }

    public int get(int index) {
        return items[index];
    }

    public int size() {
        return size;
    }

    public void clear() {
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
