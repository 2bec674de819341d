package org.rifjena.translate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.program.Aggregation;
import org.rifjena.program.Goal;

/**
 * Makes an aggregate range over the groups that have members, where the rest of its condition does not say which groups
 * are meant. It is decided here, and not by what a caller binds, so that demand cannot change an answer.
 */
final class Groups {

    private final Map<Node, Draft> definitions = new HashMap<>();
    private final List<Draft> result = new ArrayList<>();

    private Groups() {}

    /** Takes the drafts of one rule. */
    static List<Draft> bind(List<Draft> drafts, AuxiliaryRelations auxiliaries) {
        if (drafts.stream().noneMatch(draft -> auxiliaries.isOnlyOnDemand(draft.head()))) {
            return drafts;
        }
        Groups pass = new Groups();
        // The members of an aggregate are drafted before any draft that uses it.
        for (Draft draft : drafts) {
            Draft bound =
                    new Draft(draft.head(), pass.bind(draft.body(), draft.given()), draft.given(), draft.origin());
            pass.definitions.put(draft.head().predicate(), bound);
            pass.result.add(bound);
        }
        return pass.result;
    }

    private Body bind(Body body, Set<Node> given) {
        Set<Node> known = new HashSet<>(given);
        for (Goal goal : body.goals()) {
            if (goal instanceof Aggregation aggregation) {
                known.add(aggregation.result());
            }
        }
        Body bound = new Body(new ArrayList<>(body.goals()), new ArrayList<>());
        for (Goal goal : body.goals()) {
            if (goal instanceof Aggregation all && bindsGroup(all, body, known)) {
                bound.goals()
                        .set(
                                bound.goals().indexOf(all),
                                new Aggregation(all.operator(), all.members(), all.value(), true, all.result()));
            }
        }
        Set<Node> around = new Bindings(new Body(bound.goals(), body.choices()), known, List.of()).bound();
        for (Body.Choice choice : body.choices()) {
            List<Body> branches = new ArrayList<>();
            choice.branches().forEach(branch -> branches.add(bind(branch, around)));
            bound.choices().add(new Body.Choice(branches));
        }
        return bound;
    }

    private boolean bindsGroup(Aggregation aggregation, Body body, Set<Node> known) {
        Set<Node> earlier = new HashSet<>(known);
        earlier.remove(aggregation.result());
        Bindings outside = new Bindings(body, earlier, List.of());
        if (!outside.waitingGoals().contains(aggregation)) {
            return false;
        }
        Draft members = requireNonNull(definitions.get(aggregation.members().predicate()));
        return new Bindings(members.body(), outside.bound(), List.of()).bound().containsAll(aggregation.group());
    }
}
