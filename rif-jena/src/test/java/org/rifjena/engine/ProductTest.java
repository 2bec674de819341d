package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.engine.Clauses.atom;
import static org.rifjena.engine.Clauses.call;
import static org.rifjena.engine.Clauses.commit;
import static org.rifjena.engine.Clauses.found;
import static org.rifjena.engine.Clauses.rule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.program.Atom;
import org.rifjena.program.Call;
import org.rifjena.program.Clause;
import org.rifjena.program.Not;
import org.rifjena.program.Program;

/** Joins that the indexed engine takes apart into products, or enters from their narrow side. */
class ProductTest {
    private static final int TERMS = 9;
    private static final int VARIABLES = 5;
    /** {@code p} is derived, {@code n} is negated, and {@code #} is a call that tells two terms apart. */
    private static final String PREDICATES = "pabtn#";

    private static Engine engine(int threads, Clause... clauses) {
        return new IndexedEngine(new Program(List.of(clauses)), threads);
    }

    private static Call counted(String arguments, AtomicLong calls) {
        int arity = arguments.split(" ").length;
        return call("counted", arguments, bound -> bound.cardinality() == arity, (tuple, context, answers) -> {
            calls.incrementAndGet();
            if (arity == 1 || !Objects.equals(tuple[0], tuple[1])) {
                answers.accept(tuple);
            }
        });
    }

    /** A goal is its predicate and its arguments: variables, or {@link #VARIABLES} for the constant 0. */
    private record Goal(char predicate, int... arguments) {
        Object compiled() {
            String terms = IntStream.of(arguments)
                    .mapToObj(it -> it == VARIABLES ? "n0" : "?v" + it)
                    .collect(Collectors.joining(" "));
            return predicate == '#'
                    ? counted(terms, new AtomicLong())
                    : predicate == 'n' ? new Not(atom("n " + terms)) : predicate + " " + terms;
        }

        /** A fact is a number with a decimal digit for its predicate, and one more than each term in the others. */
        int fact(int[] values) {
            int fact = 0;
            for (int argument : arguments) {
                fact = 10 * fact + values[argument] + 1;
            }
            return 1000 * PREDICATES.indexOf(predicate) + fact;
        }

        boolean holds(int[] values, BitSet facts) {
            return predicate == '#'
                    ? values[arguments[0]] != values[arguments[1]]
                    : facts.get(fact(values)) == (predicate != 'n');
        }

        @Override
        public String toString() {
            return predicate + Arrays.toString(arguments);
        }
    }

    private static String text(int fact) {
        return PREDICATES.charAt(fact / 1000)
                + Integer.toString(fact % 1000)
                        .chars()
                        .mapToObj(it -> " n" + (it - '1'))
                        .collect(Collectors.joining());
    }

    private static int arity(char predicate, int ofHead) {
        return predicate == 'p' ? ofHead : predicate == 't' ? 3 : 2;
    }

    /** The head, then the body. Half of the rules are recursions that keep the first argument. */
    private static List<Goal> randomRule(Random random, int arity) {
        List<Goal> goals = new ArrayList<>();
        boolean keeps = random.nextBoolean();
        if (keeps) {
            goals.add(new Goal('p', Arrays.copyOf(new int[] {0, 1, 2}, arity)));
            goals.add(random.nextBoolean() ? new Goal('a', 1, 3) : new Goal('t', 1, random.nextInt(2, 6), 3));
        }
        for (int i = keeps ? random.nextInt(2) : random.nextInt(2, 5); i > 0; i--) {
            char predicate = PREDICATES.charAt(random.nextInt(4));
            goals.add(new Goal(
                    predicate,
                    random.ints(0, VARIABLES + 1)
                            .distinct()
                            .limit(arity(predicate, arity))
                            .toArray()));
        }
        int[] bound = goals.stream()
                .flatMapToInt(it -> IntStream.of(it.arguments))
                .distinct()
                .toArray();
        for (int i = random.nextInt(3); i > 0; i--) {
            goals.add(new Goal(random.nextBoolean() ? 'n' : '#', pick(random, bound, 2)));
        }
        goals.add(
                0,
                new Goal(
                        'p',
                        keeps
                                ? Arrays.copyOf(new int[] {0, 3, bound[random.nextInt(2, 3 + arity - 2)]}, arity)
                                : pick(random, bound, arity)));
        return goals;
    }

    private static int[] pick(Random random, int[] among, int count) {
        IntStream places = random.ints(0, among.length);
        return (among.length < count ? places : places.distinct())
                .limit(count)
                .map(it -> among[it])
                .toArray();
    }

    /** Tries every assignment. Negation reads only what is asserted, and that is in every state. */
    private static BitSet consequences(List<Goal> rule, BitSet facts) {
        BitSet found = new BitSet();
        assign(rule, facts, new int[VARIABLES + 1], 0, found);
        return found;
    }

