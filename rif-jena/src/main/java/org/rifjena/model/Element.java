package org.rifjena.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.rifjena.diagnostic.Span;

/** Any part of a syntax tree that can carry an annotation. */
public sealed interface Element permits Document, Import, Sentence {
    /** How deep elements may lie within one another. Readers refuse more, so code may recurse over a tree. */
    int MAX_DEPTH = 256;

    /** Where this was written, and its annotation. */
    Meta meta();

    /** The direct parts, in the order of the presentation syntax. Annotations are not among them. */
    List<? extends Element> children();

    default Span span() {
        return meta().span();
    }

    /** Visits this element and everything in it but annotations, each before its parts, without recursion. */
    default void walk(Consumer<? super Element> visitor) {
        Deque<Element> pending = new ArrayDeque<>();
        pending.push(this);
        while (!pending.isEmpty()) {
            Element next = pending.pop();
            visitor.accept(next);
            List<? extends Element> children = next.children();
            for (int i = children.size() - 1; i >= 0; i--) {
                pending.push(children.get(i));
            }
        }
    }
}
