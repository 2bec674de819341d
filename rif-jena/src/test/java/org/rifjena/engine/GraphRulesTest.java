package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.rifjena.engine.Clauses.atom;
import static org.rifjena.engine.Clauses.found;
import static org.rifjena.engine.Clauses.rule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.diagnostic.RifException;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.program.Program;

/** Rules that the indexed engine evaluates by searching a graph, and near misses of those. */
class GraphRulesTest {
    private static final List<String> PREDICATES = List.of("p", "a", "b");

    /** A rule is its head and its atoms, each a predicate and two variables of one letter: {@code pxz axy pyz}. */
    private static IndexedEngine engine(String rule, int threads) {
        List<String> atoms = List.of(rule.split(" ")).stream()
                .map(it -> it.charAt(0) + " ?" + it.charAt(1) + " ?" + it.charAt(2))
                .toList();
        return new IndexedEngine(
                new Program(List.of(
                        rule(atoms.get(0), atoms.subList(1, atoms.size()).toArray()))),
                threads);
    }

    private static Snapshot commit(Engine engine, Iterable<String> added, Iterable<String> removed, Budget budget) {
        try (Transaction transaction = engine.begin()) {
            removed.forEach(fact -> transaction.remove(atom(fact)));
            added.forEach(fact -> transaction.add(atom(fact)));
            transaction.infer(budget);
            return transaction.commit();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "pxz axy pyz, true",
        "pxz pxy ayz, true",
        "pxz ayx pyz, true",
        "pxz azy pxy, true",
        "pxz pxy pyz, true",
        "pxy axu puv ayv, true",
        "pxy aux puv bvy, true",
        "pxy bvy axu puv, true",
        "pxy axu pvu ayv, false",
        "pxz axy pzy, false",
        "pxy axy pyx, false",
        "pxy axy pxy, false",
        "pxy axy pyx byx, false",
        "pxz axy pyz bxy, false",
        "pxz axy pyz bzz, false",
        "pxz pyx pyz, false",
        "pxz axy byz, false",
        "pxz ayx bzy, false",
        "pxz bzy axy, false",
        "pxz axy azy, false",
        "pxz axy bxz, false",
        "pxz axy bwz, false",
        "pxz bxw pxy pyz, true",
        "pxz pxy pyz bzw, true",
        "pxz bxz pxy pyz, false",
        "pxz bxw pxy pyz azv, false",
        "pxy pxu puv pvy, false",
        "pxy axu puu ayu, false"
    })
    void everyStateIsThatOfANaiveEvaluationAndEachFactComesAfterItsGrounds(String rule, boolean needsSearch) {
        int searches = 0;
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed * 31L + rule.hashCode());
            Engine engine = engine(rule, 2);
            Set<String> asserted = new HashSet<>();
            for (int step = 0; step < 5; step++) {
                List<String> removed = asserted.stream()
                        .sorted()
                        .filter(fact -> random.nextInt(8) == 0)
                        .toList();
                removed.forEach(asserted::remove);
                List<String> added = edges(random, seed % 3, step % 2 == 0 ? 20 : 2).stream()
                        .filter(asserted::add)
                        .toList();
                searches += step == 0 && startsWithASearch(rule, added) ? 1 : 0;
                Snapshot snapshot = commit(engine, added, removed, Budget.unlimited());
                Set<String> all = new HashSet<>(asserted);
                while (all.addAll(consequences(rule, all, fact -> true))) {
                    assertThat(all).hasSizeLessThan(300);
                }
                assertThat(facts(snapshot)).as("seed %d, step %d", seed, step).isEqualTo(all);
                assertRanked(rule, snapshot, all, asserted);
            }
        }
        assertThat(searches).as("seeds with a search").isGreaterThanOrEqualTo(needsSearch ? 5 : 0);
    }

    /** With no room for facts, inference fails in the code that finds the first one. */
    private static boolean startsWithASearch(String rule, List<String> facts) {
        Throwable limit = catchThrowable(() -> commit(engine(rule, 1), facts, List.of(), new Budget(0, null)));
        return limit instanceof RifException
                && Stream.of(limit.getStackTrace())
                        .anyMatch(call -> call.getClassName().contains(".indexed.graph."));
    }

    /** So many of the predicates {@code a} and {@code b} have no cycle. */
    private static List<String> edges(Random random, int acyclic, int count) {
        List<String> edges = new ArrayList<>();
        while (edges.size() < count) {
            int predicate = random.nextInt(3);
            int from = random.nextInt(9);
            int to = random.nextInt(9);
            if (predicate < 3 - acyclic || from > to) {
                edges.add(PREDICATES.get(predicate) + " n" + from + " n" + to);
            }
        }
        return edges;
    }

    private static Set<String> facts(Snapshot snapshot) {
        Set<String> facts = PREDICATES.stream()
                .flatMap(name -> found(snapshot, name + " ?x ?y").stream().map(pair -> name + " " + pair))
                .collect(Collectors.toSet());
        assertThat(Iter.count(snapshot.find(atom("p ?x ?y"))))
                .as("each fact once")
                .isEqualTo(found(snapshot, "p ?x ?y").size());
        return facts;
    }

    private static void assertRanked(String rule, Snapshot snapshot, Set<String> all, Set<String> asserted) {
        Map<String, Long> ranks = all.stream().collect(Collectors.toMap(it -> it, it -> snapshot.rank(atom(it))));
        all.stream()
                .filter(fact -> !asserted.contains(fact))
                .collect(Collectors.groupingBy(ranks::get))
                .forEach((rank, facts) -> assertThat(consequences(rule, all, ground -> ranks.get(ground) < rank))
                        .as("what follows from the facts below rank %d", rank)
                        .containsAll(facts));
    }

    private static Set<String> consequences(String rule, Set<String> facts, Predicate<String> usable) {
        List<String[]> rows =
                facts.stream().filter(usable).map(it -> it.split(" ")).toList();
        String[] atoms = rule.split(" ");
        Set<Map<Character, String>> bindings = Set.of(Map.of());
        for (int i = 1; i < atoms.length; i++) {
            Set<Map<Character, String>> longer = new HashSet<>();
            for (Map<Character, String> binding : bindings) {
                for (String[] row : rows) {
                    if (row[0].charAt(0) == atoms[i].charAt(0)
                            && row[1].equals(binding.getOrDefault(atoms[i].charAt(1), row[1]))) {
                        Map<Character, String> next = new HashMap<>(binding);
                        next.put(atoms[i].charAt(1), row[1]);
                        if (row[2].equals(next.computeIfAbsent(atoms[i].charAt(2), free -> row[2]))) {
                            longer.add(next);
                        }
                    }
                }
            }
            bindings = longer;
        }
        return bindings.stream()
                .map(it -> "p " + it.get(rule.charAt(1)) + " " + it.get(rule.charAt(2)))
                .collect(Collectors.toSet());
    }

    private static List<String> rings(int count, int length) {
        return IntStream.range(0, count * length)
                .mapToObj(i -> "p n" + i + " n" + (i - i % length + (i + 1) % length))
                .toList();
    }

    @Test
    void threadsChangeNeitherThePairsNorTheirOrder() {
        List<List<List<Node>>> results = IntStream.of(1, 3)
                .mapToObj(threads ->
                        commit(engine("pxz pxy pyz", threads), rings(150, 20), List.of(), Budget.unlimited()))
                .map(snapshot -> Iter.toList(Iter.map(snapshot.find(atom("p ?x ?y")), it -> it.arguments())))
                .toList();
        assertThat(results.get(0)).hasSize(150 * 20 * 20);
        assertThat(results.get(0).equals(results.get(1))).isTrue();
    }

    /** The pairs of the larger ring are written in several shares. */
    @ParameterizedTest
    @CsvSource({"12, 1", "400, 1", "400, 3"})
    void aPairRanksByItsDistanceWhateverItsKeySoThatProofsAreShort(int length, int threads) {
        Snapshot ring = commit(engine("pxz pxy pyz", threads), rings(1, length), List.of(), Budget.unlimited());
        long nearest = ring.rank(atom("p n0 n2"));
        for (int from = 0; from < length; from++) {
            for (int distance = 2; distance <= length; distance += length / 12) {
                assertThat(ring.rank(atom("p n" + from + " n" + (from + distance) % length)))
                        .isEqualTo(nearest + distance - 2);
            }
        }
    }

    @Test
    void theLimitOfFactsStopsASearchLongBeforeItsEndAndLosesNothing() {
        Engine engine = engine("pxz pxy pyz", 2);
        commit(engine, List.of("p x y", "p y z"), List.of(), Budget.unlimited());
        // The whole closure, of 2,500 million pairs, would not fit in the heap.
        assertThatThrownBy(() -> commit(engine, rings(1, 50_000), List.of(), new Budget(100_000, null)))
                .isInstanceOf(RifException.class)
                .hasMessageContaining("FACT_LIMIT");
        assertThat(found(commit(engine, List.of("p z w"), List.of(), Budget.unlimited()), "p x ?y"))
                .containsExactlyInAnyOrder("x y", "x z", "x w");
    }

    @Test
    void anEqualityThatMakesTheEdgesRecursiveIsFollowed() {
        Engine engine =
                new IndexedEngine(new Program(List.of(rule("[ ?x p ?z", "[ ?y a ?x", "[ ?y p ?z"), rule("= a p"))), 1);
        Snapshot snapshot = commit(engine, List.of("[ m a n", "[ m p o"), List.of(), Budget.unlimited());
        assertThat(found(snapshot, "[ ?x p ?y")).containsExactlyInAnyOrder("m n", "m o", "n n", "n o", "o n", "o o");
    }
}
