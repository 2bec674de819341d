package org.rifjena.translate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Relation;

/**
 * Removes {@code Or}. Each becomes a relation with a clause for each branch, so the program grows no faster than the
 * rules do. A branch that needs bindings from outside gets them later, as any unsafe rule does. Only an {@code Or} whose
 * branches bind different variables, which the rest then needs, is multiplied out.
 */
final class Disjunctions {
    /** The most cases into which one rule is multiplied out. */
    static final int MAX_CASES = 10_000;

    /** Up to this many goals beside a single {@code Or} are copied to each branch, which saves storing its union. */
    private static final int WORTH_COPYING = 4;

    private final AuxiliaryRelations auxiliaries;
    private final Origin origin;
    private final List<Clause> clauses;

    private Disjunctions(AuxiliaryRelations auxiliaries, Origin origin, List<Clause> clauses) {
        this.auxiliaries = auxiliaries;
        this.origin = origin;
        this.clauses = clauses;
    }

    static List<Clause> remove(List<Draft> drafts, AuxiliaryRelations auxiliaries) {
        List<Clause> clauses = new ArrayList<>(drafts.size());
        for (Draft draft : drafts) {
            Disjunctions pass = new Disjunctions(auxiliaries, draft.origin(), clauses);
            pass.cases(draft).forEach(body -> pass.define(draft.head(), body));
        }
        return clauses;
    }

    private List<Body> cases(Draft draft) {
        Body body = draft.body();
        if (body.choices().isEmpty()) {
            return List.of(body);
        }
        List<Node> head = draft.head().variables();
        return safeCases(body, draft.given(), head)
                .or(() -> safeCases(body, Set.copyOf(head), head))
                .orElse(List.of(body));
    }

    /** Bodies that together say the same and are each safe, unless there are none. */
    private Optional<List<Body>> safeCases(Body whole, Set<Node> given, List<Node> needed) {
        List<Body> cases = new ArrayList<>();
        Deque<Body> pending = new ArrayDeque<>(List.of(whole));
        int unfolded = 0;
        while (!pending.isEmpty()) {
            Body body = pending.pop();
            Bindings bindings = new Bindings(body, given, needed);
            if (bindings.isSafe()) {
                cases.add(body);
                continue;
            }
            if (bindings.waitingChoices().isEmpty()) {
                return Optional.empty();
            }
            if (++unfolded > MAX_CASES) {
                throw new RifException(origin.about(TranslationCode.TOO_MANY_CASES, MAX_CASES));
            }
            int position = bindings.waitingChoices().stream()
                    .filter(i -> bindsMore(body.choices().get(i), bindings.bound()))
                    .findFirst()
                    .orElse(bindings.waitingChoices().get(0));
            List<Body> branches = body.choices().get(position).branches();
            for (int i = branches.size() - 1; i >= 0; i--) {
                pending.push(body.taking(position, branches.get(i)));
            }
        }
        return Optional.of(cases);
    }

    private boolean bindsMore(Body.Choice choice, Set<Node> bound) {
        return choice.branches().stream()
                .anyMatch(
                        branch -> new Bindings(branch, bound, List.of()).bound().size() > bound.size());
    }

    private void define(Atom head, Body body) {
        List<Body.Choice> choices = body.choices();
        if (choices.stream().anyMatch(choice -> choice.branches().isEmpty())) {
            return;
        }
        if (choices.size() == 1 && body.goals().size() <= WORTH_COPYING && !body.callsExternals()) {
            choices.get(0).branches().forEach(branch -> define(head, body.taking(0, branch)));
            return;
        }
        List<Goal> goals = new ArrayList<>(body.goals());
        List<List<Node>> shared = choices.isEmpty() ? List.of() : body.shared(head.variables());
        for (int i = 0; i < choices.size(); i++) {
            Atom either = auxiliaries.row(Relation.Role.AUXILIARY, "or", shared.get(i));
            choices.get(i).branches().forEach(branch -> define(either, branch));
            goals.add(either);
        }
        clauses.add(new Clause(head, goals, origin));
    }
}
