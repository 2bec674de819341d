package org.rifjena.engine.indexed.join;

import java.util.function.Supplier;

/** The instances of a rule that derived nothing only because a call was outside its domain. */
public final class Faults {
    private long count;
    private String example = "";

    public void add(Supplier<String> description) {
        if (count++ == 0) {
            example = description.get();
        }
    }

    public void add(Faults later) {
        if (count == 0) {
            example = later.example;
        }
        count += later.count;
    }

    /** Moves the faults of another tally, which came after these, into this one. */
    void take(Faults later) {
        add(later);
        later.clear();
    }

    public void clear() {
        count = 0;
    }

    public long count() {
        return count;
    }

    public String example() {
        return example;
    }
}
