package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.engine.Clauses.atom;
import static org.rifjena.engine.Clauses.call;
import static org.rifjena.engine.Clauses.found;
import static org.rifjena.engine.Clauses.rule;
import static org.rifjena.engine.Clauses.successor;
import static org.rifjena.engine.Clauses.term;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.engine.jena.JenaEngine;
import org.rifjena.program.Clause;
import org.rifjena.program.Program;

/** What the indexed engine promises beyond right answers on small inputs: its order, its work and its memory. */
class IndexedWorkTest {
    private static IndexedEngine engine(int threads, Clause... clauses) {
        return new IndexedEngine(new Program(List.of(clauses)), threads);
    }

    private static Snapshot commit(Engine engine, Consumer<Transaction> change) {
        try (Transaction transaction = engine.begin()) {
            change.accept(transaction);
            transaction.infer(Budget.unlimited());
            return transaction.commit();
        }
    }

    private static Snapshot load(Engine engine, int count, IntFunction<String> fact) {
        return commit(engine, change -> IntStream.range(0, count).forEach(i -> change.add(atom(fact.apply(i)))));
    }

    private static List<Triple> conclusions(Snapshot snapshot) {
        return Iter.toList(snapshot.conclusions(Node.ANY, Node.ANY, Node.ANY));
    }

    private static long firings(Engine engine) {
        return engine.statistics().stream().mapToLong(RuleCost::firings).sum();
    }

    @Test
    void threadsChangeNeitherFactsNorTheirOrderNorWarnings() {
        Clause[] rules = {
            rule("[ ?x two ?z", "[ ?x e ?y", "[ ?y e ?z"),
            rule("[ ?x joined ?z", "[ two counts yes", "[ ?x e ?y", "[ ?y e ?z"),
            rule("[ ?x ?y ?x", "[ ?x e ?y", "[ ?y e ?x"),
            rule("[ ?x next ?n", "[ ?x ?p ?y", "[ ?p counts yes", successor("?y ?n")),
            rule("[ two counts yes"),
            rule("[ ?x triangle ?y", "[ ?x e ?y", "[ ?y e ?z", "[ ?z e ?x")
        };
        List<Snapshot> results = IntStream.of(1, 2, 5)
                .mapToObj(threads -> {
                    Random random = new Random(7);
                    IntFunction<String> name = n -> n % 10 == 0 ? "n" + n : Integer.toString(n);
                    return load(
                            engine(threads, rules),
                            12_000,
                            i -> "[ " + name.apply(random.nextInt(3000)) + " e " + name.apply(random.nextInt(3000)));
                })
                .toList();
        assertThat(conclusions(results.get(0))).hasSizeGreaterThan(50_000);
        assertThat(results.get(0).warnings()).hasSize(1);
        for (Snapshot other : results.subList(1, 3)) {
            assertThat(conclusions(other).equals(conclusions(results.get(0)))).isTrue();
            assertThat(other.warnings()).isEqualTo(results.get(0).warnings());
        }
    }

    @Test
    void aChunkThatOutgrowsItsBatchKeepsItsPlaceInTheOrder() {
        // The first rows of the scan each meet many of the other table. Without its first atom the rule would be a
        // search.
        IntFunction<String> fact = i -> i < 5000
                ? "[ n" + i + " e " + (i < 500 ? "hub" : "leaf" + i)
                : "[ " + (i < 6000 ? "hub" : "stray" + i) + " f m" + i;
        List<List<Triple>> results = IntStream.of(1, 2)
                .mapToObj(threads ->
                        engine(threads, rule("joining"), rule("[ ?x two ?z", "joining", "[ ?x e ?y", "[ ?y f ?z")))
                .map(engine -> conclusions(load(engine, 11_000, fact)))
                .toList();
        assertThat(results.get(0)).hasSize(500 * 1000);
        assertThat(results.get(0).equals(results.get(1))).isTrue();
    }

