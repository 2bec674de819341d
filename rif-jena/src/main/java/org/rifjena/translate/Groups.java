package org.rifjena.translate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.program.Atom;
import org.rifjena.program.Goal;
import org.rifjena.program.Question;
import org.rifjena.program.Relation;

/**
 * Makes an aggregate range over the groups that have members, where the rest of its condition does not say which groups
 * are meant. It is decided here, and not by what a caller binds, so that demand cannot change an answer.
 */
final class Groups {
    private final AuxiliaryRelations ledger;
    private final Map<Node, Draft> definitions = new HashMap<>();
    private final List<Draft> result = new ArrayList<>();

    private Groups(AuxiliaryRelations ledger) {
        this.ledger = ledger;
    }

    /** Takes the drafts of one rule. */
    static List<Draft> bind(List<Draft> drafts, AuxiliaryRelations ledger) {
        if (drafts.stream().noneMatch(draft -> ledger.isOnlyOnDemand(draft.head()))) {
            return drafts;
        }
        Groups pass = new Groups(ledger);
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
            if (aggregateOf(goal) != null) {
                known.add(goal.arguments().get(goal.arguments().size() - 1));
            }
        }
        Bindings outside = new Bindings(body, known, List.of(), ledger);
        Body bound = new Body(new ArrayList<>(body.goals()), new ArrayList<>());
        for (Goal goal : outside.waitingGoals()) {
            Question question = aggregateOf(goal);
            if (question != null) {
                groupsOf(question, outside.bound()).ifPresent(bound.goals()::add);
            }
        }
        Set<Node> around = new Bindings(new Body(bound.goals(), body.choices()), known, List.of(), ledger).bound();
        for (Body.Choice choice : body.choices()) {
            List<Body> branches = new ArrayList<>();
            choice.branches().forEach(branch -> branches.add(bind(branch, around)));
            bound.choices().add(new Body.Choice(branches));
        }
        return bound;
    }

    private @Nullable Question aggregateOf(Goal goal) {
        Question question = ledger.questionOf(goal);
        return question == null || question.kind() == Question.Kind.NAF ? null : question;
    }

    private Optional<Atom> groupsOf(Question question, Set<Node> known) {
        Draft members = requireNonNull(definitions.get(question.members()));
        List<Node> group =
                members.head().arguments().subList(0, question.asked().arity());
        if (!new Bindings(members.body(), known, List.of(), ledger).bound().containsAll(group)) {
            return Optional.empty();
        }
        Atom groups = ledger.row(Relation.Role.AUXILIARY, "groups", group);
        ledger.onlyOnDemand(groups.predicate());
        result.add(new Draft(groups, Body.of(members.head()), members.origin()));
        return Optional.of(groups);
    }
}
