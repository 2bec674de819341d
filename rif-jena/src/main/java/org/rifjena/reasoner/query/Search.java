package org.rifjena.reasoner.query;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.Transaction;
import org.rifjena.reasoner.Facts;
import org.rifjena.reasoner.Rulebase;
import org.rifjena.reasoner.profile.Survey;
import org.rifjena.reasoner.view.RdfView;
import org.rifjena.translate.Translation;

/**
 * Answers an inquiry, in an engine of its own. A closed goal that meets a limit is in doubt. An open one throws a
 * {@link RifException} if a limit or a rule that holds for too many values keeps its answers from being whole.
 */
public final class Search {
    private Search() {}

    /**
     * Derives what the goal needs from the data, which is read once, or twice if it brings in more rules or graphs.
     *
     * @param budgets asked once the data has been read
     */
    public static Outcome fromScratch(Rulebase given, Facts data, Inquiry inquiry, Supplier<Budget> budgets) {
        Rulebase rules = given;
        for (boolean first = true; ; first = false) {
            Translation translation = inquiry.translate(rules);
            Engine engine = rules.settings().newEngine(translation.program());
            try (Transaction transaction = engine.begin()) {
                Consumer<Triple> feed =
                        new RdfView(translation.program(), false, rules.combination()::sees).feed(transaction)::add;
                Facts.of(rules.imported()).send(feed);
                Survey survey = new Survey(rules.combination());
                if (first) {
                    rules = data.steer(given, feed.andThen(survey));
                    if (!rules.equals(given)) {
                        continue;
                    }
                } else {
                    data.send(feed.andThen(survey));
                }
                Trial trial = new Trial(rules, inquiry, translation, () -> survey);
                trial.warnings.addAll(survey.warnings());
                trial.run(transaction, budgets.get());
                return trial.outcome(engine.statistics());
            }
        }
    }
}
