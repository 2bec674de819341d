package org.rifjena.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.sse.SSE;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.Transaction;
import org.rifjena.engine.jena.JenaEngine;
import org.rifjena.program.Atom;
import org.rifjena.program.Clause;
import org.rifjena.program.Goal;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.testing.Scenario;
import org.rifjena.value.Compound;
import org.rifjena.value.Lists;
import org.rifjena.value.Local;
import org.rifjena.value.Shape;

/** What a user sees as RDF. */
class ConclusionsTest {
    private static final Origin RULE = new Origin(Origin.Kind.USER, "r", Span.NONE);
    private static final Clause COPY = rule(atom("?s :q ?o"), atom("?s :p ?o"));
    private static final Node ANY = Node.ANY;

    @Test
    void aFactStaysUntilItsLastSpellingGoes() {
        Program program = new Program(List.of(COPY));
        RdfView view = new RdfView(program, false, triple -> true);
        Engine engine = new JenaEngine(program);
        List<List<Triple>> seen = new ArrayList<>();
        try (Transaction transaction = engine.begin()) {
            Feed feed = view.feed(transaction);
            triples(":a :p 1, 01 .").forEach(feed::add);
            for (String gone : List.of(":a :p 01 .", ":a :p 1 .")) {
                triples(gone).forEach(feed::remove);
                transaction.infer(Budget.unlimited());
                seen.add(view.conclusions(transaction.view()).find().toList());
            }
        }
        assertThat(seen).containsExactly(triples(":a :q 1 ."), List.of());
    }

    @Test
    void theViewMatchesAsItsDataDoesAndHasEachTripleOnce() {
        String data = ":a :p 5 . :b :p 7 ; :q 07 . :c :other 1 .";
        Graph view = conclude(data, COPY).over(graph(data), graph(":c :other 1, 2 ."));
        assertThat(view.find().toList()).containsExactlyInAnyOrderElementsOf(triples(data + ":a :q 5 . :c :other 2 ."));
        assertThat(view.size()).isEqualTo(6);
        assertThat(view.find(ANY, ANY, node("5")).toList()).hasSize(2);
        assertThat(view.find(ANY, ANY, node("5.0")).toList()).hasSize(2);
        assertThat(view.find(ANY, ANY, node("2.0")).toList()).isEqualTo(triples(":c :other 2 ."));
    }

    @Test
    void framesThatAreNotRdfAreHiddenAndCounted() {
        Conclusions conclusions = conclude(":a :p 1, 2, :b .", rule(atom("?o :of ?s"), atom("?s :p ?o")));
        assertThat(conclusions.find().toList()).isEqualTo(triples(":b :of :a ."));
        assertThat(conclusions.warnings()).singleElement().satisfies(warning -> {
            assertThat(warning.code()).isEqualTo(DatasetCode.FRAME_NOT_RDF);
            assertThat(warning.message()).contains("2 frame(s)");
        });
    }

    @Test
    void listsAreCollections() {
        Node list = Lists.of(List.of(node("1"), Lists.of(List.of(node(":x")))));
        Conclusions conclusions = conclude("", rule(Atom.triple(node(":a"), node(":items"), list)));
        assertThat(conclusions.isIsomorphicWith(graph(":a :items (1 (:x)) ."))).isTrue();
        assertThat(conclusions.size()).isEqualTo(7);
        assertThat(conclusions
                        .find(conclusions.shown(list), RDF.Nodes.first, ANY)
                        .mapWith(Triple::getObject)
                        .toList())
                .containsExactly(node("1"));
    }

    @Test
    void theBlankNodeOfATermIsTheSameOnEveryRunAndCanBeAskedFor() {
        Node term = new Compound(Shape.function(1), List.of(node(":f"), new Local("scope", "x")));
        Clause fact = rule(Atom.triple(term, node(":p"), new Local("scope", "x")));
        Triple shown = conclude("", fact).find().next();
        assertThat(shown.getSubject().isBlank() && shown.getObject().isBlank()).isTrue();
        assertThat(conclude("", fact).find(shown.getSubject(), ANY, ANY).toList())
                .containsExactly(shown);
        assertThat(conclude("", fact).find(ANY, ANY, shown.getObject()).toList())
                .containsExactly(shown);
    }

