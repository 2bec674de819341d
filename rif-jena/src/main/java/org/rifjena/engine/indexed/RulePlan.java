package org.rifjena.engine.indexed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.indexed.join.Tally;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;

/** What the engine knows of a program whatever the data: its facts, its rules in order, and what they have cost. */
final class RulePlan {
    private final List<Clause> facts = new ArrayList<>();
    private final List<List<Clause>> components;
    private final IdentityHashMap<Clause, Integer> positions = new IdentityHashMap<>();
    private final Map<Origin, Tally> tallies = new LinkedHashMap<>();

    RulePlan(Program program) {
        List<Clause> rules = new ArrayList<>();
        for (int position = 0; position < program.clauses().size(); position++) {
            Clause clause = program.clauses().get(position);
            positions.putIfAbsent(clause, position);
            if (clause.body().isEmpty()) {
                facts.add(clause);
            } else {
                rules.add(clause);
                tallies.computeIfAbsent(clause.origin(), origin -> new Tally());
            }
        }
        components = RuleOrder.components(rules);
    }

    List<Clause> facts() {
        return facts;
    }

    List<List<Clause>> components() {
        return components;
    }

    int position(Clause clause) {
        return Objects.requireNonNull(positions.get(clause));
    }

    Tally tally(Clause rule) {
        return Objects.requireNonNull(tallies.get(rule.origin()));
    }

    List<RuleCost> costs() {
        return tallies.entrySet().stream()
                .map(entry -> entry.getValue().cost(entry.getKey()))
                .sorted(Comparator.comparingLong(RuleCost::nanos).reversed())
                .toList();
    }
}
