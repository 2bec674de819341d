package org.rifjena.language.sparql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.InfModel;
import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.RifException;
import org.rifjena.testing.Translated;

/** Random queries over random graphs, under random changes, against ARQ. */
class RandomPatternsTest {
    private static final int SEEDS = Integer.getInteger("rif.patterns", 80);

    private Random random = new Random(0);

    @Test
    void agreeWithArq() {
        int withAnswers = 0;
        for (int seed = Integer.getInteger("rif.firstSeed", 0); seed < SEEDS; seed++) {
            random = new Random(seed * 7919L);
            String query = "CONSTRUCT { :r :a ?a ; :b ?b ; :c ?c . ?a :ab ?b . ?b :bc ?c } WHERE { ?a "
                    + pick(":p", ":q") + " ?b . " + group(3) + " }";
            Graph data = Translated.graph(
                    IntStream.range(0, 12).mapToObj(i -> triple()).collect(Collectors.joining()));
            String sample = "seed " + seed + ": " + query + "\n";
            try {
                InfModel model =
                        Translated.model(Translated.rules(query).builder().build(), data);
                for (int step = 0; step < 3; step++) {
                    Graph found = Translated.conclusions(model);
                    Translated.assertSame(
                            found, Fixpoints.ofArq(List.of(query), data), sample + "step " + step + " " + data);
                    withAnswers += step == 0 && !found.isEmpty() ? 1 : 0;
                    Translated.graph(triple() + triple()).find().forEach(model.getGraph()::add);
                    List<Triple> present = data.stream()
                            .sorted(Comparator.comparing(Triple::toString))
                            .toList();
                    model.getGraph().delete(present.get(random.nextInt(present.size())));
                }
            } catch (RifException refusal) {
                throw new AssertionError(sample, refusal);
            }
        }
        assertThat(withAnswers).isGreaterThan(SEEDS / 2);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String triple() {
        return pick(":x", ":y", ":z") + " " + pick(":p", ":q") + " "
                + pick(":x", ":y", ":z", ":x", ":y", "1", "01", "2") + " .\n";
    }

    private String variable() {
        return pick("?a", "?b", "?c", "?d");
    }

    private String pattern() {
        return variable() + " " + pick(":p", ":q", ":p", ":q", "^:p", ":p/:q", ":p|:q", ":p+", ":q/:p*", ":p/:q?") + " "
                + pick(variable(), variable(), variable(), ":x") + " . ";
    }

    private String group(int depth) {
        if (depth == 0) {
            return pattern();
        }
        String left = group(depth - 1);
        String right = group(random.nextInt(depth));
        String own = "?v" + random.nextInt(1 << 20);
        return switch (random.nextInt(12)) {
            case 0 -> left + "{ " + right + "} ";
            case 1, 2 -> "{ " + left + "} UNION { " + right + "} ";
            case 3, 4 -> left + "OPTIONAL { " + right + "} ";
            case 5 -> left + "MINUS { " + right + "} ";
            case 6 ->
                left + pick("FILTER EXISTS { ", "FILTER NOT EXISTS { ") + pattern() + pick("", "FILTER(?a != ?b)")
                        + "} ";
            case 7 ->
                left + "FILTER(" + pick("!bound(", "isIRI(", "1 = (", "!sameTerm(1, ", "?a != (") + variable() + ")) ";
            case 8 -> left + "VALUES " + variable() + " { :x " + pick("01", "UNDEF", ":y") + " } ";
            case 9 -> "{ SELECT " + pick("", "DISTINCT ") + pick("?a", "?a ?c", "?b ?d") + " { " + left + "} } ";
            case 10 ->
                "{ SELECT ?a (" + pick("COUNT(*)", "COUNT(?b)", "COUNT(DISTINCT ?d)", "SUM(STRLEN(STR(?b)))")
                        + " AS ?c) { ?a :p ?e { " + left.replace("?c", own) + "} } GROUP BY ?a } ";
            default ->
                "{ SELECT ?a ?b (" + own + " AS ?c) { " + left.replace("?c", own + "c") + "BIND("
                        + variable().replace("?c", "?d") + " + 1 AS " + own + ") } } ";
        };
    }
}
