package org.rifjena.benchmark;

import org.rifjena.Rif;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Transaction;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.infgraph.RifReasoner;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.view.Feed;

/**
 * A workload that has been streamed into the indexed engine, with no graph beside it.
 *
 * @param triples those that were loaded, and the facts derived from them
 * @param seconds of inference alone
 */
record Materialised(IndexedEngine engine, long triples, double seconds) {
    static Materialised of(Workload workload, int size) {
        Rif.Builder builder = Rif.builder().profile(workload.profile()).rulesFromString(workload.rules("rifps"));
        Rulebase rules = ((RifReasoner) builder.build().reasoner()).rulebase();
        IndexedEngine engine = new IndexedEngine(
                rules.translation().program(), Runtime.getRuntime().availableProcessors());
        long[] loaded = {0};
        try (Transaction transaction = engine.begin()) {
            Feed feed = rules.view().feed(transaction);
            TripleSource.of(rules.imported()).send(feed::add);
            workload.generate(size, triple -> {
                loaded[0] += rules.view().needs(triple.getPredicate()) ? 1 : 0;
                feed.add(triple);
            });
            long start = System.nanoTime();
            transaction.infer(Budget.unlimited());
            double seconds = Timing.since(start);
            return new Materialised(engine, loaded[0] + transaction.commit().derivedCount(), seconds);
        }
    }
}
