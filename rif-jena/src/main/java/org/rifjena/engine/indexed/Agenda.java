package org.rifjena.engine.indexed;

import java.util.BitSet;

/**
 * Chooses the next rule to run among those that have new facts. Rules are numbered by component. A component that
 * cannot create terms has an end, and runs to it before anything that reads it. Any other gets one pass in each sweep
 * over all rules, so that a rule without an end starves no other.
 */
final class Agenda {
    static final int NONE = -1;

    private final BitSet pending = new BitSet();
    /** For each rule, where to look next when no later rule of its component is pending. */
    private final int[] restarts;

    private final int[] starts;
    private final int[] ends;
    private int last = NONE;

    Agenda(int rules) {
        restarts = new int[rules];
        starts = new int[rules];
        ends = new int[rules];
    }

    void define(int from, int to, boolean createsTerms) {
        for (int rule = from; rule < to; rule++) {
            restarts[rule] = createsTerms ? to : from;
            starts[rule] = from;
            ends[rule] = to;
        }
    }

    void add(int rule) {
        pending.set(rule);
    }

    /** Whether a rule's component has work to do, or is doing it. */
    boolean isActive(int rule) {
        int waiting = pending.nextSetBit(starts[rule]);
        return (waiting >= 0 && waiting < ends[rule]) || (last >= starts[rule] && last < ends[rule]);
    }

    void clear() {
        pending.clear();
        last = NONE;
    }

    boolean isEmpty() {
        return pending.isEmpty();
    }

    /** Takes a rule off the agenda, which must not be empty. */
    int next() {
        int rule = pending.nextSetBit(last + 1);
        if (last != NONE && (rule < 0 || rule >= ends[last])) {
            rule = pending.nextSetBit(restarts[last]);
        }
        last = rule < 0 ? pending.nextSetBit(0) : rule;
        pending.clear(last);
        return last;
    }
}
