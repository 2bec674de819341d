package org.rifjena.engine.indexed.join;

/** Takes the head of each instance that a join finds. */
@FunctionalInterface
public interface Sink {
    /** The fact is {@code registers[head[0]]}, {@code registers[head[1]]} and so on. */
    void accept(int[] registers, int[] head);

    /** Whether the fact may hold {@link InlineIntegers}. */
    default boolean takesInlineIntegers() {
        return false;
    }
}
