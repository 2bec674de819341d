package org.rifjena.reasoning;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.StableCode;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Snapshot;
import org.rifjena.stable.StableEngine;
import org.rifjena.stable.StableModels;

/** Rules and data that have been grounded, and whose stable models can be counted or listed. */
public final class ModelSearch {
    private final StableModels models;
    private final Function<Snapshot, Materialisation> shown;

    /** @param budgets asked once the data has been read, for the grounding and the search together */
    public ModelSearch(Rulebase rules, TripleSource data, Supplier<Budget> budgets) {
        try (Loading loaded = data.load(rules, all -> Loading.of(all).surveying(), Loading::close)) {
            if (!(loaded.transaction() instanceof StableEngine.Change change)) {
                throw new RifException(StableCode.NOT_STABLE.at(Span.NONE));
            }
            loaded.addNamed(data);
            this.models = change.ground(budgets.get());
            this.shown = model -> new Materialisation(loaded.rules(), loaded.engine(), model, loaded::survey, Map.of());
        }
    }

    /** What holds before any choice is made. If it is inconsistent, there is no model. */
    public Materialisation certain() {
        return shown.apply(models.certain());
    }

    public long count() {
        return models.count();
    }

    /** Closing the stream ends the search. */
    public Stream<Materialisation> models() {
        return models.stream().map(shown);
    }
}
