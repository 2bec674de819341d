package org.rifjena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;

/** Remote formulas, over files, datasets and their updates. */
class NamedGraphsTest {
    private static final String EX = "http://example.org/";
    private static final String DATA = """
            PREFIX : <http://example.org/>
            :d :p :o . :g a :Trusted .
            :g { :a :p :o ; a :C . :b :p 01 }
            :h { :a :p :other . :c a :C }
            """;

    private static Rif.Builder rules(String sentences) {
        return Rif.builder().rulesFromString("Document(Prefix(ex <" + EX + ">) Group(" + sentences + "))");
    }

    private static DatasetGraph data() {
        DatasetGraph base = DatasetGraphFactory.createTxnMem();
        RDFParser.fromString(DATA, Lang.TRIG).parse(base);
        return base;
    }

    private static Node ex(String name) {
        return NodeFactory.createURI(EX + name);
    }

    private static String found(Iterator<Triple> triples) {
        return Iter.asStream(triples)
                .filter(triple -> triple.getPredicate().equals(ex("found")))
                .map(triple -> triple.getObject().getLocalName())
                .sorted()
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            ?x[ex:p -> ?y]@ex:g                                         ¦ a b
            ?y[ex:p -> ?z]@?x                                           ¦ g h
            ?x[ex:p -> 1]@?y                                            ¦ b
            ?x # ex:C@ex:h                                              ¦ c
            ex:a[?x -> ?y]@ex:g                                         ¦ p type
            ?x # ex:C[ex:p -> ?y]@?z                                    ¦ a
            And(?y # ex:Trusted ?x # ex:C@?y)                           ¦ a
            Or(?x # ex:C ?x[ex:p -> ex:other])@ex:h                     ¦ a c
            Exists ?v (And(?y[ex:p -> ?v] ?z # ex:C ex:b[ex:p -> 1]))@?x ¦ g
            And(?x # ex:C@?y Naf ?x # ex:C@ex:g)                        ¦ c
            And(?x # ex:C@?y 2 = Count{?g [?x] | ?x[ex:p -> ?z]@?g})    ¦ a
            ?x[ex:found -> ?y]@?z                                       ¦ ''
            """)
    void matchesStoredTriplesWhicheverGraphsAreChosen(String condition, String expected, @TempDir Path folder)
            throws IOException {
        String rule = "Forall ?x ?y ?z (ex:it[ex:found -> ?x] :- " + condition + ")";
        for (String engine : List.of("indexed", "jena")) {
            for (String graphs : List.of("default", "union")) {
                RuleSet rules = rules(rule).engine(engine).graphs(graphs).build();
                List<Input> files = List.of(Input.ofText("data.trig", DATA));
                assertThat(found(rules.batch(files, warning -> {}).infer().triples()))
                        .isEqualTo(expected);
                assertThat(found(
                                rules.batch(files, warning -> {}).hold().infer().triples()))
                        .isEqualTo(expected);
                assertThat(found(rules.open(data()).getDefaultGraph().find())).isEqualTo(expected);
            }
        }
        RuleSet holding = rules(rule)
                .data(Files.writeString(folder.resolve("data.trig"), DATA))
                .build();
        assertThat(found(ModelFactory.createInfModel(holding.reasoner(), ModelFactory.createDefaultModel())
                        .getGraph()
                        .find()))
                .isEqualTo(expected);
    }

    @Test
    void aLiteralThatIsCopiedFromAGraphKeepsItsSpelling() {
        RifDataset dataset = rules("Forall ?x (ex:it[ex:found -> ?x] :- ex:b[ex:p -> ?x]@ex:g)")
                .build()
                .open(data());
        Node written = NodeFactory.createLiteralDT("01", XSDDatatype.XSDinteger);
        assertThat(dataset.getDefaultGraph()
                        .find(ex("it"), Node.ANY, Node.ANY)
                        .mapWith(Triple::getObject)
                        .toList())
                .containsExactly(written);
    }

    @Test
    void aRuleThatMatchesByTermSeesEachSpellingFromAGraph() {
        RifDataset dataset = rules("Forall ?x (ex:b[ex:copy -> ?x] :- ex:b[ex:p -> ?x]@ex:g)")
                .rulesFromString("PREFIX : <" + EX + "> CONSTRUCT { :it :found ?x } WHERE { :b :copy ?x }")
                .build()
                .open(data());
        Node padded = NodeFactory.createLiteralDT("01", XSDDatatype.XSDinteger);
        Node canonical = NodeFactory.createLiteralDT("1", XSDDatatype.XSDinteger);
        Supplier<List<Node>> found = () -> dataset.getDefaultGraph()
                .find(ex("it"), Node.ANY, Node.ANY)
                .mapWith(Triple::getObject)
                .toList();
        dataset.add(ex("g"), ex("b"), ex("p"), canonical);
        assertThat(found.get()).containsExactlyInAnyOrder(padded, canonical);
        dataset.delete(ex("g"), ex("b"), ex("p"), canonical);
        assertThat(found.get()).containsExactly(padded);
    }

    @ParameterizedTest
    @CsvSource({"ex:g, indexed, default", "?g, indexed, default", "?g, jena, default", "ex:g, indexed, union"})
    void listBuiltinsTakeACollectionOfTheGraphThatIsRead(String graph, String engine, String graphs) {
        RifDataset dataset = rules("Forall ?l ?x ?g (ex:it[ex:found -> ?x] :- And(ex:a[ex:l -> ?l]@" + graph
                        + " External(<http://www.w3.org/2007/rif-builtin-predicate#list-contains>(?l ?x))))")
                .engine(engine)
                .graphs(graphs)
                .build()
                .open(data());
        dataset.executeWrite(() -> RDFParser.fromString("PREFIX : <" + EX + "> :g { :a :l (:x :y) }", Lang.TRIG)
                .parse(dataset));
        assertThat(found(dataset.getDefaultGraph().find())).isEqualTo("x y");
        dataset.deleteAny(ex("g"), Node.ANY, RDF.Nodes.first, ex("y"));
        assertThat(found(dataset.getDefaultGraph().find())).isEmpty();
    }

    @Test
    void equalNamesMatchInAGraphToo() {
        RuleSet rules = rules("ex:k = ex:h  ex:q = ex:p  Forall ?x (ex:it[ex:found -> ?x] :- ex:a[ex:q -> ?x]@ex:k)")
                .build();
        assertThat(found(rules.open(data()).getDefaultGraph().find())).isEqualTo("other");
    }

    @ParameterizedTest
    @ValueSource(strings = {"default", "union", "each"})
    void followsRandomUpdates(String graphs) {
        RifDataset dataset = rules("Forall ?x ?g (?g[ex:found -> ?x] :- And(?x # ex:C@?g Naf ?x # ex:C@ex:g0))")
                .graphs(graphs)
                .build()
                .open(DatasetGraphFactory.createTxnMem());
        Set<Quad> stored = new HashSet<>();
        Random random = new Random(19);
        for (int step = 0; step < 150; step++) {
            Node graph = random.nextInt(5) == 0 ? Quad.defaultGraphIRI : ex("g" + random.nextInt(3));
            Quad quad = Quad.create(graph, ex("s" + random.nextInt(4)), RDF.Nodes.type, ex("C"));
            switch (random.nextInt(8)) {
                case 0 -> {
                    dataset.removeGraph(graph);
                    stored.removeIf(each -> each.getGraph().equals(graph));
                }
                case 1, 2 -> {
                    dataset.delete(quad);
                    stored.remove(quad);
                }
                default -> {
                    dataset.add(quad);
                    stored.add(quad);
                }
            }
            assertThat(dataset.getDefaultGraph()
                            .find(Node.ANY, ex("found"), Node.ANY)
                            .toList())
                    .as("step %d", step)
                    .containsExactlyInAnyOrderElementsOf(stored.stream()
                            .filter(each ->
                                    !each.isDefaultGraph() && !stored.contains(Quad.create(ex("g0"), each.asTriple())))
                            .map(each -> Triple.create(each.getGraph(), ex("found"), each.getSubject()))
                            .toList());
        }
    }

    @Test
    void aQueryMayReadGraphsThatTheRulesDoOrDoNot() {
        RuleSet rules = rules("Forall ?x (?x # ex:D :- ?x # ex:C@ex:g)").build();
        RifDataset dataset = rules.open(data());
        assertThat(dataset.query("ex:a # ex:C@ex:g").rows()).hasNext();
        assertThat(dataset.query("ex:c # ex:C@ex:g").rows()).isExhausted();
        assertThat(dataset.query("And(ex:a # ex:D  ex:a[ex:p -> ex:other]@ex:h)")
                        .rows())
                .hasNext();
        assertThat(dataset.explain("ex:c # ex:C@ex:h").toString()).contains("ex:c # ex:C@ex:h", "asserted");
        assertThat(rules.batch(List.of(Input.ofText("data.trig", DATA)), warning -> {})
                        .query(RifQuery.of("ex:b[ex:p -> 1]@ex:g"))
                        .rows())
                .hasNext();
    }

    @Test
    void proofsShowTheGraph() {
        RuleSet rules = rules(
                        "Forall ?x ?g (?x # ex:D :- And(?g # ex:Trusted  ?x[ex:p -> ex:o]@?g  Naf ?x # ex:C@ex:h))")
                .build();
        for (Function<String, Explanation> explainer : List.<Function<String, Explanation>>of(
                rules.open(data())::explain,
                rules.batch(List.of(Input.ofText("data.trig", DATA)), warning -> {})::explain)) {
            assertThat(explainer.apply("ex:a # ex:D").toString())
                    .contains("ex:a[ex:p -> ex:o]@ex:g", "Naf ex:a # ex:C@ex:h");
            assertThat(explainer.apply("ex:d # ex:D").toString()).contains("ex:d[ex:p -> ex:o]@ex:g");
        }
    }

    @Test
    void warnsOfAGraphThatGivesNothingButNotOfRecursionThatIsNone() {
        Rif.Builder builder = rules("Forall ?x ?n (?x[ex:p -> List(?n)] :- ?x[ex:p -> ?n]@ex:typo)");
        assertThat(builder.check().diagnostics()).isEmpty();
        List<Diagnostic> warnings = new ArrayList<>();
        builder.build()
                .batch(List.of(Input.ofText("data.trig", DATA)), warnings::add)
                .infer();
        assertThat(warnings).singleElement().asString().contains("NO_NAMED_TRIPLES", "typo");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', textBlock = """
            ex:a # ex:C@ex:g :- ex:p()             ¦ a remote formula (formula@graph) in a conclusion
            And(ex:p() ex:a[ex:p -> 1]@ex:g)       ¦ a remote formula (formula@graph) in a conclusion
            ex:p() :- ex:q(1)@ex:g                 ¦ about anything but frames and membership
            ex:p() :- ex:A ## ex:B@ex:g            ¦ about anything but frames and membership
            ex:p() :- Neg ex:a # ex:C@ex:g         ¦ or of a remote formula
            ex:p(ex:a # ex:C@ex:g)                 ¦ a formula as a term
            """)
    void isRefusedByNameElsewhere(String sentence, String name) {
        assertThatThrownBy(rules(sentence)::build)
                .isInstanceOf(RifException.class)
                .hasMessageContaining(name);
    }
}
