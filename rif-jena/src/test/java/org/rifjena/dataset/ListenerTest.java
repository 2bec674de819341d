package org.rifjena.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.rifjena.dataset.Fixtures.ANCESTORS;
import static org.rifjena.dataset.Fixtures.NO_CYCLES;
import static org.rifjena.dataset.Fixtures.builder;
import static org.rifjena.dataset.Fixtures.update;
import static org.rifjena.dataset.Fixtures.values;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdfs.RDFSFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.apache.jena.vocabulary.RDFS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.DatasetChange;
import org.rifjena.RifDataset;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.testing.Replica;
import org.rifjena.testing.Scenario;

class ListenerTest {
    private static final String MIXED = ANCESTORS + """
            Forall ?x ?y (?x[ex:copy -> ?y] :- ?x[ex:value -> ?y])
            Forall ?x ?y (?x[ex:pair -> List(?x ?y)] :- ?x[ex:value -> ?y])
            Forall ?x ?y (ex:f(?x)[ex:of -> ?y] :- ?x[ex:copy -> ?y])
            Forall ?x ?y (?x # ex:Root :- And(?y[ex:parent -> ?x] Naf Exists ?z (?x[ex:parent -> ?z])))
            """;

    @TempDir
    Path folder;

    private final List<String> heard = new ArrayList<>();

    private static RifDataset open(String rules) {
        return builder(rules).build().open(DatasetGraphFactory.createTxnMem());
    }

    private void hear(DatasetChange change) {
        heard.add(Stream.concat(words("-", change.removed()), words("+", change.added()))
                .collect(Collectors.joining(" ")));
    }

    private static Stream<String> words(String sign, Set<Quad> quads) {
        return quads.stream()
                .map(quad -> (sign + quad.asTriple()).replace(Scenario.EX, "").replace(' ', '.'))
                .sorted();
    }

    @Test
    void aListenerGetsTheNetEffectOfEachCommitAndOfNothingElse() {
        RifDataset dataset = open(ANCESTORS + NO_CYCLES);
        Consumer<DatasetChange> listener = this::hear;
        dataset.addListener(listener);
        update(dataset, "INSERT DATA { :a :parent :b . :x :y :z } ; DELETE DATA { :x :y :z }");
        assertThatThrownBy(() -> update(dataset, "INSERT DATA { :b :parent :a }"))
                .hasMessageContaining("acyclic");
        update(dataset, "INSERT DATA { :a :parent :b }");
        dataset.replaceRules(builder("Forall ?x ?y (?y[ex:child -> ?x] :- ?x[ex:parent -> ?y])")
                .build());
        update(dataset, "CLEAR ALL");
        dataset.removeListener(listener);
        update(dataset, "INSERT DATA { :a :parent :b }");
        assertThat(heard).containsExactly("+a.anc.b +a.parent.b", "-a.anc.b +b.child.a", "-a.parent.b -b.child.a");
    }

    @Test
    void aListenerMayWriteOrThrowAndTheOthersStillHearAllInOrder() {
        RifDataset dataset = open("");
        dataset.addListener(change -> {
            update(dataset, "INSERT DATA { :b :b :b }");
            throw new IllegalStateException("of no concern to the writer");
        });
        dataset.addListener(change -> {
            throw new AssertionError("nor is this");
        });
        dataset.addListener(this::hear);
        update(dataset, "INSERT DATA { :a :a :a }");
        assertThat(heard).containsExactly("+a.a.a", "+b.b.b");
    }

    @Test
    void aChangeBeyondTheBoundIsOnlyAnnounced() {
        RifDataset dataset = open(ANCESTORS);
        dataset.addListener(this::hear, 2, () -> heard.add("too large"));
        update(dataset, "INSERT DATA { :a :parent :b }");
        update(dataset, "INSERT DATA { :b :parent :c }");
        assertThat(heard).containsExactly("+a.anc.b +a.parent.b", "too large");
    }

