package org.rifjena.infgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.testing.Scenario.EX;
import static org.rifjena.testing.Scenario.assertSameGraph;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.reasoner.IllegalParameterException;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.reasoner.Reasoner;
import org.apache.jena.reasoner.ValidityReport;
import org.apache.jena.shared.AddDeniedException;
import org.apache.jena.shared.ClosedException;
import org.apache.jena.update.UpdateAction;
import org.apache.jena.vocabulary.ReasonerVocabulary;
import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.testing.Scenario;

/** Jena's contracts for a reasoner and its models. */
class InfModelTest {
    private static final String TRANSITIVE = "Forall ?a ?b ?c (?a[ex:p -> ?c] :- And(?a[ex:p -> ?b] ?b[ex:p -> ?c]))";
    private static final String CHAIN = "ex:a ex:p ex:b . ex:b ex:p ex:c .";
    private static final String RUNAWAY =
            "(* ex:count *) Forall ?x ?n (?x[ex:n -> External(func:numeric-add(?n 1))] :- ?x[ex:n -> ?n])";
    private static final String ADULTS =
            "(* ex:adults *) Forall ?x ?n (rif:error() :- And(?x[ex:age -> ?n] External(pred:numeric-less-than(?n 18))))";
    private static final Property P = ResourceFactory.createProperty(EX + "p");

    private static Scenario chain() {
        return rules(TRANSITIVE).data(CHAIN);
    }

    @Test
    void showsEachTripleOnceAndLeavesTheBaseAlone() {
        rules(TRANSITIVE + " ex:hidden(1)")
                .data(CHAIN + " ex:a ex:p ex:c . ex:c ex:p ex:d .")
                .satisfies(model -> {
                    assertThat(model.listStatements().toList()).hasSize(6).doesNotHaveDuplicates();
                    assertThat(model.size()).isEqualTo(6);
                    assertThat(model.getRawModel().size()).isEqualTo(4);
                    assertSameGraph(model.getDeductionsModel(), "ex:a ex:p ex:d . ex:b ex:p ex:d .");
                });
    }

    @Test
    void aModelOfConclusionsAloneIsNotEmpty() {
        rules("ex:a[ex:p -> 1]").satisfies(model -> assertThat(model.isEmpty()).isFalse());
        rules("ex:p(1)").satisfies(model -> assertThat(model.isEmpty()).isTrue());
    }

    @Test
    void answersSparqlQueriesAndUpdates() {
        chain().satisfies(model -> {
            String query = "SELECT ?y { <" + EX + "a> <" + EX + "p> ?y } ORDER BY ?y";
            try (QueryExecution execution = QueryExecution.create(query, model)) {
                assertThat(ResultSetFormatter.toList(execution.execSelect()))
                        .extracting(row -> row.getResource("y").getLocalName())
                        .containsExactly("b", "c");
            }
            UpdateAction.parseExecute("PREFIX ex: <" + EX + "> INSERT { ?y ex:q 1 } WHERE { ex:a ex:p ?y }", model);
            assertSameGraph(model.getRawModel(), CHAIN + " ex:b ex:q 1 . ex:c ex:q 1 .");
        });
    }

    @Test
    void theDeductionsFollowTheDataAndCannotBeWritten() {
        chain().satisfies(model -> {
            Model deductions = model.getDeductionsModel();
            model.remove(turtle("ex:a ex:p ex:b ."));
            assertThat(deductions.isEmpty()).isTrue();
            assertThatThrownBy(() -> deductions.add(turtle(CHAIN))).isInstanceOf(AddDeniedException.class);
        });
    }

    @Test
    void deletingAConclusionChangesNothing() {
        chain().satisfies(model -> {
            model.remove(turtle("ex:a ex:p ex:c ."));
            assertThat(model.size()).isEqualTo(3);
            model.removeAll(null, P, null);
            assertThat(model.isEmpty()).isTrue();
        });
    }

    @Test
    void aSchemaIsSharedAndFollowed() {
        Model schema = turtle("ex:b ex:p ex:c .");
        Reasoner reasoner = chain().ruleSet().reasoner().bindSchema(schema).bindSchema(turtle("ex:y ex:p ex:z ."));
        InfModel first = ModelFactory.createInfModel(reasoner, turtle("ex:a ex:p ex:b . ex:b ex:p ex:c ."));
        InfModel second = ModelFactory.createInfModel(reasoner, turtle("ex:c ex:p ex:y ."));
        assertSameGraph(first, CHAIN + " ex:a ex:p ex:c . ex:y ex:p ex:z .");
        assertSameGraph(second.getDeductionsModel(), "ex:b ex:p ex:y, ex:z . ex:c ex:p ex:z .");
        schema.removeAll();
        assertSameGraph(first.getDeductionsModel(), "ex:a ex:p ex:c .");
        assertSameGraph(second.getDeductionsModel(), "ex:c ex:p ex:z .");
    }

    @Test
    void rebindingTakesOtherDataAndLetsGoOfTheOld() {
        chain().satisfies(model -> {
            Model old = model.getRawModel();
            model.prepare();
            ((InfGraph) model.getGraph())
                    .rebind(turtle("ex:x ex:p ex:y . ex:y ex:p ex:z .").getGraph());
            assertSameGraph(model.getDeductionsModel(), "ex:x ex:p ex:z .");
            assertThat(old.getGraph().getEventManager().listening()).isFalse();
            model.rebind();
            assertThat(model.size()).isEqualTo(3);
        });
    }

