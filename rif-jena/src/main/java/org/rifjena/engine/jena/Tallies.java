package org.rifjena.engine.jena;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.program.Clause;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.SpellingRows;

/** What each source rule did in one inference. */
final class Tallies {
    /** The counts of one source rule. */
    static final class Tally {
        long nanos;
        long firings;
        long newFacts;
        private long outsideDomain;
        private String example = "";

        void outsideDomain(Supplier<String> latest) {
            if (outsideDomain++ == 0) {
                example = latest.get();
            }
        }
    }

    private final Map<Origin, Tally> byRule = new LinkedHashMap<>();
    private final List<Tally> byClause = new ArrayList<>();

    private final BitSet preparatory = new BitSet();

    Tallies(Program program) {
        Predicate<Clause> isPreparatory = program.preparatory();
        for (Clause clause : program.clauses()) {
            preparatory.set(byClause.size(), isPreparatory.test(clause));
            byClause.add(byRule.computeIfAbsent(clause.origin(), origin -> new Tally()));
        }
    }

    Tally of(ReteStage stage) {
        return byClause.get(stage.clause());
    }

    void count(ReteStage stage, boolean isNew) {
        if (!preparatory.get(stage.clause())) {
            of(stage).firings++;
            of(stage).newFacts += isNew ? 1 : 0;
        }
    }

    /** Every match is about to be found again, and a call that had no value may have one under the new names. */
    void restart() {
        for (Tally tally : byRule.values()) {
            tally.firings = 0;
            tally.outsideDomain = 0;
        }
    }

    List<RuleCost> costs() {
        List<RuleCost> costs = new ArrayList<>();
        byRule.forEach((rule, tally) -> costs.add(new RuleCost(rule, tally.nanos, tally.firings, tally.newFacts)));
        costs.removeIf(cost -> cost.origin().equals(SchemaEdges.ORIGIN));
        costs.sort(Comparator.comparingLong(RuleCost::nanos).reversed());
        return costs;
    }

    List<Diagnostic> warnings() {
        List<Diagnostic> warnings = new ArrayList<>();
        byRule.forEach((rule, tally) -> {
            if (tally.outsideDomain > 0 && !rule.equals(SpellingRows.ORIGIN)) {
                warnings.add(rule.about(EngineCode.OUTSIDE_DOMAIN, tally.outsideDomain, tally.example));
            }
        });
        return List.copyOf(warnings);
    }
}
