package org.rifjena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.Samples.COPY;
import static org.rifjena.Samples.EX;
import static org.rifjena.Samples.ex;
import static org.rifjena.Samples.rules;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Initial bindings, the time limit of one query, and proofs as objects. */
class RifQueryTest {

    private final Model data = RDFParser.fromString(
                    "PREFIX ex: <" + EX + "> ex:a ex:p 01, 'x'@en-GB, ex:b . _:n ex:p ex:c .", Lang.TURTLE)
            .toModel();

    private List<List<Node>> rows(String sentences, String condition, String variable, Node value) {
        return Iter.toList(rules(sentences)
                .build()
                .query(data, RifQuery.of(condition).bind(variable, value))
                .rows());
    }

    @Test
    void aBoundVariableKeepsItsColumn() {
        assertThat(rows(COPY, "?x[ex:q -> ?y]", "y", ex("b"))).containsExactly(List.of(ex("a"), ex("b")));
        assertThat(rows(COPY, "?x[ex:q -> ?y]", "y", ex("absent"))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "+1", "1.0", "'x'@en-gb"})
    void aLiteralIsMatchedByValue(String literal) {
        assertThat(rows(COPY, "?x[ex:q -> ?y]", "y", NodeFactoryExtra.parseNode(literal)))
                .extracting(row -> row.get(0))
                .containsExactly(ex("a"));
    }

    @Test
    void aBindingGivesARuleOnDemandItsInput() {
        String twice =
                "Forall ?n (ex:twice(?n External(<http://www.w3.org/2007/rif-builtin-function#numeric-add>(?n ?n))))";
        assertThat(rows(twice, "ex:twice(?n ?m)", "n", NodeFactoryExtra.intToNode(21)))
                .extracting(row -> row.get(1).getLiteralValue())
                .containsExactly(42);
    }

    @Test
    void aBlankNodeOfTheDataCanBeBound() {
        Node blank = data.getGraph().find(Node.ANY, ex("p"), ex("c")).next().getSubject();
        assertThat(rows(COPY, "?x[ex:q -> ?y]", "x", blank)).containsExactly(List.of(blank, ex("c")));
    }

    @Test
    void onlyTheGivenNameOfATermIsListed() {
        assertThat(rows(COPY + " ex:b = ex:alias", "?x[ex:q -> ?y]", "y", ex("alias")))
                .containsExactly(List.of(ex("a"), ex("alias")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"_local", "ex:f(1)", "List(1 2)"})
    void aTermThatRdfLacksCanBeBoundInEachOfItsForms(String term) {
        RuleSet rules = rules("ex:one[ex:has -> " + term + "] ex:two[ex:has -> ex:f(2)]")
                .build();
        InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);
        Answers answers = rules.query(data, "ex:one[ex:has -> ?y]");
        for (Node form : List.of(
                answers.rows().next().get(0),
                answers.resultSet().next().get("y").asNode(),
                model.getGraph().find(ex("one"), ex("has"), Node.ANY).next().getObject())) {
            assertThat(rules.query(model, RifQuery.of("?x[ex:has -> ?y]").bind("y", form))
                            .rows())
                    .toIterable()
                    .extracting(row -> row.get(0))
                    .containsExactly(ex("one"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"y", "z", "?x"})
    void onlyAFreeVariableCanBeBound(String variable) {
        assertThatThrownBy(() -> rows(COPY, "Exists ?y (?x[ex:q -> ?y])", variable, ex("b")))
                .hasMessageContainingAll("NOT_A_FREE_VARIABLE", "[x]");
    }

    @Test
    void aQueryHasItsOwnTimeLimit() {
        RuleSet endless =
                rules("ex:n(0) Forall ?n (ex:n(ex:s(?n)) :- ex:n(?n))").build();
        assertThatThrownBy(() -> endless.query(data, RifQuery.of("ex:n(?n)").timeout(Duration.ofMillis(20))))
                .hasMessageContaining("TIME_LIMIT");
    }

    @Test
    void aProofCanBeWalked() {
        List<ProofStep> steps = rules("(* ex:copy *) " + COPY)
                .build()
                .explain(data, "ex:a[ex:q -> ex:b]")
                .steps();
        ProofStep root = steps.get(0);
        assertThat(root.kind()).isEqualTo(ProofStep.Kind.RULE);
        assertThat(root.rule().orElseThrow().id()).isEqualTo("ex:copy");
        assertThat(root.bindings()).isEqualTo(Map.of("x", "ex:a", "y", "ex:b"));
        assertThat(root.premises()).containsExactly(steps.get(1));
        assertThat(steps.get(1))
                .extracting(ProofStep::fact, ProofStep::kind)
                .containsExactly("ex:a[ex:p -> ex:b]", ProofStep.Kind.ASSERTED);
    }
}
