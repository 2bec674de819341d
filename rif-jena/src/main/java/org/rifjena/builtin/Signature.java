package org.rifjena.builtin;

import java.util.List;

/**
 * The arguments of a built-in.
 *
 * @param sorts the sort of each argument; the last one stands for all that follow it
 */
record Signature(List<Sort> sorts, int min, int max) {
    static Signature of(Sort... sorts) {
        return new Signature(List.of(sorts), sorts.length, sorts.length);
    }

    /** The same, but the last argument may be left out. */
    Signature lastOptional() {
        return new Signature(sorts, min - 1, max);
    }

    /** The same, but the last argument may be repeated. */
    Signature lastRepeated() {
        return new Signature(sorts, min, Definition.ANY);
    }

    Sort sort(int position) {
        return sorts.get(Math.min(position, sorts.size() - 1));
    }

    boolean takesListAt(int position) {
        return position < max && sort(position).readsList();
    }
}
