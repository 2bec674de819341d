package org.rifjena.engine.indexed;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.indexed.join.Tally;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;

/** The work of each source rule in one engine, over all its stores. */
final class RuleTallies {
    private final Map<Origin, Tally> tallies = new LinkedHashMap<>();

    RuleTallies(Program program) {
        program.clauses().stream()
                .filter(clause -> !clause.body().isEmpty())
                .forEach(clause -> tallies.computeIfAbsent(clause.origin(), origin -> new Tally()));
    }

    Tally of(RulePlan.Rule rule) {
        Tally own = tallies.get(rule.clause().origin());
        return own != null && rule.isCounted() ? own : new Tally(own);
    }

    List<RuleCost> costs() {
        return tallies.entrySet().stream()
                .map(entry -> entry.getValue().cost(entry.getKey()))
                .sorted(Comparator.comparingLong(RuleCost::nanos).reversed())
                .toList();
    }
}
