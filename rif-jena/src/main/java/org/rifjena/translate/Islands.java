package org.rifjena.translate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Components;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/**
 * Sets apart the atoms of a condition that share no variable with the rest of their rule. All that matters of such an
 * island is whether it has a match, and joined with the rest it would multiply their matches by its own.
 */
final class Islands {
    private Islands() {}

    static List<Clause> separate(List<Clause> clauses, AuxiliaryRelations auxiliaries) {
        List<Clause> separated = new ArrayList<>(clauses.size());
        for (Clause clause : clauses) {
            boolean mayHaveSome =
                    clause.origin().kind() == Origin.Kind.USER && clause.body().size() > 1;
            separated.add(mayHaveSome ? separate(clause, auxiliaries, separated) : clause);
        }
        return separated;
    }

    private static Clause separate(Clause clause, AuxiliaryRelations auxiliaries, List<Clause> islands) {
        Components<Node> components = linkedVariables(clause.body());
        Map<Integer, List<Goal>> parts = new LinkedHashMap<>();
        List<Goal> body = new ArrayList<>();
        for (Goal goal : clause.body()) {
            List<Node> variables = goal.variables();
            (variables.isEmpty()
                            ? body
                            : parts.computeIfAbsent(components.of(variables.get(0)), k -> new ArrayList<>()))
                    .add(goal);
        }
        if (parts.size() < 2) {
            return clause;
        }
        Set<Integer> concluded =
                clause.head().variables().stream().map(components::of).collect(Collectors.toSet());
        int before = islands.size();
        parts.forEach((component, goals) -> {
            if (concluded.contains(component) || !goals.stream().allMatch(Atom.class::isInstance)) {
                body.addAll(goals);
            } else {
                Atom matches = auxiliaries.row(Relation.Role.AUXILIARY, "exists", List.of());
                islands.add(new Clause(matches, goals, clause.origin()));
                body.add(matches);
            }
        });
        return islands.size() == before ? clause : new Clause(clause.head(), body, clause.origin());
    }

    private static Components<Node> linkedVariables(List<Goal> goals) {
        Map<Node, List<Node>> neighbours = new HashMap<>();
        for (Goal goal : goals) {
            List<Node> variables = goal.variables();
            for (int i = 0; i < variables.size(); i++) {
                neighbours
                        .computeIfAbsent(variables.get(i), k -> new ArrayList<>())
                        .add(variables.get((i + 1) % variables.size()));
            }
        }
        return new Components<>(variable -> neighbours.getOrDefault(variable, List.of()));
    }
}
