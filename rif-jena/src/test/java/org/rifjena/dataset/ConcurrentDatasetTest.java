package org.rifjena.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.dataset.Fixtures.ANCESTORS;
import static org.rifjena.dataset.Fixtures.ask;
import static org.rifjena.dataset.Fixtures.update;
import static org.rifjena.dataset.Fixtures.values;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.rules;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.external.Externals;

/** Readers beside a writer, on TDB2 on disk. */
@Timeout(120)
class ConcurrentDatasetTest {
    private static final int READERS = 4;
    private static final int COMMITS = 30;
    private static final int WINDOW = 6;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private DatasetGraph base;

    @BeforeEach
    void connect(@TempDir Path folder) {
        base = DatabaseMgr.connectDatasetGraph(folder.toString());
    }

    @AfterEach
    void release() {
        threads.shutdownNow();
        TDBInternal.expel(base);
    }

    /** Each commit moves a chain along by one link, so conclusions of any other commit start or end elsewhere. */
    @Test
    void readersSeeDataAndConclusionsOfOneCommit() throws Exception {
        DatasetGraph dataset = rules(ANCESTORS).ruleSet().dataset(base);
        Future<?> writer = threads.submit(() -> {
            for (int i = 0; i < COMMITS; i++) {
                update(dataset, "INSERT DATA {" + link(i) + "}; DELETE DATA {" + link(i - WINDOW) + "}");
                dataset.begin(TxnType.WRITE);
                update(dataset, "INSERT DATA { :n" + i + " :parent :undone }");
                assertThat(ask(dataset, "?x :anc :undone")).isTrue();
                dataset.abort();
                dataset.end();
                if (i == COMMITS / 2) {
                    DatabaseMgr.compact(base, true);
                }
            }
        });
        List<Future<Set<List<String>>>> readers = new ArrayList<>();
        for (int i = 0; i < READERS; i++) {
            readers.add(threads.submit(() -> {
                Set<List<String>> seen = new HashSet<>();
                while (!writer.isDone()) {
                    Txn.executeRead(dataset, () -> {
                        String pair = " ?y BIND(CONCAT(STR(?x), STR(?y)) AS ?v)";
                        List<String> expected = values(dataset, "?x :parent+" + pair);
                        assertThat(values(dataset, "?x :anc" + pair)).isEqualTo(expected);
                        seen.add(expected);
                    });
                }
                return seen;
            }));
        }
        writer.get();
        for (Future<Set<List<String>>> reader : readers) {
            assertThat(reader.get()).hasSizeGreaterThan(1);
        }
    }

    private static String link(int from) {
        return ":n" + from + " :parent :n" + (from + 1);
    }

    @Test
    void aReaderDoesNotWaitForInference() throws Exception {
        CompletableFuture<Void> inferring = new CompletableFuture<>();
        CompletableFuture<Void> mayFinish = new CompletableFuture<>();
        Externals slow = Externals.none().function(EX + "slow", 1, arguments -> {
            inferring.complete(null);
            mayFinish.join();
            return arguments.get(0);
        });
        DatasetGraph dataset = rules("Forall ?x ?v (?x[ex:q -> External(ex:slow(?v))] :- ?x[ex:p -> ?v])")
                .with(options -> options.externals(slow))
                .ruleSet()
                .dataset(base);
        Future<?> writer = threads.submit(() -> update(dataset, "INSERT DATA { :a :p 1 }"));
        inferring.get();
        assertThat(ask(dataset, "?s ?p ?o")).isFalse();
        mayFinish.complete(null);
        writer.get();
        assertThat(ask(dataset, ":a :q 1")).isTrue();
    }

    @Test
    void anAbandonedIteratorAndACancelledQueryAffectNothing() {
        DatasetGraph dataset = rules(ANCESTORS).ruleSet().dataset(base);
        update(dataset, "INSERT DATA { :a :parent :b . :b :parent :c }");
        for (TxnType type : List.of(TxnType.READ, TxnType.WRITE)) {
            Txn.exec(dataset, type, () -> {
                assertThat(dataset.find().next()).isNotNull();
                QueryExec query = QueryExec.dataset(dataset)
                        .query("SELECT * { ?a ?b ?c . ?d ?e ?f }")
                        .build();
                RowSet rows = query.select();
                rows.next();
                query.abort();
                assertThatThrownBy(rows::materialize).isInstanceOf(QueryCancelledException.class);
            });
        }
        update(dataset, "DELETE DATA { :b :parent :c }; INSERT DATA { :b :parent :d }");
        assertThat(values(dataset, ":a :anc ?v")).containsExactly("b", "d");
    }
}
