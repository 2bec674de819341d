package org.rifjena.engine.strata;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.NegationCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Question;
import org.rifjena.program.Relation;

/**
 * The well-founded model, by the alternating fixpoint. Two engines run the same clauses. One holds what is certain, and
 * takes a {@code Naf} as true where the other has no member; the other holds what is possible, and takes it as true where
 * the first has none. The first only grows and the second then shrinks, so each step costs only what it changes.
 */
final class Alternation {
    private final Estimate certain;
    private final Estimate possible;
    private final Stratification stratification;
    private final GroupResults answering = new GroupResults();
    private final Set<Atom> passedOn = new HashSet<>();

    /** Neither estimate may hold an answer. */
    Alternation(Estimate certain, Estimate possible, Stratification stratification) {
        this.certain = certain;
        this.possible = possible;
        this.stratification = stratification;
    }

    /** Gives nothing if the strata changed under it, so that it has to start again. */
    Optional<Outcome> run(Budget budget, Set<Relation> stopAt) {
        Strata strata = null;
        while (true) {
            if (possible.isStale()) {
                Snapshot before = possible.view();
                possible.infer(budget, Set.of(), this::touchedPossible);
                Strata now = stratification.after(before, possible.view());
                if (strata != null && !now.levels().equals(strata.levels())) {
                    return Optional.empty();
                }
                strata = now;
            }
            Set<Relation> trusted = requireNonNull(strata).isFinal() ? stopAt : Set.of();
            boolean isComplete = !certain.isStale() || certain.infer(budget, trusted, this::touched);
            if (isComplete) {
                answerLowest(strata, budget);
            }
            if (!certain.isStale() && !possible.isStale()) {
                // Before the end, what is possible and not yet certain may still turn out either way.
                Snapshot bound = isComplete ? possible.view() : null;
                return Optional.of(new Outcome(certain.view(), bound, strata, answering.warnings(), isComplete));
            }
        }
    }

    /** The certain members of a group are derived only if it is asked about there too. */
    private void touchedPossible(Question question, List<Node> group) {
        Atom asked = new Atom(question.asked(), group);
        if (passedOn.add(asked)) {
            certain.add(asked);
        }
        touched(question, group);
    }

    private void touched(Question question, List<Node> group) {
        certain.doubt(question, group);
        possible.doubt(question, group);
    }

    /** Nothing is certain to be absent until all that is possible has been derived. */
    private void answerLowest(Strata strata, Budget budget) {
        for (List<Question> level : strata.levels()) {
            for (Estimate side : List.of(possible, certain)) {
                level.forEach(question -> answer(side, question, strata, budget));
                if (side.isStale()) {
                    return;
                }
            }
        }
    }

    @SuppressWarnings("ReferenceEquality") // There are just the two.
    private void answer(Estimate side, Question question, Strata strata, Budget budget) {
        // What an equality depends on is never undefined, and the possible side is the first to see it.
        boolean feedsEquality = strata.feedingEquality().contains(question);
        Snapshot members = side == certain || feedsEquality ? possible.view() : certain.view();
        for (List<Node> group : side.takeDoubts(question)) {
            budget.poll(question.origin());
            if (Lookups.holds(possible.view(), new Atom(question.asked(), group))) {
                if (question.kind() != Question.Kind.NAF && !feedsEquality) {
                    requireDefined(question, group);
                }
                if (side.answer(question, group, answering.result(question, group, members))) {
                    answering.revised(question, group, strata);
                }
            }
        }
    }

    private void requireDefined(Question question, List<Node> group) {
        Iterator<Atom> members = possible.view().find(Lookups.starting(question.members(), group));
        if (!Iter.allMatch(members, member -> Lookups.holds(certain.view(), member))) {
            Origin rule = question.origin();
            throw new RifException(NegationCode.UNDEFINED_AGGREGATE.at(rule.span(), rule.describe()));
        }
    }
}
