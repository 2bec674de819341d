package org.rifjena.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.dataset.Fixtures.ANCESTORS;
import static org.rifjena.dataset.Fixtures.NO_CYCLES;
import static org.rifjena.dataset.Fixtures.builder;
import static org.rifjena.dataset.Fixtures.update;
import static org.rifjena.dataset.Fixtures.values;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.RifDataset;
import org.rifjena.external.Externals;
import org.rifjena.testing.Scenario;

class CheckpointTest {
    private static final String CHAIN = "INSERT DATA { :a :parent :b . :b :parent :c }";

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private DatasetGraph base;

    @AfterEach
    void letGo() {
        if (base != null) {
            TDBInternal.expel(base);
        }
    }

    private DatasetGraph connect() {
        letGo();
        base = DatabaseMgr.connectDatasetGraph(folder.resolve("DB").toString());
        return base;
    }

    private RifDataset start(Rif.Builder rules) {
        warnings.clear();
        return RifDataset.builder(rules.build(), connect())
                .warnings(it -> warnings.add(it.message()))
                .open();
    }

    private RifDataset resumed(Rif.Builder rules) {
        RifDataset dataset = start(rules);
        assertThat(warnings).isEmpty();
        assertThat(dataset.statistics().entries()).allMatch(rule -> rule.firings() == 0);
        return dataset;
    }

    private RifDataset afresh(Rif.Builder rules, String why) {
        RifDataset dataset = start(rules);
        assertThat(warnings).singleElement().asString().contains("drawn afresh", why);
        return dataset;
    }

    private void stopAfter(Rif.Builder rules, String update) {
        RifDataset dataset = start(rules);
        update(dataset, update);
        dataset.close();
    }

    @Test
    void aRestartFiresNoRuleAndFollowsLaterChanges() {
        RifDataset first = start(builder(ANCESTORS + NO_CYCLES));
        update(first, CHAIN);
        assertThatThrownBy(() -> update(first, "INSERT DATA { :c :parent :a ; :name 'never stored' }"))
                .hasMessageContaining("acyclic");
        first.close();
        Txn.executeRead(connect(), () -> assertThat(base.isEmpty()).isFalse());
        RifDataset second = resumed(builder(ANCESTORS + NO_CYCLES));
        assertThat(values(second, ":a :anc ?v")).containsExactly("b", "c");
        assertThat(second.explain("ex:a[ex:anc -> ex:c]").toString()).contains("ex:b[ex:parent -> ex:c]");
        update(second, "DELETE DATA { :b :parent :c } ; INSERT DATA { :b :parent :d }");
        DatabaseMgr.compact(base, true);
        second.checkpoint();
        assertThat(values(resumed(builder(ANCESTORS + NO_CYCLES)), ":a :anc ?v"))
                .containsExactly("b", "d");
    }

    @Test
    void everyKindOfTermComesBack() {
        Rif.Builder rules = builder("""
                Forall ?x ?y (?x[ex:copy -> ?y ex:both -> List(?y ex:f(?y _here))] :- ?x[ex:value -> ?y])
                Forall ?x ?y (ex:held(key -> ?x value -> ?y) :- ?x[ex:value -> ?y])
                Forall ?x ?y (?x[ex:again -> ?y] :- ex:held(key -> ?x value -> ?y))
                ex:nest(0 ex:leaf)
                Forall ?n ?t (ex:nest(External(func:numeric-add(?n 1)) ex:f(?t ?t)) :-
                    And(ex:nest(?n ?t) External(pred:numeric-less-than(?n 5000))))
                """);
        RifDataset first = start(rules);
        update(
                first,
                "INSERT DATA { [] :value 1, 2.0, 1e0, 12345678901234, 'zoë 😀', 'x'@en-GB, 'x'@ar--rtl, 'y'^^:type, <<( :a :b 2.0 )>> }");
        Set<Quad> before = Iter.toSet(first.find());
        first.close();
        RifDataset second = resumed(rules);
        assertThat(Iter.toSet(second.find())).isEqualTo(before).hasSizeGreaterThan(50);
        update(second, "DELETE WHERE { ?x :value ?y }");
        assertThat(second.find()).isExhausted();
    }

