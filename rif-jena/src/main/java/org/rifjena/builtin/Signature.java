package org.rifjena.builtin;

import java.util.List;

/**
 * The arguments of a built-in.
 *
 * @param sorts the sort of each argument; the last one stands for all that follow it
 * @param comparesItems whether the result depends on which items of the lists are different
 */
record Signature(List<Sort> sorts, int min, int max, boolean comparesItems) {
    static Signature of(Sort... sorts) {
        return new Signature(List.of(sorts), sorts.length, sorts.length, false);
    }

    /** The same, but the last argument may be left out. */
    Signature lastOptional() {
        return new Signature(sorts, min - 1, max, comparesItems);
    }

    /** The same, but the last argument may be repeated. */
    Signature lastRepeated() {
        return new Signature(sorts, min, Definition.ANY, comparesItems);
    }

    Signature comparingItems() {
        return new Signature(sorts, min, max, true);
    }

    Sort sort(int position) {
        return sorts.get(Math.min(position, sorts.size() - 1));
    }

    boolean takesListAt(int position) {
        return position < max && sort(position).readsList();
    }
}
