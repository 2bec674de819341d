package org.rifjena.engine.strata;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Snapshot;
import org.rifjena.program.Atom;
import org.rifjena.program.Question;
import org.rifjena.program.Relation;

/**
 * Answers questions a stratum at a time. Whenever the positive rules come to rest, the lowest stratum with a group in
 * doubt has all its members, whatever demand brought the group up. Old answers stay until their members change, so a
 * small change costs little.
 */
final class Stratified {
    private final Estimate model;
    private final Stratification stratification;
    private final GroupResults answering = new GroupResults();

    /** Whether every answer was given in this evaluation. If not, facts may hold for a while that are not true. */
    private boolean isFresh;

    /** Questions that feed an equality, and wait for the others that do, since an equality has changed their answers. */
    private final Set<Question> deferred = new HashSet<>();

    Stratified(Estimate model, Stratification stratification, boolean isFresh) {
        this.model = model;
        this.stratification = stratification;
        this.isFresh = isFresh;
    }

    /** Gives nothing if the rules turn out to have a cycle through {@code Naf}. */
    Optional<Outcome> run(Budget budget, Set<Relation> stopAt) {
        Set<Relation> trusted = isFresh ? stopAt : Set.of();
        while (true) {
            Snapshot before = model.view();
            boolean isComplete = model.infer(budget, trusted, model::doubt);
            Strata strata = stratification.after(before, model.view());
            if (isComplete && !strata.cyclic().isEmpty()) {
                return Optional.empty();
            }
            if (!isFresh && !strata.feedingEquality().isEmpty()) {
                model.forgetAnswers();
                isFresh = true;
                if (!model.isStale()) {
                    answerLowest(strata, budget);
                }
            } else if (isComplete) {
                trusted = strata.isFinal() ? trusted : Set.of();
                answerLowest(strata, budget);
            }
            if (!model.isStale()) {
                return Optional.of(new Outcome(model.view(), null, strata, answering.warnings(), isComplete));
            }
        }
    }

    private void answerLowest(Strata strata, Budget budget) {
        Set<Question> waited = Set.copyOf(deferred);
        for (Iterator<List<Question>> levels = strata.levels(waited).iterator();
                levels.hasNext() && !model.isStale(); ) {
            for (Question question : levels.next()) {
                for (List<Node> group : model.takeDoubts(question)) {
                    budget.poll(question.origin());
                    boolean isAsked = Lookups.holds(model.view(), new Atom(question.asked(), group));
                    Atom result = isAsked ? answering.result(question, group, model.view()) : null;
                    if (model.answer(question, group, result) && isAsked) {
                        if (strata.feedingEquality().contains(question) && !waited.contains(question)) {
                            deferred.add(question);
                            isFresh = false;
                        } else {
                            answering.revised(question, group, strata);
                        }
                    }
                }
            }
        }
    }
}
