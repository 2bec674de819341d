package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.suite.random.Sample.assertSame;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Answers;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.suite.random.RandomRules.Feature;

/** Under a profile the engines agree with each other and with the naive evaluator, and a query on demand finds what the full closure holds. */
class RandomOntologiesTest {
    private static final List<String> SLOTS =
            List.of("ex:p", "ex:q", "ex:r", "rdf:type", "rdf:type", "rdfs:subClassOf", "rdfs:domain", "owl:sameAs");
    private static final List<String> TERMS = List.of("ex:a", "ex:b", "ex:C", "ex:D", "ex:E", "ex:p");

    @ParameterizedTest
    @ValueSource(strings = {"RDFS", "OWL"})
    void agree(String profile) {
        Sample.tryMany(4, Feature.named(profile), RandomOntologiesTest::sample, RandomOntologiesTest::check);
    }

    /** A goal is a triple, of which the subject and then the object is asked for. */
    private static Sample sample(Random random, Set<Feature> features) {
        List<String> data = Sample.some(22, new RandomOntology(random, features)::triple);
        // A goal's own constants would be resources too, so it has only those of the data.
        List<String> terms = TERMS.stream()
                .filter(name -> data.stream().anyMatch(triple -> triple.contains(name + " ")))
                .toList();
        Supplier<String> term = () -> terms.get(random.nextInt(terms.size()));
        return new Sample(
                Feature.entailment(features),
                Sample.some(random.nextInt(3), new RandomRules(random, Set.of())::rule),
                data,
                Sample.some(3, () -> term.get() + " " + SLOTS.get(random.nextInt(SLOTS.size())) + " " + term.get()));
    }

    private static void check(Sample sample, Tally tally) {
        Rif.Builder builder = sample.builder();
        RuleSet rules = builder.build();
        Model data = Sample.model(sample.triples());
        NaiveModel expected =
                NaiveModel.of(sample.entailment(), Sample.formulas(sample.rules()), sample.triples(), List.of());
        InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);
        InfModel second =
                ModelFactory.createInfModel(builder.engine("jena").build().reasoner(), data);
        boolean consistent = model.validate().isValid();
        assertThat(second.validate().isValid()).as("consistency on jena").isEqualTo(consistent);
        assertThat(rules.entails(data, "Or()").verdict() != Answers.Verdict.YES)
                .as("consistency on demand")
                .isEqualTo(consistent);
        assertThat(consistent).as("naive consistency").isEqualTo(expected.isConsistent());
        if (!consistent) {
            tally.inconsistent();
            return;
        }
        assertSame("naive", expected.ground(model.getGraph()), expected.groundTriples());
        tally.judged();
        assertSame(
                "jena",
                second.getGraph().find().toSet(),
                model.getGraph().find().toSet());
        for (String goal : sample.goals()) {
            Triple triple = Sample.triple(goal + " .");
            String[] words = goal.split(" ", -1);
            Set<Node> subjects = model.getGraph()
                    .find(Node.ANY, triple.getPredicate(), triple.getObject())
                    .mapWith(Triple::getSubject)
                    .toSet();
            Set<Node> objects = model.getGraph()
                    .find(triple.getSubject(), triple.getPredicate(), Node.ANY)
                    .mapWith(Triple::getObject)
                    .toSet();
            for (Model source : List.of(data, model)) {
                compare(rules, source, "?x[" + words[1] + " -> " + words[2] + "]", subjects);
                compare(rules, source, words[0] + "[" + words[1] + " -> ?x]", objects);
            }
        }
    }

    private static void compare(RuleSet rules, Model source, String query, Set<Node> expected) {
        Set<Node> found = new HashSet<>();
        rules.query(source, query)
                .resultSet()
                .forEachRemaining(row -> found.add(row.get("x").asNode()));
        assertSame(query + (source instanceof InfModel ? " in full" : " on demand"), iris(found), iris(expected));
    }

    private static Set<Node> iris(Set<Node> terms) {
        return terms.stream().filter(Node::isURI).collect(Collectors.toSet());
    }
}