    @ParameterizedTest
    @CsvSource({
        "default, memory, simple, indexed",
        "default, tdb2, simple, indexed",
        "union, tdb2, simple, indexed",
        "http://example.org/g1, memory, simple, jena",
        "each, memory, simple, indexed",
        "each default, tdb2, simple, indexed",
        "default, rdfs, simple, indexed",
        "union, memory, owl-rdf-based, indexed"
    })
    void aReplicaHoldsWhatIsServed(String graphs, String store, String profile, String engine) {
        DatasetGraph base = store.equals("tdb2")
                ? DatabaseMgr.createDatasetGraph()
                : store.equals("rdfs") ? withRdfs() : DatasetGraphFactory.createTxnMem();
        RuleSet rules = builder(profile.equals("simple") ? MIXED : ANCESTORS)
                .graphs(graphs.split(" ", -1))
                .profile(profile)
                .engine(engine)
                .build();
        RifDataset dataset = rules.open(base);
        Replica replica = new Replica(dataset);
        Random random = new Random(graphs.hashCode());
        for (int commit = 0; commit < 50; commit++) {
            update(
                    dataset,
                    Stream.generate(() -> operation(random))
                            .limit(1 + random.nextInt(4))
                            .collect(Collectors.joining(" ; ")));
            replica.assertCurrent();
        }
    }

    private static String operation(Random random) {
        Function<String, String> any = words -> {
            String[] all = words.split(" ", -1);
            return all[random.nextInt(all.length)];
        };
        String subject = any.apply(":a :b :c");
        String triple = random.nextBoolean()
                ? subject + " " + any.apply(":value :value :copy") + " " + any.apply("1 01 1.0 1.5 1.50 'x'")
                : subject + " " + any.apply(":parent :parent :mother :anc owl:sameAs") + " " + any.apply(":a :b :c");
        String pattern = random.nextInt(10) == 0 ? subject + " ?p ?o" : triple;
        String quad = random.nextBoolean() ? pattern : "GRAPH " + any.apply(":g1 :g2") + " { " + pattern + " }";
        if (random.nextInt(25) == 0) {
            return "CLEAR SILENT " + any.apply("DEFAULT NAMED");
        }
        return (pattern.contains("?") ? "DELETE WHERE" : any.apply("INSERT INSERT DELETE") + " DATA") + " { " + quad
                + " }";
    }

    private static DatasetGraph withRdfs() {
        Graph schema = GraphMemFactory.createDefaultGraph();
        schema.add(
                NodeFactory.createURI(Scenario.EX + "mother"),
                RDFS.Nodes.subPropertyOf,
                NodeFactory.createURI(Scenario.EX + "parent"));
        return RDFSFactory.datasetRDFS(DatasetGraphFactory.createTxnMem(), schema);
    }

    @Test
    void rulesFollowABaseWithRdfsOfItsOwn() {
        List<Diagnostic> warnings = new ArrayList<>();
        DatasetGraph dataset = builder(ANCESTORS).build().dataset(withRdfs(), warnings::add);
        update(dataset, "INSERT DATA { :a :mother :b . :a :parent :b . :b :mother :c }");
        assertThat(values(dataset, ":a :anc ?v")).containsExactly("b", "c");
        update(dataset, "DELETE WHERE { ?x :mother ?y }");
        assertThat(values(dataset, ":a :anc ?v")).containsExactly("b");
        assertThat(warnings).extracting(Diagnostic::code).containsExactly(DatasetCode.BASE_INFERS);
    }

    @Test
    void twoDecimalsThatACompactionHasMergedAreDeletedAsOne() {
        DatasetGraph base = DatabaseMgr.connectDatasetGraph(folder.toString());
        try {
            RifDataset dataset = builder(MIXED).build().open(base);
            Replica replica = new Replica(dataset);
            update(dataset, "INSERT DATA { :a :value 1.50, 1.5 }");
            DatabaseMgr.compact(base, true);
            update(dataset, "INSERT DATA { :b :value 2 }");
            update(dataset, "DELETE DATA { :a :value 1.5 }");
            assertThat(values(dataset, "?v :copy ?any")).containsExactly("b");
            replica.assertCurrent();
        } finally {
            TDBInternal.expel(base);
        }
    }
}
