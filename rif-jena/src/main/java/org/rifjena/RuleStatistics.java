package org.rifjena;

import java.time.Duration;
import java.util.List;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.RuleCost;
import org.rifjena.program.Origin;
import org.rifjena.program.SpellingRows;
import org.rifjena.reasoning.Statistics;

/** The work that each rule has done. Immutable. */
public final class RuleStatistics {
    /** Who wrote a rule. */
    public enum Author {
        USER,
        /** It is a rule of an entailment profile. */
        PROFILE,
        /** It is part of the meaning of RIF itself. */
        AXIOM
    }

    /**
     * The work of one rule.
     *
     * @param id its identifier as its author wrote it, or empty
     * @param firings how often its condition was met
     * @param newFacts how many of those firings gave a fact that was not known
     */
    public record Entry(String id, Span span, Author author, Duration time, long firings, long newFacts) {}

    private final List<RuleCost> costs;

    RuleStatistics(List<RuleCost> costs) {
        this.costs = costs;
    }

    /** Costliest first, with the rules that never fired. */
    public List<Entry> entries() {
        return costs.stream()
                .filter(cost -> cost.firings() > 0 || !cost.origin().equals(SpellingRows.ORIGIN))
                .filter(cost -> !cost.origin().equals(RuleCost.REST))
                .map(RuleStatistics::entry)
                .toList();
    }

    private static Entry entry(RuleCost cost) {
        Origin rule = cost.origin();
        Author author = Author.valueOf(rule.kind().name());
        return new Entry(
                rule.id(), rule.span(), author, Duration.ofNanos(cost.nanos()), cost.firings(), cost.newFacts());
    }

    /** A table for a person, which also has the time that is no rule's, and the total. */
    @Override
    public String toString() {
        return Statistics.table(costs);
    }
}
