package org.rifjena.spark;

import java.io.Serializable;
import java.util.BitSet;
import org.apache.spark.broadcast.Broadcast;

/**
 * One goal of a clause, or its head, in a {@link RoundPlan}. Each leads to the one after it. An operand is a register, or
 * else the complement of a position among the plan's constants.
 */
@SuppressWarnings("ArrayRecordComponent") // Instructions are never compared.
sealed interface Instruction extends Serializable {
    /**
     * The places of an atom's variables in its rows.
     *
     * @param operands for each column, what it must equal or what it binds
     * @param key the columns of the variables that are bound before
     * @param compared the columns of the variables that are bound before, or by an earlier column
     */
    record Columns(int[] operands, int[] key, int[] bound, int[] compared) implements Serializable {}

    /** The registers whose numbers, and those whose terms, have to survive a shuffle. */
    record Live(int[] numbers, int[] terms) implements Serializable {}

    /** Starts from each row of a pattern that may have come after a round. */
    record Start(Columns columns, int since) implements Instruction {}

    /** An atom, or its negation, over a small table from one of its rows on. */
    record LookUp(Broadcast<SmallTable> table, int from, Columns columns, boolean isNegated) implements Instruction {}

    /** An atom, or its negation, that takes a shuffle. */
    record Meet(int access, Columns columns, boolean isNegated, Live live) implements Instruction {}

    /** Finds the term of a register. That takes a shuffle unless it is at hand. */
    record Decode(int register, Live live) implements Instruction {}

    /** A call in the clause at a position. */
    record Invoke(int procedure, int clause, int[] operands, BitSet binds) implements Instruction {}

    /** Goes on if two numbers are equal, or if they are not. */
    record Compare(int left, int right, boolean wantsEqual) implements Instruction {}

    /** Writes some facts, and ends. Only the first may count against the limit of facts. */
    record Conclude(int[][] rows, boolean isCounted) implements Instruction {}

    /** Writes a {@link Delivery}, and ends. */
    record Deliver(int[] key, int[] terms) implements Instruction {}
}
