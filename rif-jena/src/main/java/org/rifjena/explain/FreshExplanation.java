package org.rifjena.explain;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Budget;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.query.Basis;
import org.rifjena.query.Query;
import org.rifjena.query.QueryEvaluator;
import org.rifjena.query.QueryResult;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.TripleSource;

/** Explains a condition where no conclusions are at hand, by deriving those that it needs. */
public final class FreshExplanation {
    /** The whole model is not waited for beyond this, where a search for the condition alone has already ended. */
    private static final long WHOLE_MODEL_FACTS = 1_000_000;

    private static final Duration WHOLE_MODEL_TIME = Duration.ofSeconds(5);

    private FreshExplanation() {}

    /** Derives what a condition needs, and no more. Its {@link QueryResult} says what to warn of. */
    public static QueryResult search(Rulebase rules, TripleSource data, Query query, Supplier<Budget> budgets) {
        rules.requireWellFounded("explain");
        return QueryEvaluator.fromScratch(
                rules, data, Condition.of(query, rules).closed(), budgets);
    }

    /**
     * Explains the outcome of a {@link #search}.
     *
     * @throws RifException if the search ended at a limit
     */
    public static Report explain(QueryResult outcome, TripleSource data, Query query, Map<String, String> prefixes) {
        return examine(outcome, data, query, prefixes)
                .with(query.warnings(), outcome.incompleteness(), outcome.inconsistencies());
    }

    private static Report examine(QueryResult outcome, TripleSource data, Query query, Map<String, String> prefixes) {
        Basis basis =
                outcome.basis().orElseThrow(() -> new RifException(RifException.Kind.LIMIT, outcome.incompleteness()));
        Rulebase rules = basis.rules();
        Condition condition = Condition.of(query, rules);
        // A search tries conditions in an order of its own. Over the whole model they are tried as they were written.
        Optional<Basis> whole =
                outcome.holds() || !condition.isListedBy(rules) ? Optional.empty() : wholeModel(rules, data);
        Examination examination = new Examination(
                whole.orElse(basis), query.goal(), prefixes, rules.settings().newBudget());
        String shown = examination.wording().formula(query.goal());
        if (whole.isPresent()) {
            Clause direct = condition.direct().orElseThrow();
            return examination.whyNot(shown, List.of(direct), direct.head());
        }
        Atom answer = Atom.row(basis.translation().answer());
        return examination.explain(shown, examination.definers.of(answer), answer);
    }

    private static Optional<Basis> wholeModel(Rulebase rules, TripleSource data) {
        if (!rules.translation().gaps().isEmpty()) {
            return Optional.empty();
        }
        long facts = Math.min(WHOLE_MODEL_FACTS, rules.settings().newBudget().maxFacts());
        try {
            Materialisation closure = Materialisation.of(rules, data, () -> new Budget(facts, WHOLE_MODEL_TIME));
            return Optional.of(new Basis(closure.rulebase(), closure.rulebase().translation(), closure.snapshot()));
        } catch (RifException tooLarge) {
            return Optional.empty();
        }
    }

    static Report of(Rulebase rules, TripleSource data, Query query, Map<String, String> prefixes) {
        QueryResult outcome = search(rules, data, query, rules.settings()::newBudget);
        if (!outcome.holds()) {
            rules.settings().requireTolerable(outcome.inconsistencies());
        }
        return explain(outcome, data, query, prefixes);
    }
}
