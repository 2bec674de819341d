package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.rifjena.Rif;
import org.rifjena.model.Forall;
import org.rifjena.model.Implies;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Prologue;
import org.rifjena.model.Term;
import org.rifjena.suite.random.RandomRules.Feature;
import org.rifjena.syntax.RifReader;

/** A random program with its data and its goals, one to a line, so that a failing one shrinks by losing lines. */
record Sample(Entailment entailment, List<String> rules, List<String> data, List<String> goals) {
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

    /** {@code -Drif.features=OWL,NEGATION} runs only the tests that have all of these. */
    private static final Set<Feature> ONLY = Feature.named(System.getProperty("rif.features", ""));

    private static final int MAX_FAILURES = 3;
    private static final Map<String, Triple> TRIPLES = new ConcurrentHashMap<>();
    private static final RifReader READER = new RifReader(PREFIXES, false, warning -> {});

    /**
     * Few random conditions hold by chance, so most rules and goals are drawn again until theirs does. A rule is dropped
     * if the model would have no end with it, and most of what would make the model inconsistent is, too.
     */
    static Sample of(Random random, Set<Feature> features) {
        return of(random, features, new RandomRules(random, features));
    }

    static Sample of(Random random, Set<Feature> features, RandomRules text) {
        Sample sample;
        NaiveModel model;
        do {
            List<String> rules = new ArrayList<>(some(2 + random.nextInt(6), text::fact));
            rules.addAll(text.vocabularyRules());
            sample = new Sample(Feature.entailment(features), rules, text.data(), new ArrayList<>());
            model = sample.naiveModel(sample.triples());
        } while (!model.isConsistent() && random.nextInt(5) > 0);
        List<String> rules = sample.rules();
        List<Triple> graph = sample.triples();
        for (int i = 2 + random.nextInt(6); i > 0; i--) {
            rules.add(draw(random, text::rule, model));
            Optional<NaiveModel> next =
                    sample.finiteModel(graph).filter(it -> it.isConsistent() || random.nextInt(3) == 0);
            if (next.isEmpty()) {
                rules.remove(rules.size() - 1);
            }
            model = next.orElse(model);
        }
        for (int i = 0; i < (features.contains(Feature.UNSAFE) ? 8 : 4); i++) {
            sample.goals().add(draw(random, i < 3 ? text::goal : text::groundGoal, model));
        }
        return sample;
    }

    private Optional<NaiveModel> finiteModel(List<Triple> graph) {
        try {
            return Optional.of(naiveModel(graph));
        } catch (Universe.TooLarge e) {
            return Optional.empty();
        }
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
     * Tries seeded samples, and fails with the smallest forms of those that break, or if a tenth was not judged.
     *
     * @param check throws if a sample breaks, and counts what it has judged and what it has not
     */
    static void tryMany(
            int count,
            Set<Feature> features,
            BiFunction<Random, Set<Feature>, Sample> samples,
            BiConsumer<Sample, Tally> check) {
        assumeTrue(features.containsAll(ONLY), "left out by rif.features");
        List<String> failures = new ArrayList<>();
        Tally tally = new Tally();
        Consumer<Sample> uncounted = sample -> check.accept(sample, new Tally());
        for (int seed = FIRST_SEED; seed < FIRST_SEED + count * EFFORT && failures.size() < MAX_FAILURES; seed++) {
            // Random's first draws hardly differ between neighbouring seeds.
            Random random = new Random(new SplittableRandom(seed).nextLong());
            try {
                Sample sample = samples.apply(random, features);
                if (failure(sample, whole -> check.accept(whole, tally)).isPresent()) {
                    Sample small = sample.shrink(smaller -> breaks(smaller, uncounted));
                    failures.add("seed " + seed + " of " + new TreeSet<>(features) + "\n" + small + "\n"
                            + failure(small, uncounted).orElse("it broke only once"));
                }
            } catch (Universe.TooLarge e) {
                tally.skipped("too large");
            }
            tally.endSample();
        }
        if (System.getProperty("rif.seeds") != null) {
            System.out.println(new TreeSet<>(features) + ": " + tally);
        }
        if (!failures.isEmpty()) {
            fail(String.join("\n\n", failures));
        }
        tally.assertMostWasJudged();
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
        List<String> fewerGoals = shrink(goals, lines -> fails.test(new Sample(entailment, rules, data, lines)));
        List<String> fewerRules = shrink(rules, lines -> fails.test(new Sample(entailment, lines, data, fewerGoals)));
        List<String> lessData =
                shrink(data, lines -> fails.test(new Sample(entailment, fewerRules, lines, fewerGoals)));
        Sample smaller = new Sample(entailment, fewerRules, lessData, fewerGoals);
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

    Rif.Builder builder() {
        return Rif.builder()
                .rulesFromString(document(rules))
                .profile(entailment.profile())
                .maxFacts(20_000);
    }

    List<String> listings() {
        return RandomRules.listings(entailment);
    }

    static Model model(Collection<Triple> triples) {
        Graph graph = GraphMemFactory.createDefaultGraph();
        triples.forEach(graph::add);
        return ModelFactory.createModelForGraph(graph);
    }

    private static String document(List<String> sentences) {
        String prefixes = PREFIXES.entrySet().stream()
                .map(prefix -> "Prefix(" + prefix.getKey() + " <" + prefix.getValue() + ">)")
                .sorted()
                .collect(Collectors.joining(" "));
        return "Document(" + prefixes + " Group(\n" + String.join("\n", sentences) + "\n))";
    }

    static Triple triple(String turtle) {
        return TRIPLES.computeIfAbsent(turtle, Sample::parse);
    }

    private static Triple parse(String turtle) {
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
        return NaiveModel.of(
                entailment,
                formulas(rules),
                graph,
                goals.stream().map(Sample::condition).toList());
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