    private static void assign(List<Goal> rule, BitSet facts, int[] values, int variable, BitSet found) {
        if (variable == VARIABLES) {
            found.set(rule.get(0).fact(values));
            return;
        }
        List<Goal> due = rule.stream()
                .skip(1)
                .filter(goal -> IntStream.of(goal.arguments)
                                .map(it -> it % VARIABLES)
                                .max()
                                .orElseThrow()
                        == variable)
                .toList();
        for (values[variable] = 0; values[variable] < TERMS; values[variable]++) {
            boolean holds = true;
            for (Goal goal : due) {
                holds = holds && goal.holds(values, facts);
            }
            if (holds) {
                assign(rule, facts, values, variable + 1, found);
            }
        }
    }

    private static BitSet randomFacts(Random random, int arity, int count) {
        BitSet facts = new BitSet();
        for (int i = 0; i < count; i++) {
            char predicate = "ppabtttttn".charAt(random.nextInt(10));
            int[] places = IntStream.range(0, arity(predicate, arity)).toArray();
            facts.set(new Goal(predicate, places).fact(random.ints(3, 0, TERMS).toArray()));
        }
        return facts;
    }

    private static List<String> texts(BitSet facts) {
        return facts.stream().mapToObj(ProductTest::text).toList();
    }

    @Test
    void randomRulesGiveWhatEveryAssignmentGivesAndEachFactComesAfterItsGrounds() {
        for (int seed = 0; seed < Integer.getInteger("rif.seeds", 1) * 80; seed++) {
            Random random = new Random(seed * 7919L);
            int arity = 2 + seed % 2;
            List<Goal> rule = randomRule(random, arity);
            Object[] body = rule.stream().skip(1).map(Goal::compiled).toArray();
            Engine engine = engine(2, rule((String) rule.get(0).compiled(), body));
            BitSet asserted = new BitSet();
            for (int count : new int[] {60, 4, 900}) {
                BitSet removed = new BitSet();
                asserted.stream().filter(it -> random.nextInt(10) == 0).forEach(removed::set);
                BitSet added = randomFacts(random, arity, count);
                added.andNot(asserted);
                asserted.andNot(removed);
                asserted.or(added);
                check(rule, asserted, commit(engine, texts(added), texts(removed)), seed + " " + rule);
            }
        }
    }

    private static void check(List<Goal> rule, BitSet asserted, Snapshot snapshot, String sample) {
        BitSet all = (BitSet) asserted.clone();
        for (int known = -1; known < all.cardinality(); all.or(consequences(rule, all))) {
            known = all.cardinality();
        }
        Atom pattern = atom(rule.get(0).arguments.length == 2 ? "p ?x ?y" : "p ?x ?y ?z");
        assertThat(
                        Iter.toList(Iter.map(snapshot.find(pattern), fact -> "p " + Clauses.words(fact.arguments())))
                                .stream()
                                .sorted()
                                .toList())
                .as(sample)
                .isEqualTo(texts(all.get(0, 1000)));
        TreeMap<Long, BitSet> byRank = new TreeMap<>();
        all.andNot(asserted);
        all.stream()
                .forEach(fact -> byRank.computeIfAbsent(snapshot.rank(atom(text(fact))), rank -> new BitSet())
                        .set(fact));
        BitSet earlier = (BitSet) asserted.clone();
        for (BitSet facts : byRank.values()) {
            BitSet unfounded = (BitSet) facts.clone();
            unfounded.andNot(consequences(rule, earlier));
            assertThat(texts(unfounded)).as(sample).isEmpty();
            earlier.or(facts);
        }
    }

    /** Edges within groups of 40 terms. */
    private static Stream<String> edges(Random random, String predicate, int count) {
        return random.ints(count, 0, 2000)
                .mapToObj(it -> predicate + " n" + it + " n" + (it - it % 40 + random.nextInt(40)));
    }

    @Test
    void threadsChangeNeitherTheFactsOfProductsNorTheirOrder() {
        Random random = new Random(1);
        List<String> data = Stream.of(edges(random, "p", 1500), edges(random, "a", 1500), edges(random, "b", 400))
                .flatMap(it -> it)
                .distinct()
                .toList();
        List<List<Atom>> results = IntStream.of(1, 3)
                .mapToObj(threads -> engine(
                        threads,
                        rule("p ?y ?x", "a ?y ?z", "p ?z ?x"),
                        rule("p ?y ?w", "b ?y ?x", "p ?x ?z", "p ?z ?w", counted("?y ?w", new AtomicLong())),
                        rule("p ?z ?w", "b ?y ?x", "p ?y ?z", "p ?x ?w")))
                .map(engine -> Iter.toList(commit(engine, data, List.of()).find(atom("p ?x ?y"))))
                .toList();
        assertThat(results.get(0).size()).isGreaterThan(20_000);
        assertThat(results.get(0).equals(results.get(1))).isTrue();
    }

