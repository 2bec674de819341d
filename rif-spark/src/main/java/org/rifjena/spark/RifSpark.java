package org.rifjena.spark;

import java.util.List;
import org.apache.jena.sparql.core.Quad;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SparkCode;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.reasoning.Rulebase;

/**
 * Runs rules on Apache Spark. Triples are rows with the string columns {@code subject}, {@code predicate} and
 * {@code object}, each a term as N-Triples writes it.
 */
public final class RifSpark {
    /** Hears what a run finds on its way. */
    @FunctionalInterface
    public interface Listener {
        /** A warning. */
        void message(Diagnostic message);

        /** A round has ended. The facts include those of relations that RDF does not show. */
        default void round(int number, long newFacts, long derivedFacts) {}
    }

    private RifSpark() {}

    /**
     * The triples that follow and were not asserted, each once. All the work is done before this returns, and the result
     * is a checkpoint, so the session needs a folder for those.
     *
     * @throws RifException for what Spark does not run, a bad row, a limit or an inconsistency
     */
    public static Dataset<Row> infer(RuleSet rules, Dataset<Row> triples, Listener listener) {
        return infer(rules, triples, listener, Thresholds.DEFAULT);
    }

    static Dataset<Row> infer(RuleSet rules, Dataset<Row> triples, Listener listener, Thresholds thresholds) {
        Unsupported.check(rulebase(rules));
        SparkSession session = triples.sparkSession();
        if (session.sparkContext().getCheckpointDir().isEmpty()) {
            throw new RifException(SparkCode.NO_CHECKPOINT_FOLDER.at(Span.NONE));
        }
        JavaRDD<Quad> data = TripleRows.parse(triples);
        Dataset<Row> repeatable = TripleRows.withOwnBlanks(triples);
        return new SparkRun(session, data, data.getNumPartitions(), thresholds, listener)
                .run(rulebase(rules), List.of(), (all, conclusions) -> {
                    Dataset<Row> rows = TripleRows.of(conclusions, session);
                    return (repeatable.isEmpty() ? rows : rows.except(repeatable)).checkpoint();
                });
    }

    static Rulebase rulebase(RuleSet rules) {
        return ((RifReasoner) rules.reasoner()).rulebase();
    }
}
