package org.rifjena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.Samples.COPY;
import static org.rifjena.Samples.EX;
import static org.rifjena.Samples.ex;
import static org.rifjena.Samples.rules;

import java.nio.file.Path;
import java.util.List;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.TxnType;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.Txn;
import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.RifException;
import org.rifjena.model.Profile;
import org.rifjena.testing.Shared;

/** What a dataset offers beside Jena's own interface. */
class RifDatasetTest {

    private final DatasetGraph base = RDFParser.fromString(
                    "PREFIX ex: <" + EX + "> ex:a ex:p ex:b . ex:g { ex:c ex:p ex:d }", Lang.TRIG)
            .toDatasetGraph();
    private final RuleSet copying = rules("(* ex:copy *) " + COPY).build();

    @Test
    void aWriterIsAnsweredFromItsOwnChanges() {
        RifDataset dataset = copying.open(base);
        dataset.begin(TxnType.WRITE);
        dataset.add(Quad.defaultGraphIRI, ex("a"), ex("p"), ex("z"));
        assertThat(dataset.query("ex:a[ex:q -> ?y]").rows())
                .toIterable()
                .containsExactlyInAnyOrder(List.of(ex("b")), List.of(ex("z")));
        dataset.abort();
        dataset.end();
        assertThat(dataset.query("ex:a[ex:q -> ?y]").rows()).toIterable().containsExactly(List.of(ex("b")));
        assertThat(dataset.explain("ex:a[ex:q -> ex:z]").verdict()).isEqualTo(Answers.Verdict.NO);
    }

    @Test
    void aGraphIsAskedOnlyIfItIsReasonedOver() {
        RifQuery query = RifQuery.of("?x[ex:q -> ?y]");
        assertThatThrownBy(() -> copying.open(base).query(ex("g"), query)).hasMessageContaining("NOT_REASONED_OVER");
        RifDataset each = rules(COPY).graphs(Rif.GraphMode.EACH).build().open(base);
        assertThat(each.query(ex("g"), query).rows()).toIterable().containsExactly(List.of(ex("c"), ex("d")));
        assertThat(each.explain(ex("g"), Triple.create(ex("c"), ex("q"), ex("d")))
                        .holds())
                .isTrue();
        assertThat(each.isReasonedOver(ex("absent"))).isFalse();
    }

    @Test
    void theAssertedViewIsAskedWithoutRules() {
        Answers answers = copying.open(base)
                .query(NodeFactory.createURI("urn:rif-jena:asserted"), RifQuery.of("ex:a[?p -> ex:b]"));
        assertThat(answers.rows()).toIterable().containsExactly(List.of(ex("p")));
    }

    @Test
    void aConditionMayUseThePrefixesOfTheDataButThoseOfTheRulesHold() {
        base.prefixes().add("mine", EX);
        base.prefixes().add("ex", "http://example.org/other#");
        RifDataset dataset = copying.open(base);
        assertThat(dataset.query("mine:a[ex:q -> ?y]").rows()).toIterable().containsExactly(List.of(ex("b")));
        assertThat(dataset.explain("mine:a[ex:q -> mine:b]").holds()).isTrue();
        assertThatThrownBy(() -> dataset.query("nobody:a[ex:q -> ?y]")).hasMessageContaining("UNDECLARED_PREFIX");
    }

    @Test
    void theErrorHoldsJustWhileAConstraintIsViolated() {
        RifDataset dataset =
                rules("Forall ?x (rif:error() :- ?x[ex:p -> ex:b])").build().open(base);
        assertThat(dataset.query("rif:error()").verdict()).isEqualTo(Answers.Verdict.YES);
        assertThat(dataset.query("Naf rif:error()").verdict()).isEqualTo(Answers.Verdict.NO);
        dataset.delete(Quad.defaultGraphIRI, ex("a"), ex("p"), ex("b"));
        assertThat(dataset.query("rif:error()").verdict()).isEqualTo(Answers.Verdict.NO);
    }

    @Test
    void statisticsCountTheWorkOfEachRule() {
        assertThat(copying.open(base).statistics().entries()).singleElement().satisfies(rule -> {
            assertThat(rule.id()).isEqualTo("ex:copy");
            assertThat(rule.span().line()).isEqualTo(2);
            assertThat(rule.newFacts()).isEqualTo(1);
        });
    }

    @Test
    void rulesAreReplacedWholeOrNotAtAll() {
        RifDataset dataset = copying.open(base);
        RuleSet inverse =
                rules("Forall ?x ?y (?y[ex:q -> ?x] :- ?x[ex:p -> ?y])").build();
        assertThatThrownBy(() -> dataset.replaceRules(
                        rules("Forall ?x ?y (rif:error() :- ?x[ex:p -> ?y])").build()))
                .hasMessageContaining("CONSTRAINT_VIOLATED");
        assertThatThrownBy(() -> dataset.replaceRules(
                        rules(COPY).graphs(Rif.GraphMode.UNION).build()))
                .hasMessageContaining("OTHER_GRAPHS");
        assertThatThrownBy(() -> dataset.replaceRules(inverse, () -> {
                    throw new IllegalStateException("disk full");
                }))
                .hasMessage("disk full");
        assertThat(dataset.rules()).isEqualTo(copying);

        dataset.replaceRules(inverse);
        assertThat(dataset.rules()).isEqualTo(inverse);
        assertThat(dataset.query("?x[ex:q -> ?y]").rows()).toIterable().containsExactly(List.of(ex("b"), ex("a")));
    }

    @Test
    void aRefusalWithinATransactionLosesNoWrite() {
        RifDataset dataset = copying.open(base);
        Txn.executeWrite(dataset, () -> {
            dataset.add(Quad.defaultGraphIRI, ex("a"), ex("p"), ex("z"));
            assertThatThrownBy(() -> dataset.replaceRules(copying)).hasMessageContaining("Already in a transaction");
            assertThatThrownBy(() -> dataset.query("ex:a[")).isInstanceOf(RifException.class);
            assertThatThrownBy(() -> dataset.explain("ex:a[")).isInstanceOf(RifException.class);
        });
        assertThat(dataset.query("ex:a[ex:q -> ex:z]").verdict()).isEqualTo(Answers.Verdict.YES);
    }

    @Test
    void underRepairNothingIsAnswered() {
        RifDataset dataset = RifDataset.builder(copying, base).repair(true).open();
        assertThat(dataset.isReasoning()).isFalse();
        assertThatThrownBy(() -> dataset.query("?x[ex:q -> ?y]")).hasMessageContaining("NO_CONCLUSIONS");
    }

    @Test
    void confinedDataBringsInOnlyWhatIsAllowed() {
        Path family = Shared.project("examples/family/family.rifps");
        Quad naming = Quad.create(
                Quad.defaultGraphIRI,
                NodeFactory.createURI(family.toUri().toString()),
                NodeFactory.createURI("http://www.w3.org/2007/rif#usedWithProfile"),
                NodeFactory.createURI(Profile.SIMPLE.iri()));
        assertThatThrownBy(() -> RifDataset.builder(copying, base)
                        .confineTo(List.of())
                        .open()
                        .add(naming))
                .hasMessageContaining("LOCATION_NOT_ALLOWED");
        RifDataset dataset = RifDataset.builder(copying, base)
                .confineTo(List.of(family.toString()))
                .open();
        dataset.add(naming);
        assertThat(dataset.rules().documents()).hasSize(1);
        assertThat(dataset.rulesInForce().documents()).hasSize(2);
    }
}
