package org.rifjena;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.rifjena.Samples.COPY;
import static org.rifjena.Samples.EX;
import static org.rifjena.Samples.ex;
import static org.rifjena.Samples.rules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.StreamRDFLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.model.Profile;
import org.rifjena.testing.Shared;

/** Rules over streamed data. */
class BatchJobTest {

    private static final String NO_LOOPS = "Forall ?x (rif:error() :- ?x[ex:q -> ?x])";

    private final List<Diagnostic> messages = new ArrayList<>();

    private BatchJob batch(Rif.Builder rules, String trig) {
        return rules.build()
                .batch(List.of(Input.ofText("data.trig", "PREFIX ex: <" + EX + ">\n" + trig)), messages::add);
    }

    private static Triple triple(String subject, String predicate, String object) {
        return Triple.create(ex(subject), ex(predicate), ex(object));
    }

    @Test
    void givesTheConclusionsApartFromTheData() {
        BatchJob batch = batch(rules(COPY), "ex:a ex:p ex:b, ex:c ; ex:q ex:c .");
        Inference inference = batch.infer();
        assertThat(inference.triples()).toIterable().containsExactly(triple("a", "q", "b"));
        assertThat(inference.asserted()).toIterable().hasSize(3);
        assertThat(batch.triplesRead()).isEqualTo(3);
    }

    /** There are more terms than stay nodes. Each comes twice, far apart, and is joined with itself and with a result. */
    @Test
    void packedTermsAreFoundAgainAndComeOutWhole() {
        List<Node> terms = new ArrayList<>();
        for (int i = 0; i < 24_000; i++) {
            for (String text : List.of(EX + i, EX + "\u00e9" + i, EX + "\u01e9" + i)) {
                terms.addAll(List.of(NodeFactory.createURI(text), NodeFactory.createLiteralString(text)));
            }
        }
        for (String text : List.of("", "x".repeat(255), "x".repeat(256), EX + 23_999)) {
            terms.addAll(List.of(NodeFactory.createLiteralLang(text, "en"), NodeFactory.createLiteralString(text)));
        }
        StringBuilder data = new StringBuilder();
        for (String start : List.of("ex:a ex:p ", "ex:b ex:p ")) {
            terms.forEach(
                    term -> data.append(start).append(NodeFmtLib.strNT(term)).append(" .\n"));
        }
        data.append("_:late ex:name \"").append(EX).append("\" .\n_:late ex:number \"23999\" .\n");
        Rif.Builder rules = rules("""
                Forall ?y (ex:a[ex:q -> ?y] :- And(ex:a[ex:p -> ?y] ex:b[ex:p -> ?y]))
                Forall ?x ?s ?n (ex:a[ex:r -> ?x] :- And(
                  ?x[ex:name -> ?s ex:number -> ?n] ex:b[ex:p -> External(func:concat(?s ?n))]))""");
        Input file = Input.ofText("data.ttl", "@prefix ex: <" + EX + "> .\n" + data);
        Map<Node, Set<Node>> objects = Iter.asStream(rules.build()
                        .batch(List.of(file), messages::add)
                        .infer()
                        .triples())
                .collect(groupingBy(Triple::getPredicate, mapping(Triple::getObject, toSet())));
        assertThat(objects.get(ex("q")).equals(new HashSet<>(terms))).isTrue();
        assertThat(objects.get(ex("r"))).singleElement().matches(Node::isBlank);
    }

    @Test
    void factsHoldWhatRdfCannot() {
        BatchJob batch = batch(rules("Forall ?x ?y (ex:pair(?x ex:f(?y)) :- ?x[ex:p -> ?y])"), "ex:a ex:p 1 .");
        assertThat(batch.infer().facts(Map.of("e", EX), true))
                .toIterable()
                .containsExactly("e:a[e:p -> 1]", "e:pair(e:a e:f(1))");
    }

