package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.engine.Clauses.atom;
import static org.rifjena.engine.Clauses.commit;
import static org.rifjena.engine.Clauses.rule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.program.Not;
import org.rifjena.program.Program;

/** What the indexed engine does only where a table has thousands of rows. */
class LargeTablesTest {
    private static final int TERMS = 6000;

    /** The arguments of the facts that match a goal after a change, sorted, and with any repeats. */
    private static List<String> after(
            Engine engine, Collection<String> added, Collection<String> removed, String goal) {
        return Iter.asStream(commit(engine, added, removed).find(atom(goal)))
                .map(fact -> Clauses.words(fact.arguments()))
                .sorted()
                .toList();
    }

    private static List<String> edges(Random random, String predicate, int count) {
        return Stream.generate(() -> predicate + " n" + random.nextInt(TERMS) + " n" + random.nextInt(TERMS))
                .distinct()
                .limit(count)
                .toList();
    }

    /** The two ends of each path that has these predicates in turn. */
    private static List<String> paths(Collection<String> facts, String... predicates) {
        Map<String, List<String>> targets = facts.stream()
                .map(fact -> fact.split(" "))
                .collect(Collectors.groupingBy(
                        fact -> fact[0] + fact[1], Collectors.mapping(fact -> fact[2], Collectors.toList())));
        List<String> pairs = new ArrayList<>();
        for (int start = 0; start < TERMS; start++) {
            Stream<String> ends = Stream.of("n" + start);
            for (String predicate : predicates) {
                ends = ends.flatMap(term -> targets.getOrDefault(predicate + term, List.of()).stream());
            }
            String first = "n" + start + " ";
            ends.distinct().forEach(end -> pairs.add(first + end));
        }
        return pairs.stream().sorted().toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void manyNewRowsAtOneEndOfAChainMeetTheFewAtItsOther(int threads) {
        Random random = new Random(threads);
        Engine engine =
                new IndexedEngine(new Program(List.of(rule("r ?x ?w", "a ?x ?y", "b ?y ?z", "c ?z ?w"))), threads);
        List<String> facts = new ArrayList<>(edges(random, "a", 200));
        facts.addAll(edges(random, "b", 20_000));
        facts.addAll(edges(random, "c", 100));
        assertThat(after(engine, facts, List.of(), "r ?x ?w")).isEqualTo(paths(facts, "a", "b", "c"));

        List<String> removed = List.copyOf(facts.subList(190, 250));
        List<String> added = edges(random, "c", 20_000);
        facts.removeAll(removed);
        facts.addAll(added);
        assertThat(after(engine, added, removed, "r ?x ?w")).isNotEmpty().isEqualTo(paths(facts, "a", "b", "c"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aSmallTablePicksAmongManyNewRowsOnEitherSide(int threads) {
        Random random = new Random(threads);
        Engine engine = new IndexedEngine(
                new Program(List.of(
                        rule("r ?x ?w", "a ?x ?y", "b ?y ?z", "b ?z ?w"),
                        rule("s ?x ?w", "b ?x ?y", "a ?y ?z", "b ?z ?w"))),
                threads);
        List<String> all = edges(random, "b", 60_000);
        List<String> facts = new ArrayList<>();
        for (List<String> added :
                List.of(edges(random, "a", 300), all.subList(0, 30_000), all.subList(30_000, 60_000))) {
            facts.addAll(added);
            assertThat(after(engine, added, List.of(), "r ?x ?w")).isEqualTo(paths(facts, "a", "b", "b"));
            assertThat(after(engine, List.of(), List.of(), "s ?x ?w")).isEqualTo(paths(facts, "b", "a", "b"));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void rowsThatWereStoredWithoutALookAreNotStoredAgain(int threads) {
        Engine engine = new IndexedEngine(
                new Program(List.of(rule("r ?x ?y", "a ?x ?y"), rule("r ?x ?y", "b ?x ?y"))), threads);
        List<String> facts = edges(new Random(threads), "a", 10_000);
        List<String> copies = facts.stream().map(fact -> fact.replace('a', 'b')).toList();
        assertThat(after(engine, facts, List.of(), "r ?x ?y")).isEqualTo(paths(facts, "a"));
        assertThat(after(engine, copies, List.of(), "r ?x ?y")).isEqualTo(paths(facts, "a"));
        assertThat(after(engine, List.of(), facts, "r ?x ?y")).isEqualTo(paths(facts, "a"));
        assertThat(after(engine, List.of(), copies, "r ?x ?y")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aGameFollowsManyChangesAtOnce(int threads) {
        Engine engine =
                new IndexedEngine(new Program(List.of(rule("won ?x", "move ?x ?y", new Not(atom("won ?y"))))), threads);
        List<String> moves = edges(new Random(threads), "move", 30_000).stream()
                .filter(move -> position(move, 1) < position(move, 2))
                .toList();
        List<String> many = moves.subList(500, moves.size());
        List<String> some = moves.subList(0, 500);
        assertThat(after(engine, many, List.of(), "won ?x")).isEqualTo(won(many));
        assertThat(after(engine, some, List.of(), "won ?x")).isEqualTo(won(moves));
        assertThat(after(engine, List.of(), moves.subList(0, 1000), "won ?x"))
                .isEqualTo(won(moves.subList(1000, moves.size())));
    }

    private static int position(String move, int place) {
        return Integer.parseInt(move.split(" ")[place].substring(1));
    }

    /** By backward induction, since each move leads to a higher position. */
    private static List<String> won(List<String> moves) {
        BitSet won = new BitSet();
        moves.stream()
                .sorted(Comparator.comparing(move -> -position(move, 1)))
                .filter(move -> !won.get(position(move, 2)))
                .forEachOrdered(move -> won.set(position(move, 1)));
        return won.stream().mapToObj(position -> "n" + position).sorted().toList();
    }

    @Test
    void aNegationTellsItsConstantFromTheRareOthers() {
        Engine engine = new IndexedEngine(new Program(List.of(rule("r ?x", "a ?x", new Not(atom("b ?x common"))))), 1);
        List<String> all = IntStream.range(0, TERMS).mapToObj(i -> "a n" + i).toList();
        assertThat(after(engine, all, List.of(), "r ?x")).hasSize(TERMS);
        List<String> marks = IntStream.range(0, TERMS)
                .mapToObj(i -> "b n" + i + (i == 3 || i == 4000 ? " rare" : " common"))
                .toList();
        assertThat(after(engine, marks, List.of(), "r ?x")).containsExactly("n3", "n4000");
    }
}
