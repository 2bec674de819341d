package org.rifjena.reasoner.explain;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Budget;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.reasoner.Closure;
import org.rifjena.reasoner.Facts;
import org.rifjena.reasoner.Rulebase;
import org.rifjena.reasoner.Settings;
import org.rifjena.reasoner.query.Basis;
import org.rifjena.reasoner.query.Inquiry;
import org.rifjena.reasoner.query.Outcome;
import org.rifjena.reasoner.query.Search;

/** Explains a condition where no conclusions are at hand, by deriving those that it needs. */
public final class FreshExplanation {
    /** The whole model is not waited for beyond this, where a search for the condition alone has already ended. */
    private static final long WHOLE_MODEL_FACTS = 1_000_000;

    private static final Duration WHOLE_MODEL_TIME = Duration.ofSeconds(5);

    private FreshExplanation() {}

    /** Derives what a condition needs, and no more. Its {@link Outcome} says what to warn of. */
    public static Outcome search(Rulebase rules, Facts data, Inquiry inquiry, Supplier<Budget> budgets) {
        return Search.fromScratch(rules, data, Condition.of(inquiry, rules).closed(), budgets);
    }

    /**
     * Explains the outcome of a {@link #search}.
     *
     * @throws RifException if the search ended at a limit
     */
    public static Report explain(Outcome outcome, Facts data, Inquiry inquiry, Map<String, String> prefixes) {
        Basis basis = outcome.basis().orElseThrow(() -> new RifException(RifException.Kind.LIMIT, outcome.doubts()));
        Rulebase rules = basis.rules();
        Condition condition = Condition.of(inquiry, rules);
        // A search tries conditions in an order of its own. Over the whole model they are tried as they were written.
        Optional<Basis> whole =
                outcome.holds() || !condition.isListedBy(rules) ? Optional.empty() : wholeModel(rules, data);
        Examination examination = new Examination(
                whole.orElse(basis), inquiry.goal(), prefixes, rules.settings().newBudget());
        String shown = examination.wording().formula(inquiry.goal());
        if (whole.isPresent()) {
            Clause direct = condition.direct().orElseThrow();
            return examination.whyNot(shown, List.of(direct), direct.head());
        }
        Atom answer = Atom.row(basis.translation().answer());
        return examination.explain(shown, examination.definers.of(answer), answer);
    }

    private static Optional<Basis> wholeModel(Rulebase rules, Facts data) {
        if (!rules.translation().gaps().isEmpty()) {
            return Optional.empty();
        }
        long facts = Math.min(WHOLE_MODEL_FACTS, rules.settings().newBudget().maxFacts());
        try {
            Closure closure = Closure.of(rules, data, () -> new Budget(facts, WHOLE_MODEL_TIME));
            return Optional.of(new Basis(closure.rulebase(), closure.rulebase().translation(), closure.snapshot()));
        } catch (RifException tooLarge) {
            return Optional.empty();
        }
    }

    static Report of(Rulebase rules, Facts data, Inquiry inquiry, Map<String, String> prefixes) {
        Outcome outcome = search(rules, data, inquiry, rules.settings()::newBudget);
        boolean tolerates = rules.settings().onInconsistency() == Settings.OnInconsistency.WARN;
        if (!outcome.holds() && !outcome.inconsistencies().isEmpty() && !tolerates) {
            throw new RifException(RifException.Kind.INCONSISTENT, outcome.inconsistencies());
        }
        return explain(outcome, data, inquiry, prefixes)
                .with(inquiry.warnings())
                .with(outcome.doubts())
                .with(outcome.inconsistencies());
    }
}