    @Test
    void heldDataIsReadOnce(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("data.ttl"), "<%1$sa> <%1$sp> <%1$sb> .".formatted(EX));
        BatchJob batch = rules(COPY)
                .build()
                .batch(List.of(Input.of(file)), messages::add)
                .hold();
        Inference inference = batch.infer();
        Files.delete(file);
        assertThat(inference.asserted()).toIterable().containsExactly(triple("a", "p", "b"));
        assertThat(batch.entails(Input.ofText("goal", "ex:a[ex:q -> ex:b]")).verdict())
                .isEqualTo(Answers.Verdict.YES);
    }

    @Test
    void eachGraphHasItsOwnConclusionsAndThoseOfTheSharedOnes() {
        BatchJob batch = batch(
                rules(COPY).graphs(Rif.GraphMode.EACH, ex("shared")),
                "ex:shared { ex:s ex:p ex:t } ex:g { ex:a ex:p ex:b }");
        Map<Node, Inference> each = batch.inferEach();
        assertThat(each).containsOnlyKeys(Quad.defaultGraphIRI, ex("shared"), ex("g"));
        assertThat(each.get(ex("g")).triples())
                .toIterable()
                .containsExactlyInAnyOrder(triple("a", "q", "b"), triple("s", "q", "t"));
        assertThat(batch.dataset().contains(ex("shared"), ex("a"), ex("q"), ex("b")))
                .isFalse();
        assertThatThrownBy(batch::infer).hasMessageContaining("GRAPHS_NOT_APART");
    }

    @Test
    void theListenerHearsOfWarningsOnceAndOfStatisticsThoughTheCallFails() {
        List<RuleStatistics> work = new ArrayList<>();
        BatchJob.Listener listener = new BatchJob.Listener() {
            @Override
            public void message(Diagnostic message) {
                messages.add(message);
            }

            @Override
            public void statistics(RuleStatistics statistics) {
                work.add(statistics);
            }
        };
        BatchJob batch = rules(NO_LOOPS + " ex:a[ex:q -> ex:a]")
                .stats(true)
                .build()
                .batch(List.of(Input.ofText("empty.ttl", "")), listener);
        assertThatThrownBy(batch::infer).hasMessageContaining("CONSTRAINT_VIOLATED");
        assertThatThrownBy(batch::dataset).hasMessageContaining("CONSTRAINT_VIOLATED");
        assertThat(messages).extracting(Diagnostic::code).containsOnlyOnce(CommandCode.EMPTY_DATA);
        assertThat(work).hasSize(2);
    }

    @Test
    void anInconsistencyMayBeOnlyAWarning() {
        BatchJob batch =
                batch(rules(COPY + NO_LOOPS).onInconsistency(Rif.InconsistencyAction.WARN), "ex:a ex:p ex:a .");
        assertThat(batch.infer().triples()).toIterable().containsExactly(triple("a", "q", "a"));
        assertThat(messages)
                .extracting(Diagnostic::code, Diagnostic::isError)
                .containsExactly(tuple(ReasonerCode.CONSTRAINT_VIOLATED, false));
    }

    @Test
    void aProofStandsOverInconsistentData() {
        Explanation why = batch(rules(COPY + NO_LOOPS), "ex:a ex:p ex:a .").explain("rif:error()");
        assertThat(why.verdict()).isEqualTo(Answers.Verdict.YES);
        assertThat(why.inconsistencies())
                .extracting(Diagnostic::code)
                .containsExactly(ReasonerCode.CONSTRAINT_VIOLATED);
    }

    @Test
    void readingFillsAStoreAndFindsTheRulesThatTheDataNames() {
        Rif.Builder rules = rules("").map(EX + "more", Shared.project("examples/family/family.rifps"));
        DatasetGraph store = DatasetGraphFactory.create();
        RuleSet all = batch(
                        rules,
                        "ex:more <http://www.w3.org/2007/rif#usedWithProfile> <http://www.w3.org/ns/entailment/RDFS> . ex:g { ex:a ex:p ex:b }")
                .read(StreamRDFLib.dataset(store));
        assertThat(store.contains(ex("g"), ex("a"), ex("p"), ex("b"))).isTrue();
        assertThat(store.prefixes().get("ex")).isEqualTo(EX);
        assertThat(all.profile()).isEqualTo(Profile.RDFS);
        assertThat(all.prefixes()).containsKey("fam");
    }
}