    /** The updates of {@code p} and {@code b} are large enough for a product, and small beside the rows of {@code p}. */
    @ParameterizedTest
    @ValueSource(strings = {"p ?x ?y, a ?y ?z", "p ?x ?y, p ?y ?z"})
    void aClosureOverKnownRowsFollowsUpdates(String body) {
        for (int seed = 0; seed < Integer.getInteger("rif.seeds", 1) * 2; seed++) {
            Random random = new Random(seed * 7919L);
            Engine engine =
                    engine(1 + seed % 2, rule("p ?x ?y", "b ?x ?y"), rule("p ?x ?z", (Object[]) body.split(", ")));
            Set<String> asserted = new TreeSet<>();
            for (String update : List.of("a1200 b1200", "b2", "b400", "-", "p400", "-", "a5 b400", "b400", "-")) {
                List<String> removed = asserted.stream()
                        .filter(fact -> update.equals("-") && random.nextInt(150) == 0)
                        .toList();
                removed.forEach(asserted::remove);
                List<String> added = Stream.of(update.split("[ -]"))
                        .flatMap(it -> edges(random, it.substring(0, 1), Integer.parseInt(it.substring(1))))
                        .filter(asserted::add)
                        .toList();
                List<String> pairs = Iter.toList(Iter.map(
                        commit(engine, added, removed).find(atom("p ?x ?y")), it -> Clauses.words(it.arguments())));
                Set<String> expected = closure(asserted, body.contains("a") ? "a" : "bp");
                assertThat(pairs.size() == expected.size() && expected.equals(new HashSet<>(pairs)))
                        .as("seed %d, %s: %d pairs of %d", seed, update, pairs.size(), expected.size())
                        .isTrue();
            }
        }
    }

    /** The pairs that a {@code b} or a {@code p} joins, and then any number of steps by some predicates. */
    private static Set<String> closure(Set<String> facts, String steps) {
        Map<String, List<String[]>> leaving = facts.stream()
                .map(fact -> fact.split(" "))
                .filter(fact -> steps.contains(fact[0]))
                .collect(Collectors.groupingBy(fact -> fact[1]));
        Deque<String[]> pending = new ArrayDeque<>();
        facts.stream().filter(fact -> !fact.startsWith("a")).forEach(fact -> pending.add(fact.split(" ")));
        Set<String> pairs = new HashSet<>();
        while (!pending.isEmpty()) {
            String[] pair = pending.pop();
            if (pairs.add(pair[1] + " " + pair[2])) {
                leaving.getOrDefault(pair[2], List.of())
                        .forEach(step -> pending.add(new String[] {"p", pair[1], step[2]}));
            }
        }
        return pairs;
    }

    private static List<String> ring(int length) {
        return IntStream.range(0, length)
                .mapToObj(i -> "a n" + i + " n" + (i + 1) % length)
                .toList();
    }

    @Test
    void aConditionInARecursionIsTestedOnceForEachLinkNotForEachPair() {
        AtomicLong calls = new AtomicLong();
        Engine engine =
                engine(1, rule("p ?x ?y", "a ?x ?y"), rule("p ?x ?z", "p ?x ?y", counted("?y", calls), "a ?y ?z"));
        assertThat(found(commit(engine, ring(100), List.of()), "p ?x ?y")).hasSize(100 * 100);
        assertThat(calls).hasValue(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"?y", "?x ?z"})
    void aCallOutsideItsDomainIsCountedForEachInstance(String arguments) {
        int arity = arguments.split(" ").length;
        Call picky = call("picky", arguments, bound -> bound.cardinality() == arity, (tuple, context, answers) -> {
            if (Clauses.term("n7").equals(tuple[arity - 1])) {
                context.outsideDomain(() -> "picky got n7");
            } else {
                answers.accept(tuple);
            }
        });
        Engine engine = engine(2, rule("p ?x ?y", "a ?x ?y"), rule("p ?x ?z", "p ?x ?y", "a ?y ?z", picky));
        // Each of the 20 terms has one path that comes to n7, or that would go on to it.
        Snapshot snapshot = commit(engine, ring(20), List.of());
        assertThat(snapshot.warnings()).singleElement().asString().containsPattern("\\b20\\b");
    }

    /** Half of the {@code r} share one {@code p}, and half one {@code c}, so no fixed order of the atoms is linear. */
    @Test
    void aCycleOfAtomsIsEnteredFromItsNarrowSide() {
        int n = 400;
        AtomicLong calls = new AtomicLong();
        List<String> data = IntStream.range(0, n)
                .boxed()
                .flatMap(
                        i -> Stream.of("some r@ p c@", "t u@ p v@", "in v@ c@", "some s@ q@ d", "t w@ q@ y@", "in y@ d")
                                .map(fact -> fact.replace("@", i.toString())))
                .toList();
        Engine engine =
                engine(1, rule("out ?u ?r", "some ?r ?p ?c", "t ?u ?p ?v", "in ?v ?c", counted("?r ?v", calls)));
        assertThat(found(commit(engine, data, List.of()), "out ?u ?r")).hasSize(2 * n);
        assertThat(calls.get()).isLessThanOrEqualTo(4 * n);
    }
}