    @Test
    void conclusionsCopiedIntoTheDataAreStillShownOnce() {
        Clause fact = rule(Atom.triple(new Local("scope", "x"), node(":p"), node(":b")));
        Graph data = graph("");
        data.add(conclude("", fact).find().next());
        assertThat(conclude(data, false, fact, COPY)
                        .over(data, Graph.emptyGraph)
                        .find()
                        .toList())
                .extracting(Triple::getPredicate)
                .containsExactlyInAnyOrder(node(":p"), node(":q"));
    }

    @Test
    void equalNamesAreExpandedAndShownAsSameAs() {
        Clause merge = rule(Atom.row(Relation.EQUALITY, node("?x"), node("?y")), atom("?x :is ?y"));
        Graph data = graph(":a :is :b ; :p 2.0 .");
        String expanded = ":a :is :a . :b :is :a, :b ; :p 2.0 .";
        assertThat(conclude(data, false, merge).find().toList()).containsExactlyInAnyOrderElementsOf(triples(expanded));
        assertThat(conclude(data, true, merge).find().toList())
                .containsExactlyInAnyOrderElementsOf(triples(expanded
                        + ":a owl:sameAs :a, :b . :b owl:sameAs :a, :b . :is owl:sameAs :is . :p owl:sameAs :p ."));
        assertThat(conclude(data, true, merge).contains(node(":unknown"), ANY, ANY))
                .isFalse();
    }

    @Test
    void listsFromBuiltInsAndAggregatesAreCollectionsToo() {
        Scenario.rules("Forall ?v (ex:a[ex:l -> External(func:make-list(?v))] :- ex:a[ex:p -> ?v])")
                .data("ex:a ex:p 1 .")
                .derives("ex:a ex:l (1) .");
        Scenario.rules("Forall ?s ?v (ex:a[ex:l -> ?s] :- ?s = Set{?v | ex:a[ex:p -> ?v]})")
                .data("ex:a ex:p 1, 2 .")
                .derives("ex:a ex:l (1 2) .");
    }

    @Test
    void equalNamesAreListedAsUsefulWithoutTheReflexiveRest() {
        Scenario.rules("ex:a = ex:b")
                .data("ex:c ex:p ex:d .")
                .with(options ->
                        options.profile("owl-rdf-based").conclusions("useful").only("owl:sameAs"))
                .derives("ex:a owl:sameAs ex:b . ex:b owl:sameAs ex:a .");
        Scenario.rules("ex:a = ex:b")
                .with(options -> options.profile("owl-rdf-based").conclusions("useful"))
                .derives("ex:a owl:sameAs ex:b . ex:b owl:sameAs ex:a .");
    }

    private static Conclusions conclude(String data, Clause... clauses) {
        return conclude(graph(data), false, clauses);
    }

    private static Conclusions conclude(Graph data, boolean sameAs, Clause... clauses) {
        Program program = new Program(List.of(clauses));
        RdfView view = new RdfView(program, sameAs, triple -> true);
        try (Transaction transaction = new JenaEngine(program).begin()) {
            view.feed(transaction).addAll(data);
            transaction.infer(Budget.unlimited());
            return view.conclusions(transaction.commit());
        }
    }

    private static Clause rule(Atom head, Goal... body) {
        return new Clause(head, List.of(body), RULE);
    }

    private static Atom atom(String text) {
        Triple triple = SSE.parseTriple("(" + text + ")");
        return Atom.triple(triple.getSubject(), triple.getPredicate(), triple.getObject());
    }

    private static Node node(String text) {
        return SSE.parseNode(text);
    }

    private static List<Triple> triples(String turtle) {
        return graph(turtle).find().toList();
    }

    /** A graph that matches by value, as those of users often do. */
    private static Graph graph(String turtle) {
        Graph graph = ModelFactory.createDefaultModel().getGraph();
        RDFParser.fromString(
                        "PREFIX : <http://example/> PREFIX owl: <http://www.w3.org/2002/07/owl#> " + turtle, Lang.TTL)
                .parse(graph);
        return graph;
    }
}