    @Test
    void aLargeTableIsReadInItsOrderWhereASmallOneMeetsMostOfIt() {
        Engine engine = engine(2, rule("[ ?x costs ?c", "[ ?p price ?c", "[ ?x item ?p"));
        Snapshot priced =
                load(engine, 6006, i -> i < 6000 ? "[ n" + i + " item p" + i % 8 : "[ p" + (i - 6000) + " price " + i);
        assertThat(conclusions(priced))
                .isEqualTo(IntStream.range(0, 6000)
                        .filter(i -> i % 8 < 6)
                        .mapToObj(i -> Triple.create(term("n" + i), term("costs"), term("" + (6000 + i % 8))))
                        .toList());
    }

    @Test
    void aLargeTableThatOnlyHasToHaveAMatchIsNotGoneThrough() {
        Engine engine = engine(2, rule("busy ?p", "[ ?p worksFor ?c", "[ ?c sells ?x", "[ ?x storedIn ?w"));
        IntFunction<String> fact = i -> i < 500
                ? "[ n" + i + " worksFor c" + i % 2
                : i < 5500 ? "[ c" + i % 2 + " sells x" + i : "[ x" + (i - 5000) + " storedIn w";
        assertThat(load(engine, 10_500, fact).derivedCount()).isEqualTo(500);
        assertThat(firings(engine)).isEqualTo(500);
    }

    @Test
    void rowsThatWereAppendedUnhashedAreFoundByEachLaterReaderAndWriter() {
        Engine engine = engine(1, rule("[ ?x q ?y", "[ ?x p ?y"));
        Snapshot first = load(engine, 100, i -> "[ n" + i + " p m");
        Snapshot second = load(engine, 100, i -> "[ n" + (100 + i) + " p m");
        assertThat(found(first, "[ n99 q m")).hasSize(1);
        Snapshot third = load(engine, 300, i -> "[ n" + i + " p m");
        assertThat(List.of(first, second, third))
                .map(it -> it.assertions(atom("[ n150 p m")) + " "
                        + found(it, "[ n150 q m").size() + " " + it.derivedCount())
                .containsExactly("0 0 100", "1 1 200", "2 1 300");
    }

    @Test
    void trianglesAmongHubsAreThoseOfTheStockEngine() {
        Program program = new Program(List.of(rule("[ ?x t ?y", "[ ?x e ?y", "[ ?y e ?z", "[ ?z e ?x")));
        Random random = new Random(3);
        List<String> edges = IntStream.range(0, 600)
                .mapToObj(i -> "[ n" + random.nextInt(1 + random.nextInt(80)) + " e n" + random.nextInt(80))
                .toList();
        assertThat(conclusions(load(new IndexedEngine(program, 1), edges.size(), edges::get)))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(
                        conclusions(load(new JenaEngine(program), edges.size(), edges::get)));
    }

    @Test
    void aDoublyRecursiveRuleFiresOnceForEachPairOfAChain() {
        Engine engine = engine(1, rule("[ ?x p ?z", "[ ?x p ?y", "[ ?y p ?z"));
        Snapshot closure = load(engine, 200, i -> "[ n" + i + " p n" + (i + 1));
        assertThat(closure.derivedCount()).isEqualTo(201 * 200 / 2 - 200);
        assertThat(firings(engine)).isEqualTo(closure.derivedCount());
    }

    @ParameterizedTest
    @ValueSource(strings = {"?x", "?z"})
    void soItDoesWhereDemandGuardsOneEnd(String end) {
        Engine engine = engine(1, rule("[ ?x p ?z", "wanted " + end, "[ ?x p ?y", "[ ?y p ?z"));
        Snapshot closure = load(engine, 401, i -> i < 200 ? "[ n" + i + " p n" + (i + 1) : "wanted n" + (i - 200));
        assertThat(closure.derivedCount()).isEqualTo(201 * 200 / 2 - 200);
        assertThat(firings(engine)).isEqualTo(closure.derivedCount());
    }