    @Test
    void whatMayHaveChangedIsNoticed() throws IOException {
        stopAfter(builder(ANCESTORS), CHAIN);
        update(connect(), "DELETE DATA { :b :parent :c } ; INSERT DATA { :b :parent :a }");
        RifDataset changed = afresh(builder(ANCESTORS), "the data");
        assertThat(values(changed, ":a :anc ?v")).containsExactly("a", "b");
        changed.close();

        Path data = Files.writeString(folder.resolve("more.ttl"), "<urn:a> <urn:b> 1 .");
        afresh(builder(ANCESTORS + "ex:p(1)"), "the rules").close();
        afresh(builder(ANCESTORS + "ex:p(1)").graphs("union"), "the rules").close();
        afresh(builder(ANCESTORS).data(data.toString()), "the rules").close();
        Files.writeString(data, "<urn:a> <urn:b> 2 .");
        afresh(builder(ANCESTORS).data(data.toString()), "an imported graph");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "123456789012345678901234567890",
                "'99999999999999999'^^<http://www.w3.org/2001/XMLSchema#long>",
                "1.0e300",
                "<<( :a :b 01 )>>"
            })
    void aTermThatTheStoreGivesBackInAnotherFormIsReadFromTheStore(String term) {
        Rif.Builder rules = builder("Forall ?x ?y (?x[ex:copy -> ?y] :- ?x[ex:value -> ?y])");
        stopAfter(rules, "INSERT DATA { :a :value " + term + " }");

        RifDataset second = afresh(rules, "as another term");
        assertThat(values(second, ":a :copy ?v")).hasSize(1).isEqualTo(values(second, ":a :value ?v"));
        second.close();
        resumed(rules);
    }

    @Test
    void anExternalIsCalledAgain() {
        Function<String, Rif.Builder> answering =
                name -> builder("Forall ?x ?y (?x[ex:seen -> External(ex:f(?y))] :- ?x[ex:parent -> ?y])")
                        .externals(Externals.none()
                                .function(Scenario.EX + "f", 1, arguments -> NodeFactory.createLiteralString(name)));
        stopAfter(answering.apply("old"), CHAIN);
        assertThat(values(afresh(answering.apply("new"), "external"), ":a :seen ?v"))
                .containsExactly("new");
    }

    @Test
    void aDamagedFileIsNotReadAndOneThatIsHalfWrittenDoesNoHarm() throws IOException {
        stopAfter(builder(ANCESTORS), CHAIN);
        Path file = folder.resolve("DB/conclusions/checkpoint");
        byte[] whole = Files.readAllBytes(file);
        byte[] flipped = whole.clone();
        flipped[flipped.length - 40] ^= 1;
        Files.write(file.resolveSibling("checkpoint.part"), Arrays.copyOf(whole, 100));
        resumed(builder(ANCESTORS));
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, whole.length / 2), new byte[0])) {
            Files.write(file, damaged);
            assertThat(values(afresh(builder(ANCESTORS), "checksum"), ":a :anc ?v"))
                    .containsExactly("b", "c");
        }
    }

    @Test
    void eachGraphHasItsOwnAndMemoryHasNone() {
        stopAfter(builder(ANCESTORS).graphs("each"), CHAIN + "; INSERT DATA { GRAPH :g { :a :parent :z } }");
        RifDataset dataset = resumed(builder(ANCESTORS).graphs("each"));
        assertThat(values(dataset, "GRAPH :g { :a :anc ?v }")).containsExactly("z");
        assertThatThrownBy(builder("").build().open(DatasetGraphFactory.createTxnMem())::checkpoint)
                .hasMessageContaining("NO_CHECKPOINT");
    }
}
