package org.rifjena.check;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A condition reduced to how it binds variables, which are numbered apart. */
sealed interface BindingPattern {
    /** Every variable that occurs in it. */
    Set<Integer> variables();

    /** An atom, an equation or a call: once enough of its arguments are bound, it binds the rest. */
    record Step(List<Set<Integer>> arguments, Predicate<BitSet> canRun, Set<Integer> variables)
            implements BindingPattern {
        Step(List<Set<Integer>> arguments, Predicate<BitSet> canRun) {
            this(arguments, canRun, arguments.stream().flatMap(Set::stream).collect(Collectors.toSet()));
        }

        boolean isReady(Predicate<Integer> bound) {
            BitSet positions = new BitSet();
            for (int i = 0; i < arguments.size(); i++) {
                positions.set(i, arguments.get(i).stream().allMatch(bound));
            }
            return canRun.test(positions);
        }
    }

    /** An {@code Or} of conjunctions. */
    record Choice(List<List<BindingPattern>> branches, Set<Integer> variables) implements BindingPattern {
        Choice(List<List<BindingPattern>> branches) {
            this(
                    branches,
                    branches.stream()
                            .flatMap(List::stream)
                            .flatMap(goal -> goal.variables().stream())
                            .collect(Collectors.toSet()));
        }
    }
}