    @Test
    void aSharedKeyMergesAGroupWithoutVisitingItsPairs() {
        Engine engine = engine(2, rule("= ?a ?b", "[ ?a key ?k", "[ ?b key ?k"));
        Snapshot merged = load(engine, 5000, i -> "[ n" + i + " key k");
        assertThat(merged.names(term("n0"))).hasSize(5000);
        assertThat(firings(engine)).isLessThan(3 * 5000);
    }

    @Test
    void aDeletionSparesWhatStillHasGrounds() {
        Engine engine = engine(1, rule("used ?p", "[ ?s ?p ?o"), rule("seen ?s ?o", "used ?p", "[ ?s ?p ?o"));
        load(engine, 1000, i -> "[ n" + i + " p m" + i);
        long before = firings(engine);
        Snapshot after = commit(engine, change -> change.remove(atom("[ n7 p m7")));
        assertThat(found(after, "seen ?s ?o")).hasSize(999).doesNotContain("n7 m7");
        assertThat(firings(engine)).isEqualTo(before);
    }

    @Test
    void aDeletionBesideAnEqualityDerivesNothingAgain() {
        Engine engine = engine(1, rule("= ?a ?b", "[ ?a same ?b"), rule("named ?x", "[ ?x name ?n"));
        load(engine, 100, i -> i == 0 ? "[ n1 same n2" : "[ n" + i + " name m" + i);
        long before = firings(engine);
        Snapshot after = commit(engine, change -> change.remove(atom("[ n1 name m1")));
        assertThat(found(after, "named n1")).hasSize(1);
        assertThat(firings(engine)).isEqualTo(before);
    }

    @Test
    void removedRowsAreGivenBack() {
        IndexedEngine engine = engine(1, rule("[ ?y q ?x", "[ ?x p ?y"));
        long largest = 0;
        for (int batch = 0; batch < 200; batch++) {
            String prefix = "[ b" + batch + " p n";
            load(engine, 1000, i -> prefix + i);
            commit(engine, change -> IntStream.range(0, 1000).forEach(i -> change.remove(atom(prefix + i))));
            largest = Math.max(largest, engine.tableBytes());
        }
        // All 400,000 rows would take 12 bytes each at the very least.
        assertThat(largest).isLessThan(400_000 * 12 / 2);
    }

    @Test
    void endlessAnswersOfOneCallReachTheLimitOfFacts() {
        Engine engine = engine(1, rule("n ?n", call("naturals", "0 ?n", (tuple, context, answers) -> {
            for (int n = 0; n >= 0; n++) {
                tuple[1] = term(Integer.toString(n));
                answers.accept(tuple);
            }
        })));
        try (Transaction transaction = engine.begin()) {
            assertThatThrownBy(() -> transaction.infer(new Budget(1000, null)))
                    .isInstanceOf(RifException.class)
                    .hasMessageContaining("FACT_LIMIT");
        }
    }

    @Test
    void readersSeeWholeCommitsWhileTablesGrowAndRollBack() {
        Engine engine = engine(2, rule("[ ?y q ?x", "[ ?x p ?y"));
        AtomicBoolean writing = new AtomicBoolean(true);
        CompletableFuture<Void> reader = CompletableFuture.runAsync(() -> {
            do {
                Snapshot snapshot = engine.snapshot();
                long asserted = Iter.count(snapshot.find(atom("[ hub p ?y")));
                assertThat(asserted % 10).isZero();
                assertThat(Iter.count(snapshot.find(atom("[ ?y q hub")))).isEqualTo(asserted);
            } while (writing.get());
        });
        try {
            for (int step = 0; step < 1500; step++) {
                String prefix = "[ hub p n" + step + "_";
                try (Transaction aborted = engine.begin()) {
                    aborted.add(atom(prefix + "never"));
                    aborted.infer(Budget.unlimited());
                }
                load(engine, 10, i -> prefix + i);
            }
        } finally {
            writing.set(false);
        }
        reader.join();
        assertThat(engine.snapshot().derivedCount()).isEqualTo(15_000);
    }
}
