package org.rifjena.spark;

import java.util.Comparator;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SparkCode;
import org.rifjena.engine.SchemaEdges;
import org.rifjena.engine.Stratification;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;

/** Refuses what Spark does not run. */
final class Unsupported {
    private Unsupported() {}

    static RifException of(Span at, String what) {
        return new RifException(SparkCode.NOT_ON_SPARK.at(at, what));
    }

    /** Throws all that the rules and their settings alone can tell. */
    static void check(Rulebase rules) {
        Settings settings = rules.settings();
        if (rules.isStable()) {
            throw of(Span.NONE, "the stable semantics");
        } else if (!settings.externals().modes().isEmpty()) {
            throw new RifException(SparkCode.NOT_ON_SPARK
                    .at(Span.NONE, "externals that are given to the builder")
                    .withHint("put an ExternalsProvider on the class path of the driver and the executors"));
        } else if (settings.conclusions() == Settings.Listed.RULES) {
            throw of(Span.NONE, "the choice of only the conclusions of your own rules");
        } else if (!settings.only().isEmpty()) {
            throw of(Span.NONE, "the setting only");
        } else if (settings.graphs().isApart() || !settings.graphs().includes(Quad.defaultGraphIRI)) {
            throw of(Span.NONE, "a choice of graphs other than the default graph or the union");
        }
        rules.requireRunnable();
        Program program = rules.translation().program();
        requireNoCycle(program, Stratification.of(program, SchemaEdges.given(SchemaEdges.of(program)), term -> term));
    }

    /**
     * A term is canonical if its fact has no other spelling. That negation may be on a cycle, but a spelling comes with its
     * fact, and {@link Rounds} would notice one that came later.
     */
    static void requireNoCycle(Program program, Stratification strata) {
        strata.cycles().keySet().stream()
                .map(program.clauses()::get)
                .filter(clause -> !clause.negated().stream().allMatch(atom -> atom.is(Relation.Role.SPELLING)))
                .min(Comparator.comparing(clause -> clause.origin().kind()))
                .ifPresent(clause -> {
                    throw of(
                            clause.origin().span(),
                            "a cycle through " + (clause.aggregation().isPresent() ? "an aggregate" : "Naf")
                                    + ", which " + clause.origin().describe() + " is on");
                });
    }
}