    @Test
    void premisesHoldForOneCallOnly() {
        chain().satisfies(model -> {
            assertThat(model.listStatements(null, P, null, turtle("ex:c ex:p ex:d ."))
                            .toList())
                    .hasSize(6);
            assertThat(model.size()).isEqualTo(3);
        });
    }

    @Test
    void aLimitThrowsFromEveryReadUntilTheDataIsRepaired() {
        rules(RUNAWAY)
                .with(it -> it.maxFacts(100))
                .data("ex:a ex:n 0 ; ex:p 1 .")
                .satisfies(model -> {
                    List<Runnable> reads = List.of(
                            model::prepare,
                            model::size,
                            model::isEmpty,
                            model::listStatements,
                            model::getDeductionsModel,
                            model::validate,
                            () -> model.contains(null, P));
                    for (Runnable read : reads) {
                        assertThatThrownBy(read::run)
                                .hasMessageContainingAll("FACT_LIMIT", "ex:count")
                                .isInstanceOfSatisfying(
                                        RifException.class,
                                        it -> assertThat(it.kind()).isEqualTo(RifException.Kind.LIMIT));
                    }
                    model.remove(turtle("ex:a ex:n 0 ."));
                    assertSameGraph(model, "ex:a ex:p 1 .");
                    model.add(turtle("ex:b ex:n 0 ."));
                    assertThatThrownBy(model::size).isInstanceOf(RifException.class);
                });
    }

    @Test
    void anInterruptStopsOnlyThatRead() {
        chain().satisfies(model -> {
            Thread.currentThread().interrupt();
            try {
                assertThatThrownBy(model::prepare).hasMessageContaining("CANCELLED");
            } finally {
                assertThat(Thread.interrupted()).isTrue();
            }
            assertThat(model.size()).isEqualTo(3);
        });
    }

    @Test
    void conclusionsThatCannotBeListedAreRefused() {
        rules("Forall ?x (?x # ex:Thing)").failsWith(TranslationCode.CANNOT_LIST, "?x", "rif query");
    }

    @Test
    void validationReportsEveryViolationWithItsRuleAndBindings() {
        rules(ADULTS)
                .data("ex:ann ex:age 12 . ex:bob ex:age 30 . ex:cy ex:age 17 .")
                .satisfies(model -> {
                    ValidityReport report = model.validate();
                    assertThat(report.isValid()).isFalse();
                    assertThat(Iter.toList(report.getReports()))
                            .extracting(it -> ((Diagnostic) it.getExtension()).message())
                            .satisfiesExactlyInAnyOrder(
                                    it -> assertThat(it).contains("ex:adults", "?x = ex:ann", "?n = 12"),
                                    it -> assertThat(it).contains("ex:adults", "?x = ex:cy", "?n = 17"));
                    assertThat(model.size()).isEqualTo(3);
                    model.remove(turtle("ex:ann ex:age 12 . ex:cy ex:age 17 ."));
                    assertThat(model.validate().isClean()).isTrue();
                });
    }

    @Test
    void validationReportsAClash() {
        rules("(* ex:oneAge *) Forall ?x ?m ?n (?m = ?n :- ?x[ex:age -> ?m ex:age -> ?n])")
                .data("ex:ann ex:age 12, 13 .")
                .satisfies(model -> assertThat(Iter.toList(model.validate().getReports()))
                        .singleElement()
                        .satisfies(it -> assertThat(it.getDescription()).contains("ex:oneAge", "12 and 13")));
    }

    @Test
    void anInconsistentModelRefusesReadsOnlyOnRequest() {
        Scenario strict = rules(ADULTS).data("ex:ann ex:age 12 .").with(it -> it.onInconsistency("fail"));
        strict.failsWith(ReasonerCode.CONSTRAINT_VIOLATED, "ex:ann");
        strict.satisfies(model -> assertThat(model.validate().isValid()).isFalse());
    }

    @Test
    void violationsBeyondTheLimitOfARuleAreCounted() {
        String values = IntStream.range(0, 101).mapToObj(String::valueOf).collect(Collectors.joining(", "));
        rules("Forall ?x ?y (rif:error() :- ex:a[ex:p -> ?x ex:p -> ?y])")
                .data("ex:a ex:p " + values + " .")
                .satisfies(model -> assertThat(Iter.asStream(model.validate().getReports())
                                .filter(ValidityReport.Report::isError)
                                .map(ValidityReport.Report::getDescription)
                                .toList())
                        .hasSize(10_001)
                        .anyMatch(report -> report.contains("201 more time(s)")));
    }

    @Test
    void manyThreadsMayReadAFreshModel() {
        chain().satisfies(model -> assertThat(IntStream.range(0, 16).parallel().mapToLong(i -> model.size()))
                .containsOnly(3L));
    }

    @Test
    void aClosedModelRefusesReads() {
        chain().satisfies(model -> {
            model.close();
            assertThatThrownBy(model::size).isInstanceOf(ClosedException.class);
        });
    }

    @Test
    void anUnknownParameterIsRefused() {
        assertThatThrownBy(() -> chain().ruleSet().reasoner().setParameter(ReasonerVocabulary.PROPruleMode, "hybrid"))
                .isInstanceOf(IllegalParameterException.class);
    }
}
