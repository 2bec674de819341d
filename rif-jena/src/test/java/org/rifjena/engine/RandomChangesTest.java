package org.rifjena.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.engine.Clauses.applyF;
import static org.rifjena.engine.Clauses.atom;
import static org.rifjena.engine.Clauses.rule;
import static org.rifjena.engine.Clauses.term;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.junit.jupiter.api.Test;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.engine.jena.JenaEngine;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Program;

/** The indexed engine, changed step by step, against the stock engine started afresh. */
class RandomChangesTest {
    private static final List<String> NAMES = List.of("a", "b", "c", "d", "e", "g", "p", "q");
    private static final List<String> PREDICATES = List.of("p", "q", "r");
    private static final int STEPS = 12;

    @Test
    void everyCommitEqualsAFreshStartAndStaysAsItWas() {
        IntStream.range(0, Integer.getInteger("seeds", 250)).forEach(RandomChangesTest::check);
    }

    private static void check(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Program program = program(random);
        Engine engine = new IndexedEngine(program, 1);
        List<String> asserted = new ArrayList<>();
        List<String> log = new ArrayList<>();
        List<Snapshot> snapshots = new ArrayList<>();
        List<Set<String>> contents = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            List<String> next = new ArrayList<>(asserted);
            try (Transaction change = engine.begin()) {
                for (int part = random.nextInt(2); part >= 0; part--) {
                    change(random, change, next, log, step == 0 ? 7 : 1 + random.nextInt(3));
                    change.infer(Budget.unlimited());
                }
                if (step > 0 && random.nextInt(5) == 0) {
                    log.add("abort");
                    continue;
                }
                snapshots.add(change.commit());
                log.add("commit");
            }
            asserted = next;
            contents.add(content(fresh(program, asserted)));
            assertThat(content(engine.snapshot()))
                    .as(() -> "seed " + seed + ": " + show(program) + log)
                    .isEqualTo(contents.get(contents.size() - 1));
        }
        assertThat(snapshots.stream().map(RandomChangesTest::content))
                .as("earlier snapshots, seed %d", seed)
                .isEqualTo(contents);
    }

    private static void change(Random random, Transaction change, List<String> facts, List<String> log, int count) {
        for (int i = 0; i < count; i++) {
            if (count < 7 && !facts.isEmpty() && random.nextBoolean()) {
                String fact = random.nextInt(8) == 0 ? fact(random) : pick(random, facts);
                facts.remove(fact);
                change.remove(atom(fact));
                log.add("-" + fact);
            } else {
                String fact = !facts.isEmpty() && random.nextInt(8) == 0 ? pick(random, facts) : fact(random);
                facts.add(fact);
                change.add(atom(fact));
                log.add("+" + fact);
            }
        }
    }

    private static Snapshot fresh(Program program, List<String> facts) {
        try (Transaction load = new JenaEngine(program).begin()) {
            facts.forEach(fact -> load.add(atom(fact)));
            load.infer(Budget.unlimited());
            return load.commit();
        }
    }

    /** What holds of the plain names, and which of it is a conclusion. */
    private static Set<String> content(Snapshot snapshot) {
        Set<String> content = new TreeSet<>();
        snapshot.conclusions(Node.ANY, Node.ANY, Node.ANY).forEachRemaining(triple -> {
            if (triple.getSubject().isURI()
                    && triple.getPredicate().isURI()
                    && triple.getObject().isURI()) {
                assertThat(content.add(triple.toString())).as("listed once").isTrue();
            }
        });
        for (String x : NAMES) {
            for (String y : NAMES) {
                if (snapshot.find(atom("h " + x + " " + y)).hasNext()) {
                    content.add("h " + x + " " + y);
                }
                if (snapshot.representative(Clauses.f(term(x))).equals(snapshot.representative(term(y)))) {
                    content.add("f(" + x + ") = " + y);
                }
                if (snapshot.representative(term(x)).equals(snapshot.representative(term(y)))) {
                    content.add(x + " = " + y);
                }
            }
        }
        return content;
    }

    private static Program program(Random random) {
        List<Clause> clauses = new ArrayList<>();
        boolean equality = random.nextBoolean();
        for (int i = 2 + random.nextInt(4); i > 0; i--) {
            String p = pick(random, PREDICATES);
            clauses.add(
                    switch (random.nextInt(equality ? 18 : 14)) {
                        case 0 -> rule("[ ?x " + p + " ?z", "[ ?x " + p + " ?y", "[ ?y " + p + " ?z");
                        case 1 -> rule("[ ?x ?p ?z", "[ ?p " + p + " ?any", "[ ?x ?p ?y", "[ ?y ?p ?z");
                        case 2 -> rule(fact(random));
                        case 3 -> rule("[ ?y " + p + " ?x", "[ ?x " + pick(random, PREDICATES) + " ?y");
                        case 4 ->
                            rule("[ ?x " + p + " ?z", "[ ?x " + pick(random, PREDICATES) + " ?y", "[ ?y " + p + " ?z");
                        case 5 -> rule("[ ?x " + p + " ?y", "[ ?x q ?u", "[ ?u " + p + " ?v", "[ ?y r ?v");
                        case 6, 7 ->
                            rule(
                                    "[ ?x " + p + " ?z",
                                    "[ " + pick(random, List.of("?x", "?z")) + " " + pick(random, PREDICATES) + " ?w",
                                    "[ ?x " + p + " ?y",
                                    "[ ?y " + p + " ?z");
                        case 16 -> rule("= ?x ?y", "[ ?x " + p + " ?k", "[ ?y " + p + " ?k");
                        case 17 -> rule("= ?x ?y", "[ ?x r ?y", "[ ?y " + p + " ?z");
                        case 14 -> rule("= ?y ?fx", "[ ?x " + p + " ?y", applyF("?x ?fx"));
                        case 15 -> rule("= " + pick(random, NAMES) + " " + pick(random, NAMES), fact(random));
                        default -> anyRule(random);
                    });
        }
        return new Program(clauses);
    }

    private static Clause anyRule(Random random) {
        List<String> variables = List.of("?x", "?y", "?z", "?x", "?y", "?w");
        List<String> body = new ArrayList<>();
        for (int i = random.nextInt(3); i >= 0; i--) {
            body.add(pattern(random, variables));
        }
        List<String> bound =
                variables.stream().filter(String.join(" ", body)::contains).toList();
        return rule(bound.isEmpty() ? fact(random) : pattern(random, bound), body.toArray());
    }

    private static String pattern(Random random, List<String> variables) {
        String subject = pick(random, random.nextInt(8) == 0 ? NAMES : variables);
        String object = pick(random, random.nextInt(6) == 0 ? NAMES : variables);
        return random.nextInt(5) == 0
                ? "h " + subject + " " + object
                : "[ " + subject + " " + pick(random, random.nextInt(7) == 0 ? variables : PREDICATES) + " " + object;
    }

    private static String fact(Random random) {
        return "[ " + pick(random, NAMES) + " " + pick(random, PREDICATES) + " " + pick(random, NAMES);
    }

    private static String pick(Random random, List<String> options) {
        return options.get(random.nextInt(options.size()));
    }

    private static String show(Program program) {
        StringBuilder text = new StringBuilder("\n");
        for (Clause clause : program.clauses()) {
            text.append(clause.origin().id()).append(" :- ");
            clause.body()
                    .forEach(goal -> text.append(goal instanceof Atom ? "" : "f ")
                            .append(Clauses.words(goal.terms()))
                            .append(", "));
            text.append('\n');
        }
        return text.toString();
    }
}
