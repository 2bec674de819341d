package org.rifjena.benchmark;

import java.util.List;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Transaction;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.io.Location;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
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
        Settings.Builder settings = Settings.builder();
        settings.profile(workload.profile());
        Rulebase rules = Rulebase.load(List.of(Location.ofText("rules", workload.rules("rifps"))), settings.build());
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
