package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.rifjena.model.Forall;
import org.rifjena.model.Implies;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Prologue;
import org.rifjena.model.Term;
import org.rifjena.suite.random.RandomRules.Feature;
import org.rifjena.syntax.RifReader;

/** A random program with its data and its goals, one to a line, so that a failing one shrinks by losing lines. */
record Sample(List<String> rules, List<String> data, List<String> goals) {
    static final Map<String, String> PREFIXES = Map.of(
            "ex", "http://example.org/",
            "xs", Namespaces.XS,
            "rdf", Namespaces.RDF,
            "rdfs", Namespaces.RDFS,
            "owl", Namespaces.OWL,
            "func", Namespaces.FUNC,
            "pred", Namespaces.PRED);

    /** For a longer search than a build can afford: {@code -Drif.seeds=100} tries 100 times as many. */
    private static final int EFFORT = Integer.getInteger("rif.seeds", 1);

    private static final int FIRST_SEED = Integer.getInteger("rif.firstSeed", 0);
    private static final int MAX_FAILURES = 3;
    private static final RifReader READER = new RifReader(PREFIXES, false, warning -> {});

    /** Few random conditions hold by chance, so most rules and goals are drawn again until theirs does. */
    static Sample of(Random random, Set<Feature> features) {
        RandomRules text = new RandomRules(random, features);
        List<String> rules = new ArrayList<>(some(2 + random.nextInt(6), text::fact));
        Sample sample = new Sample(rules, some(5 + random.nextInt(10), text::triple), new ArrayList<>());
        List<Triple> graph = sample.triples();
        for (int i = 2 + random.nextInt(6); i > 0; i--) {
            rules.add(draw(random, text::rule, sample.naiveModel(graph)));
        }
        NaiveModel model = sample.naiveModel(graph);
        sample.goals().addAll(some(3, () -> draw(random, text::goal, model)));
        sample.goals()
                .addAll(some(features.contains(Feature.UNSAFE) ? 5 : 1, () -> draw(random, text::groundGoal, model)));
        return sample;
    }

    private static String draw(Random random, Supplier<String> lines, NaiveModel model) {
        String line = lines.get();
        for (int tries = random.nextInt(5) * 8; tries > 0; tries--) {
            Term formula = line.contains(":-") ? formulas(List.of(line)).get(0) : condition(line);
            Term rule = formula instanceof Forall forall ? forall.formula() : formula;
            if (model.mayHold(rule instanceof Implies implies ? implies.condition() : rule)) {
                break;
            }
            line = lines.get();
        }
        return line;
    }

    List<Triple> triples() {
        return data.stream().map(Sample::triple).distinct().toList();
    }

    static List<String> some(int count, Supplier<String> line) {
        return Stream.generate(line).limit(count).toList();
    }

    /**
     * Tries seeded samples, and fails with the smallest forms of those that break.
     *
     * @param check throws if a sample breaks
     */
    static void tryMany(int count, Function<Random, Sample> samples, Consumer<Sample> check) {
        List<String> failures = new ArrayList<>();
        int skipped = 0;
        for (int seed = FIRST_SEED; seed < FIRST_SEED + count * EFFORT && failures.size() < MAX_FAILURES; seed++) {
            // Random's first draws hardly differ between neighbouring seeds.
            Random random = new Random(new SplittableRandom(seed).nextLong());
            try {
                Sample sample = samples.apply(random);
                if (failure(sample, check).isPresent()) {
                    Sample small = sample.shrink(smaller -> breaks(smaller, check));
                    failures.add("seed " + seed + "\n" + small + "\n"
                            + failure(small, check).orElse("it broke only once"));
                }
            } catch (Universe.TooLarge e) {
                skipped++;
            }
        }
        if (!failures.isEmpty()) {
            fail(String.join("\n\n", failures));
        }
        assertThat(skipped).as("samples too large to try").isLessThan(count * EFFORT * 2 / 3);
    }

    private static Optional<String> failure(Sample sample, Consumer<Sample> check) {
        try {
            check.accept(sample);
            return Optional.empty();
        } catch (Universe.TooLarge e) {
            throw e;
        } catch (AssertionError e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            return Optional.of(e
                    + Stream.of(e.getStackTrace())
                            .limit(6)
                            .map(call -> "\n  in " + call)
                            .collect(Collectors.joining()));
        }
    }

    private static boolean breaks(Sample sample, Consumer<Sample> check) {
        try {
            return failure(sample, check).isPresent();
        } catch (Universe.TooLarge e) {
            return false;
        }
    }

    private Sample shrink(Predicate<Sample> fails) {
        List<String> fewerGoals = shrink(goals, lines -> fails.test(new Sample(rules, data, lines)));
        List<String> fewerRules = shrink(rules, lines -> fails.test(new Sample(lines, data, fewerGoals)));
        List<String> lessData = shrink(data, lines -> fails.test(new Sample(fewerRules, lines, fewerGoals)));
        Sample smaller = new Sample(fewerRules, lessData, fewerGoals);
        return smaller.equals(this) ? this : smaller.shrink(fails);
    }

    private static List<String> shrink(List<String> lines, Predicate<List<String>> fails) {
        List<String> kept = lines;
        for (int i = lines.size() - 1; i >= 0; i--) {
            List<String> fewer = new ArrayList<>(kept);
            fewer.remove(i);
            kept = fails.test(fewer) ? fewer : kept;
        }
        return kept;
    }

    String document() {
        return document(rules);
    }

    private static String document(List<String> sentences) {
        String prefixes = PREFIXES.entrySet().stream()
                .map(prefix -> "Prefix(" + prefix.getKey() + " <" + prefix.getValue() + ">)")
                .sorted()
                .collect(Collectors.joining(" "));
        return "Document(" + prefixes + " Group(\n" + String.join("\n", sentences) + "\n))";
    }

    static Triple triple(String turtle) {
        return RDFParser.fromString(turtle, Lang.TURTLE)
                .prefixes(PrefixMapFactory.create(PREFIXES))
                .toGraph()
                .find()
                .next();
    }

    static Term condition(String text) {
        return READER.condition(text, "goal", null, Prologue.EMPTY);
    }

    static List<Term> formulas(List<String> sentences) {
        return READER.document(document(sentences), "rules", null).formulas();
    }

    NaiveModel naiveModel(Collection<Triple> graph) {
        List<String> all =
                Stream.concat(rules.stream(), NaiveModel.AXIOMS.stream()).toList();
        return NaiveModel.of(
                formulas(all), graph, goals.stream().map(Sample::condition).toList());
    }

    @Override
    public String toString() {
        return String.join("\n", rules) + "\ndata: " + String.join(" ", data) + "\ngoals: " + goals;
    }

    static <T> void assertSame(String what, Set<T> actual, Set<T> expected) {
        List<T> missing = expected.stream()
                .filter(Predicate.not(actual::contains))
                .limit(5)
                .toList();
        List<T> wrong = actual.stream()
                .filter(Predicate.not(expected::contains))
                .limit(5)
                .toList();
        if (!missing.isEmpty() || !wrong.isEmpty()) {
            fail((what + ": missing " + missing + ", wrong " + wrong).replace("http://example.org/", "ex:"));
        }
    }
}
