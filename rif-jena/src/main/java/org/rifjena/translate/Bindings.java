package org.rifjena.translate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.rifjena.program.Goal;

/** How far a body gets from some given variables, if each of its {@code Or}s has to run as one goal. */
final class Bindings {
    private final Set<Node> bound;
    private final List<Goal> goals;
    private final List<Integer> choices = new ArrayList<>();
    private final Collection<Node> needed;

    /** @param needed the variables that are used outside the body */
    Bindings(Body body, Set<Node> given, Collection<Node> needed) {
        this.bound = new LinkedHashSet<>(given);
        this.goals = new ArrayList<>(body.goals());
        this.needed = needed;
        IntStream.range(0, body.choices().size()).forEach(choices::add);
        List<List<Node>> shared = body.shared(needed);
        long[] triedWith = new long[choices.size()];
        Arrays.fill(triedWith, -1);
        boolean progress = true;
        while (progress) {
            progress = runGoals();
            for (Iterator<Integer> waiting = choices.iterator(); waiting.hasNext() && !progress; ) {
                int i = waiting.next();
                Set<Node> known = new HashSet<>(shared.get(i));
                known.retainAll(bound);
                if (triedWith[i] < known.size() && run(body.choices().get(i), known, shared.get(i))) {
                    waiting.remove();
                    progress = true;
                }
                triedWith[i] = known.size();
            }
        }
    }

    private boolean runGoals() {
        return goals.removeIf(goal -> {
            boolean runs = goal.canRun(bound::contains);
            if (runs) {
                bound.addAll(goal.variables());
            }
            return runs;
        });
    }

    private boolean run(Body.Choice choice, Set<Node> known, List<Node> shared) {
        Set<Node> common = new LinkedHashSet<>(choice.variables());
        for (Body branch : choice.branches()) {
            Bindings inner = new Bindings(branch, known, shared);
            if (!inner.isSafe()) {
                return false;
            }
            common.retainAll(inner.bound);
        }
        bound.addAll(common);
        return true;
    }

    /** Whether everything ran, and bound all that is needed. */
    boolean isSafe() {
        return goals.isEmpty() && choices.isEmpty() && bound.containsAll(needed);
    }

    Set<Node> bound() {
        return bound;
    }

    List<Goal> waitingGoals() {
        return goals;
    }

    /** The positions of the choices that could not run. */
    List<Integer> waitingChoices() {
        return choices;
    }
}
