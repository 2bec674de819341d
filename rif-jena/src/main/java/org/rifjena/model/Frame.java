package org.rifjena.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** {@code object[key -> value ...]}. In {@code o # c[p -> v]} the object is the membership, and both hold. */
public record Frame(Term object, List<Slot> slots, Meta meta) implements Term {
    public Frame {
        Objects.requireNonNull(object, "object");
        slots = List.copyOf(slots);
        Objects.requireNonNull(meta, "meta");
    }

    @Override
    public List<Term> children() {
        List<Term> children = new ArrayList<>(1 + 2 * slots.size());
        children.add(object);
        for (Slot slot : slots) {
            children.add(slot.key());
            children.add(slot.value());
        }
        return Collections.unmodifiableList(children);
    }

    @Override
    public Frame map(UnaryOperator<Term> change) {
        return new Frame(
                change.apply(object),
                slots.stream()
                        .map(slot -> new Slot(change.apply(slot.key()), change.apply(slot.value())))
                        .toList(),
                meta);
    }

    @Override
    public Frame withMeta(Meta other) {
        return new Frame(object, slots, other);
    }
}
