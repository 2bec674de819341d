package org.rifjena.suite.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.vocabulary.OWL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.Explanation;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.suite.random.RandomRules.Feature;
import org.rifjena.testing.Scenario;

/** Proofs of sampled conclusions replay against the source rules, and what is said to fail does. */
class ProofsTest {
    private static final int SAMPLES = 10;

    private final Map<String, Integer> kinds = new TreeMap<>();

    /** The naive model of an unsafe rule lacks its facts about terms that only a near miss builds. */
    private boolean isUnsafe;

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "NESTING SCHEMA ARITHMETIC, axiom",
        "COMPOUNDS EQUALITY, equality",
        "SCHEMA EQUALITY ARITHMETIC, equality",
        "NESTING COMPOUNDS EQUALITY UNSAFE, equality",
        "NEGATION CYCLES, absence",
        "NEGATION AGGREGATES EQUALITY, aggregate"
    })
    void randomPrograms(String features, String mustOccur) {
        Set<Feature> chosen = Feature.named(features);
        isUnsafe = chosen.contains(Feature.UNSAFE);
        Sample.tryMany(SAMPLES, chosen, Sample::of, (sample, tally) -> {
            boolean onJena = sample.data().size() % 4 == 0 && !chosen.contains(Feature.CYCLES);
            List<String> goals = new ArrayList<>(sample.goals());
            goals.addAll(sample.listings().stream()
                    .skip(sample.data().size() % 4)
                    .limit(4)
                    .toList());
            check(
                    Scenario.rules(String.join("\n", sample.rules())).on(onJena ? "jena" : "indexed"),
                    String.join("\n", sample.data()),
                    goals,
                    tally);
        });
        assertThat(kinds).containsKeys("rule", "asserted", "failure", mustOccur);
    }

    private void check(Scenario scenario, String turtle, List<String> goals, Tally tally) {
        Model data = Scenario.turtle(turtle);
        List<Triple> triples = data.getGraph().find().toList();
        RuleSet rules = scenario.ruleSet();
        NaiveModel naive = NaiveModel.of(
                Entailment.SIMPLE,
                rules.documents().get(0).formulas(),
                triples,
                goals.stream().map(ProofChecker::parse).toList());
        if (!naive.isConsistent()) {
            tally.inconsistent();
            return;
        }
        ProofChecker checker = new ProofChecker(
                rules.documents(), triples, formula -> !naive.answers(formula).isEmpty());
        for (String goal : goals) {
            verify(rules.explain(data, goal), goal, naive, checker, tally);
        }
        InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);
        List<Statement> conclusions;
        try {
            conclusions = model.getDeductionsModel().listStatements().toList();
        } catch (RifException unlisted) {
            assertThat(unlisted.diagnostics()).allMatch(cause -> cause.code() == TranslationCode.CANNOT_LIST);
            tally.refused(naive.holdsOfAnything(Sample.condition("?a[?b -> ?c]")), "CANNOT_LIST");
            return;
        }
        for (String goal : goals) {
            verify(rules.explain(model, goal), goal, naive, checker, tally);
        }
        conclusions.stream().limit(10).forEach(conclusion -> replay(Rif.explain(model, conclusion), checker));
    }

    private void verify(Explanation explanation, String goal, NaiveModel naive, ProofChecker checker, Tally tally) {
        try {
            if (explanation.holds()) {
                count(checker.check(explanation.json(), goal));
            } else if (explanation.warnings().stream().noneMatch(doubt -> doubt.code() instanceof TranslationCode)) {
                assertThat(naive.answers(ProofChecker.parse(goal))).isEmpty();
                JSON.parse(explanation.json())
                        .get("closest")
                        .getAsArray()
                        .forEach(miss -> verify(miss.getAsObject(), naive));
            } else {
                tally.refused(naive.holdsOfAnything(ProofChecker.parse(goal)), "incomplete");
                return;
            }
            tally.judged();
        } catch (Universe.TooLarge e) {
            throw e;
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(explanation.text() + e, e);
        }
    }

    private void verify(JsonObject miss, NaiveModel naive) {
        count(List.of("failure"));
        String failed = miss.getObj("failed").getString("condition");
        assertThat(naive.answers(ProofChecker.parse(failed))).as(failed).isEmpty();
        miss.get("met").getAsArray().stream()
                .filter(met -> !isUnsafe)
                .map(met -> met.getAsString().value())
                .forEach(met -> assertThat(naive.answers(ProofChecker.parse(met)))
                        .as(met)
                        .isNotEmpty());
    }

    private void replay(Explanation explanation, ProofChecker checker) {
        try {
            assertThat(explanation.holds()).isTrue();
            JsonObject proof = JSON.parse(explanation.json());
            // The cells of a list are RDF's view of it, of which the naive evaluator knows nothing.
            if (!proof.getString("condition").matches(".*\\[rdf:(first|rest) .*")) {
                count(checker.check(explanation.json(), proof.getString("condition")));
            }
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(explanation.text() + e, e);
        }
    }

    @Test
    void everyConclusionOfAnOntology() {
        Model data = Scenario.turtle("""
                ex:Parent owl:equivalentClass [ owl:onProperty ex:child ; owl:someValuesFrom ex:Person ] .
                ex:Mother owl:intersectionOf (ex:Parent ex:Woman) .
                ex:Woman rdfs:subClassOf ex:Person .
                ex:mother a owl:FunctionalProperty ; rdfs:subPropertyOf ex:parent ; rdfs:range ex:Woman .
                ex:parent owl:inverseOf ex:child ; rdfs:subPropertyOf ex:ancestor ; rdfs:domain ex:Person .
                ex:ancestor a owl:TransitiveProperty .
                ex:grandparent owl:propertyChainAxiom (ex:parent ex:parent) .
                ex:Person owl:hasKey (ex:id ex:born) .
                ex:ann ex:mother ex:bea, ex:beatrix ; ex:id 7 ; ex:born 1990 .
                ex:annie a ex:Woman ; ex:id 7 ; ex:born 1990 .
                ex:beatrix ex:mother ex:cleo . ex:cleo owl:sameAs ex:cleopatra .""");
        RuleSet rules = Scenario.rules("Forall ?x ?y (?y # ex:Heir :- And(?x # ex:Mother ?y[ex:grandparent -> ?x]))")
                .with(builder -> builder.profile("owl-rdf-based"))
                .ruleSet();
        InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);
        ProofChecker checker =
                new ProofChecker(rules.documents(), data.getGraph().find().toList(), formula -> false);
        List<Statement> conclusions = model.getDeductionsModel()
                .listStatements()
                .filterDrop(it -> it.getPredicate().equals(OWL.sameAs))
                .toList();
        assertThat(conclusions).hasSizeGreaterThan(50);
        conclusions.forEach(conclusion -> replay(Rif.explain(model, conclusion), checker));
        for (String goal : List.of("ex:annie # ex:Heir", "ex:ann = ex:annie", "ex:cleopatra # ex:Mother")) {
            replay(rules.explain(data, goal), checker);
        }
        assertThat(kinds).containsKeys("rule", "asserted", "parts");
    }

    @Test
    void theCheckerRejectsFalseSteps() {
        Model data = Scenario.turtle("ex:a ex:p ex:b . ex:b ex:p ex:c .");
        RuleSet rules = Scenario.rules("Forall ?x ?y ?z (?x[ex:q -> ?z] :- And(?x[ex:p -> ?y] ?y[ex:p -> ?z]))")
                .ruleSet();
        ProofChecker checker =
                new ProofChecker(rules.documents(), data.getGraph().find().toList(), formula -> false);
        String goal = "ex:a[ex:q -> ex:c]";
        String proof = rules.explain(data, goal).json().replaceAll("\\s+", " ");
        assertThat(checker.check(proof, goal)).containsExactly("rule", "asserted", "asserted");
        assertThatThrownBy(() -> checker.check(proof.replace("[ 2 , 3 ]", "[ 2 ]"), goal))
                .hasMessageContaining("step 1");
        assertThatThrownBy(() -> checker.check(proof.replace("[ 2 , 3 ]", "[ 1 , 2 , 3 ]"), goal))
                .hasMessageContaining("cycle");
        assertThatThrownBy(() -> checker.check(proof.replace("ex:b", "ex:d"), goal))
                .hasMessageContaining("step 3");
    }

    private void count(List<String> found) {
        found.forEach(kind -> kinds.merge(kind, 1, Integer::sum));
    }
}
