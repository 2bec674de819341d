package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.RifException;
import org.rifjena.suite.random.RandomRules.Feature;
import org.rifjena.testing.StockJena;
import org.rifjena.translate.Variables;
import org.rifjena.value.Values;

/** The exported text on Jena's own reasoner, against the indexed engine. */
class RandomExportsTest {
    @ParameterizedTest(name = "{1}")
    @CsvSource({"10, NESTING SCHEMA ARITHMETIC", "10, NESTING COMPOUNDS ARITHMETIC", "5, NESTING EQUALITY ARITHMETIC"})
    void agreeWithTheIndexedEngine(int count, String names) {
        Set<Feature> features = Feature.named(names);
        Sample.tryMany(count, features, Sample::of, (sample, tally) -> check(sample, features, tally));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{1}")
    @CsvSource({
        "60, NESTING SCHEMA ARITHMETIC",
        "60, NESTING COMPOUNDS ARITHMETIC",
        "50, NESTING SCHEMA EQUALITY ARITHMETIC",
        "50, COMPOUNDS EQUALITY",
        "10, RDFS ARITHMETIC",
        "10, OWL EQUALITY"
    })
    void agreeAtLength(int count, String names) {
        agreeWithTheIndexedEngine(count, names);
    }

    private static void check(Sample sample, Set<Feature> features, Tally tally) {
        List<String> sentences = new ArrayList<>(sample.rules());
        Stream.concat(RandomRules.listings(sample.entailment()).stream(), sample.goals().stream())
                .filter(goal -> !goal.equals("?a[?b -> ?c]"))
                .forEach(goal -> sentences.add(showing(goal, sentences.size())));
        RuleSet rules = new Sample(sample.entailment(), sentences, sample.data(), List.of())
                .builder()
                .build();
        // Jena joins by term, so each value gets one spelling.
        Model data = ModelFactory.createModelForGraph(canonical(sample.triples()));
        InfModel ours = ModelFactory.createInfModel(rules.reasoner(), data);
        InfModel stock;
        try {
            ours.prepare();
            stock = StockJena.fromText(rules, data);
        } catch (RifException e) {
            tally.leftOut(e.diagnostics().get(0).code().toString());
            return;
        }
        assertThat(stock.validate().isValid())
                .as("consistency")
                .isEqualTo(ours.validate().isValid());
        if (!ours.validate().isValid()) {
            tally.inconsistent();
            return;
        }
        Graph expected = canonical(ours.getGraph().find().toList());
        Graph actual =
                canonical(StockJena.fromText(rules, data).getGraph().find().toList());
        Sample.assertSame("RDF", named(actual), named(expected));
        // Which of several equal function terms get a blank node depends on the order of firing.
        if (!features.contains(Feature.EQUALITY)) {
            assertThat(actual.isIsomorphicWith(expected)).as("blank nodes").isTrue();
        }
        tally.judged();
    }

    /** A rule that puts the answers to a goal into triples, which is all that Jena shows. */
    private static String showing(String goal, int number) {
        Set<String> free = Variables.free(Sample.condition(goal));
        String slots =
                free.stream().map(name -> " ex:value-" + name + " -> ?" + name).collect(Collectors.joining());
        String rule = "ex:goal%d[ex:holds -> ex:yes%s] :- %s".formatted(number, slots, goal);
        return free.isEmpty() ? rule : "Forall ?" + String.join(" ?", free) + " (" + rule + ")";
    }

    private static Graph canonical(List<Triple> triples) {
        Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
        triples.forEach(it -> graph.add(it.getSubject(), it.getPredicate(), Values.canonical(it.getObject())));
        return graph;
    }

    private static Set<Triple> named(Graph graph) {
        return graph.find()
                .filterDrop(it -> Stream.of(it.getSubject(), it.getObject()).anyMatch(Node::isBlank))
                .toSet();
    }
}
