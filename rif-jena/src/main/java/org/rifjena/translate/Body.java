package org.rifjena.translate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.program.Call;
import org.rifjena.program.Construct;
import org.rifjena.program.Goal;
import org.rifjena.program.Identity;

/** A conjunction of goals and of disjunctions, which is what a condition is until its {@code Or}s are removed. */
record Body(List<Goal> goals, List<Choice> choices) {
    /** An empty conjunction that can be added to. */
    Body() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    /** A disjunction, and every variable in it. */
    record Choice(List<Body> branches, Set<Node> variables) {
        Choice(List<Body> branches) {
            this(branches, new LinkedHashSet<>());
            branches.forEach(branch -> variables.addAll(branch.variables()));
        }
    }

    static Body of(Goal goal) {
        return new Body(List.of(goal), List.of());
    }

    Body and(Body other) {
        Body both = new Body();
        for (Body part : List.of(this, other)) {
            both.goals.addAll(part.goals);
            both.choices.addAll(part.choices);
        }
        return both;
    }

    /** The conjunction in which one branch has taken the place of the choice at this position. */
    Body taking(int position, Body branch) {
        Body unfolded = and(branch);
        unfolded.choices.remove(position);
        return unfolded;
    }

    Set<Node> variables() {
        Set<Node> variables = new LinkedHashSet<>();
        goals.forEach(goal -> variables.addAll(goal.variables()));
        choices.forEach(choice -> variables.addAll(choice.variables()));
        return variables;
    }

    /** For each choice, its variables that are also used outside it: elsewhere in the body, or among those needed. */
    List<List<Node>> shared(Collection<Node> needed) {
        Set<Node> outside = new HashSet<>(needed);
        goals.forEach(goal -> outside.addAll(goal.variables()));
        Set<Node> seen = new HashSet<>();
        for (Choice choice : choices) {
            choice.variables().stream().filter(variable -> !seen.add(variable)).forEach(outside::add);
        }
        return choices.stream()
                .map(choice ->
                        choice.variables().stream().filter(outside::contains).toList())
                .toList();
    }

    /** Whether evaluating this twice could repeat a warning or a costly call. */
    boolean callsExternals() {
        return goals.stream().anyMatch(Body::isExternal);
    }

    static boolean isExternal(Goal goal) {
        return goal instanceof Call call
                && !(call.procedure() instanceof Construct || call.procedure() instanceof Identity);
    }
}
