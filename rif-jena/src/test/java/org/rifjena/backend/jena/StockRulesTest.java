package org.rifjena.backend.jena;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.rifjena.testing.Scenario.rules;
import static org.rifjena.testing.Scenario.turtle;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.reasoner.rulesys.GenericRuleReasoner;
import org.apache.jena.reasoner.rulesys.Rule;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.JenaExportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.TranslationCode;
import org.rifjena.external.Externals;
import org.rifjena.model.Profile;
import org.rifjena.testing.Scenario;
import org.rifjena.testing.StockJena;
import org.rifjena.testing.Translated;

/** Exported rules on Jena's own reasoner, both as objects and read back from their text. */
class StockRulesTest {
    private static void assertDerives(Scenario rules, String data, String expected) {
        assertShows(rules.ruleSet(), data, graph(data + expected));
    }

    private static void assertShows(RuleSet rules, String data, Graph expected) {
        for (List<Rule> exported : List.of(rules.jenaRules(), Rule.parseRules(StockJena.text(rules)))) {
            Graph actual = sameTerm(StockJena.model(exported, ModelFactory.createModelForGraph(graph(data))));
            if (!actual.isIsomorphicWith(expected)) {
                assertThat(lines(actual)).as(StockJena.text(rules)).isEqualTo(lines(expected));
            }
        }
    }

    private static Graph graph(String turtle) {
        return Translated.graph("PREFIX ex: <" + Scenario.EX + "> " + turtle);
    }

    private static Graph sameTerm(Model model) {
        Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
        model.getGraph().find().forEach(graph::add);
        return graph;
    }

    private static String lines(Graph graph) {
        return RDFWriter.source(graph)
                .lang(Lang.NTRIPLES)
                .asString()
                .lines()
                .sorted()
                .collect(Collectors.joining("\n"));
    }

    private static void assertRefused(Scenario rules, Code code, String... fragments) {
        RifException refusal =
                catchThrowableOfType(RifException.class, () -> rules.ruleSet().jenaRules());
        assertThat(refusal).isNotNull();
        assertThat(refusal.diagnostics().get(0).code()).isEqualTo(code);
        assertThat(refusal).hasMessageContainingAll(fragments);
    }

    @Test
    void simpleRulesStaySimple() {
        RuleSet adults = rules("""
                (* ex:adult *) Forall ?x ?age (
                  ?x # ex:Adult :- And(?x[ex:age -> ?age] External(pred:numeric-greater-than(?age 17))))""").ruleSet();
        assertThat(StockJena.text(adults).lines().filter(line -> line.startsWith("[")))
                .containsExactly(
                        "[ex_adult: (?x ex:age ?age), pred:numeric-greater-than(?age 17) -> (?x rdf:type ex:Adult)]");
        assertShows(
                adults,
                "ex:a ex:age 20 . ex:b ex:age 9 .",
                sameTerm(turtle("ex:a ex:age 20 ; a ex:Adult . ex:b ex:age 9 .")));
    }

    @Test
    void atomsOfEveryArityAreHidden() {
        assertDerives(rules("""
                ex:on() ex:one(1) ex:two(1 ex:b) ex:four(ex:a 1 ex:a "x") ex:named(k -> ex:a v -> 2 w -> 3)
                Forall ?x ?n ?y ?s ?v ?w (?x[ex:all -> ?v ex:all -> ?s ex:all -> ?y] :-
                  And(ex:on() ex:one(?n) ex:two(?n ?y) ex:four(?x ?n ?x ?s) ex:named(v -> ?v w -> ?w k -> ?x)))
                Forall ?s ?p ?o (ex:used[ex:slot -> ?p] :- ?s[?p -> ?o])"""), "", "ex:a ex:all 2, 'x', ex:b . ex:used ex:slot ex:all, ex:slot .");
    }

    @Test
    void aLongAtomAndALongConditionRun() {
        String variables = IntStream.range(0, 40).mapToObj(i -> "?v" + i).collect(Collectors.joining(" "));
        String chain = IntStream.range(0, 39)
                .mapToObj(i -> "?v%d[ex:next -> ?v%d]".formatted(i, i + 1))
                .collect(Collectors.joining(" "));
        String data = IntStream.range(0, 40)
                .mapToObj(i -> "ex:n%d ex:next ex:n%d .".formatted(i, i + 1))
                .collect(Collectors.joining(" "));
        assertDerives(
                rules("Forall %1$s (ex:walk(%1$s) :- And(%2$s)) Forall %1$s (?v0[ex:far -> ?v39] :- ex:walk(%1$s))"
                        .formatted(variables, chain)),
                data,
                "ex:n0 ex:far ex:n39 . ex:n1 ex:far ex:n40 .");
    }

    @Test
    void addedVariablesStayApartFromThoseOfTheRule() {
        assertDerives(
                rules("Forall ?y (?y # ex:W :- Exists ?v (And(?v[ex:n -> 0] ?y[?v -> ?y])))"),
                "ex:p ex:n 0 . ex:a ex:p ex:a .",
                "ex:a a ex:W .");
    }

    @Test
    void subclassesAndDisjunctions() {
        assertDerives(rules("""
                ex:A ## ex:B  ex:B ## ex:C
                Forall ?x (?x[ex:ok -> "yes"] :- And(?x # ex:C Or(?x[ex:p -> ?x] Exists ?y (?y[ex:q -> ?x]))))"""), "ex:a a ex:A ; ex:p ex:a . ex:b a ex:B ; ex:p ex:a .", """
                ex:A rdfs:subClassOf ex:B, ex:C . ex:B rdfs:subClassOf ex:C .
                ex:a a ex:B, ex:C ; ex:ok "yes" . ex:b a ex:C .""");
    }

    @Test
    void aResultFeedsAPatternByValue() {
        assertDerives(
                rules("""
                Forall ?x ?y ?n (?x[ex:before -> ?y] :-
                  And(?x[ex:rank -> ?n] ?y[ex:rank -> External(func:numeric-add(?n 1))]))"""),
                "ex:a ex:rank 1 . ex:b ex:rank '02'^^xsd:int . ex:c ex:rank 3.0 .",
                "ex:a ex:before ex:b . ex:b ex:before ex:c .");
    }

    @Test
    void aLiteralThatRulesStoreMeetsAnySpellingInTheData() {
        assertDerives(
                rules("""
                ex:wanted(1)  ex:gold[ex:rate -> 0.10]
                Forall ?x ?n (?x # ex:Wanted :- And(?x[ex:rank -> ?n] ex:wanted(?n)))
                Forall ?x ?y ?r (?x[ex:tier -> ?y] :- And(?x[ex:paid -> ?r] ?y[ex:rate -> ?r]))
                Forall ?x ?n (ex:ranked(?x ?n) :- ?x[ex:rank -> ?n])
                Forall ?x ?y ?n (?x[ex:before -> ?y] :-
                  And(?x[ex:rank -> ?n] ex:ranked(?y External(func:numeric-add(?n 1)))))"""),
                "ex:a ex:rank '1'^^xsd:int ; ex:paid 0.10 . ex:b ex:rank 2.0 .",
                "ex:gold ex:rate 0.10 . ex:a a ex:Wanted ; ex:tier ex:gold ; ex:before ex:b .");
    }

    @Test
    void aResultKeepsItsType() {
        assertDerives(
                rules("""
                Forall ?x ?n (?x[ex:copy -> ?n  ex:twice -> External(func:numeric-multiply(?n 2))
                  ex:half -> External(func:numeric-divide(?n 0.5))  ex:fee -> 2.50] :- ?x[ex:n -> ?n])
                Forall ?x ?y ?n (?x[ex:like -> ?y] :- And(?x[ex:half -> ?n] ?y[ex:size -> ?n]))"""),
                "ex:a ex:n 1.50 . ex:b ex:size 3 .",
                "ex:a ex:copy 1.50 ; ex:twice 3.0 ; ex:half 3.0 ; ex:fee 2.50 ; ex:like ex:b .");
    }

    @Test
    void rulesThatMatchByTermTellSpellingsApart() {
        assertDerives(rules("""
                Forall ?x ?y ?v ?w ?t (?x[ex:like -> ?y  ex:shared -> External(<urn:rif-jena:value>(?t))] :- And(
                  ?x[ex:p -> ?v] External(<urn:rif-jena:spelling>(?x ex:p ?v ?t))
                  ?y[ex:q -> ?w] External(<urn:rif-jena:spelling>(?y ex:q ?w ?t))))"""), "ex:a ex:p 01 . ex:b ex:q 1 . ex:c ex:q 01 .", "ex:a ex:like ex:c ; ex:shared 01 .");
    }

    @Test
    void aLiteralInAConditionMatchesByValue() {
        assertDerives(
                rules("""
                Forall ?x (?x # ex:Hit :- Or(?x[ex:p -> 1] ?x[ex:p -> "2020-01-01T12:00:00Z"^^xs:dateTime]))"""),
                "ex:a ex:p 1.0 . ex:b ex:p 1e0 . ex:c ex:p '2020-01-01T13:00:00+01:00'^^xsd:dateTime .",
                "ex:a a ex:Hit .");
    }

    @Test
    void aCallGivesSeveralValues() {
        assertDerives(rules("""
                Forall ?o ?l ?x ?y (?o[ex:sum -> External(func:numeric-add(?x ?y))] :- And(
                  ?o[ex:items -> ?l] External(pred:list-contains(?l ?x)) External(pred:list-contains(List(10 20) ?y))))
                Forall ?x (ex:b[ex:item -> ?x] :- External(pred:list-contains(List(ex:c "d") ?x)))"""), "ex:a ex:items (1 2) .", "ex:a ex:sum 11, 12, 21, 22 . ex:b ex:item ex:c, 'd' .");
    }

    @Test
    void termsAndListsAreBlankNodes() {
        assertDerives(rules("""
                Forall ?x ?y (?x[ex:pair -> ex:f(k -> ?y v -> ex:g(List(?x 1)))] :- ?x[ex:p -> ?y])
                Forall ?x ?y ?h ?t (?y[ex:tail -> ?t] :- ?x[ex:pair -> ex:f(v -> ex:g(List(?h | ?t)) k -> ?y)])
                _local[ex:list -> List(List("a"@en) 2)]"""), "ex:a ex:p ex:b .", "ex:a ex:pair [] . ex:b ex:tail (1) . [] ex:list (('a'@en) 2) .");
    }

    @Test
    void rulesSeeTheCellsOfListsThatUsersDoNot() {
        assertDerives(rules("""
                ex:p(List(1 2))
                Forall ?l ?x (ex:a[ex:head -> ?x] :- And(ex:p(?l) ?l[rdf:first -> ?x]))"""), "", "ex:a ex:head 1 .");
    }

    @Test
    void framesThatAreNoRdfAreSeenByRulesOnly() {
        assertDerives(rules("""
                Forall ?x ?n (And(?x[?n -> ?x] ?n[ex:of -> ?x]) :- ?x[ex:n -> ?n])
                Forall ?x ?y (?x[ex:same -> ?y] :- And(?x[1 -> ?x] 1[ex:of -> ?y]))"""), "ex:a ex:n 1 .", "ex:a ex:same ex:a .");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"it's \\\"so\\\" \\\\n\"",
                "\"\"",
                "\" a\\n# b\\r\\n  // c \\\\\"",
                "\"'\"",
                "\"chat\"@fr",
                "\"a\\nb\"@en",
                "1.19",
                "-7",
                "123456789012345678901234567890",
                "2147483648",
                "\"1.5E0\"^^xsd:double",
                "\"x\"^^<https://example.com/t(1)>",
                "<http://example.org/A_(b,c)>",
                "<tag:a>",
                "<eg:a>",
                "<http://example.org/it's>",
                "\"?x ]\""
            })
    void constantsSurviveJenasParser(String constant) {
        assertDerives(
                rules("""
                ex:a[ex:fact -> %1$s]
                Forall ?x (?x[ex:copy -> %1$s] :- ?x[ex:p -> %1$s])
                Forall ?x ?v (?x # ex:Listed :- And(?x[ex:p -> ?v] External(pred:list-contains(List(%1$s) ?v))))""".formatted(constant)),
                "ex:b ex:p %s . ex:c ex:p 'other' .".formatted(constant),
                "ex:a ex:fact %1$s . ex:b ex:copy %1$s ; a ex:Listed .".formatted(constant));
    }

    @Test
    void equalNamesShareTheirFacts() {
        assertDerives(
                rules("""
                Forall ?x ?y ?k (?x = ?y :- And(?x[ex:key -> ?k] ?y[ex:key -> ?k]))
                ex:p(ex:f(ex:a) 1 2)
                Forall ?n (ex:c[ex:found -> External(func:numeric-add(?n ex:two))] :- ex:p(ex:f(ex:b) 1 ?n))
                ex:two = 2 :- ex:b[ex:q -> ex:z]"""), "ex:a ex:key 'k' ; ex:q ex:z . ex:b ex:key 'k' .", "ex:b ex:q ex:z . ex:c ex:found 4 .");
    }

    @Test
    void anEquationThatFoldsTermsEnds() {
        assertDerives(rules("""
                ex:f(ex:f(ex:a)) = ex:a  ex:p(ex:a)  Forall ?x (ex:p(ex:f(?x)) :- ex:p(?x))
                ex:b # ex:Even :- And(ex:p(ex:f(ex:f(ex:f(ex:a)))) ex:f(ex:f(ex:f(ex:f(ex:a)))) = ex:a)
                ex:b # ex:Odd :- ex:f(ex:a) = ex:a"""), "", "ex:b a ex:Even .");
    }

    @Test
    void anInconsistencyFailsValidation() {
        RuleSet rules = rules("""
                (* ex:apart *) Forall ?x (rif:error() :- And(?x # ex:Cat ?x # ex:Dog))
                Forall ?x ?a ?b (?a = ?b :- ?x[ex:age -> ?a ex:age -> ?b])""").ruleSet();
        assertThat(StockJena.fromText(rules, turtle("ex:a a ex:Cat ; ex:age 1 ."))
                        .validate()
                        .isValid())
                .isTrue();
        assertThat(StockJena.fromText(rules, turtle("ex:a ex:age 1, 2 ."))
                        .validate()
                        .isValid())
                .isFalse();
        InfModel both = StockJena.fromText(rules, turtle("ex:a a ex:Cat, ex:Dog ."));
        assertThat(both.validate().getReports().next().getDescription()).contains("ex:apart", "example.org/a");
        assertThat(both.listStatements().toList()).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"simple", "rdf", "rdfs", "d", "owl-direct", "owl-rdf-based"})
    void aProfileAndItsImportShowWhatOurEngineShows(String profile) {
        Model ontology = turtle("""
                ex:o a owl:Ontology . ex:Cat rdfs:subClassOf ex:Pet ; rdfs:label "cat"@en .
                ex:owns rdfs:range ex:Cat ; owl:inverseOf ex:owner . ex:owner a owl:FunctionalProperty .
                ex:Both owl:intersectionOf (ex:Pet ex:Old) .""");
        String iri = Profile.named(profile).orElseThrow().iri();
        RuleSet rules = Scenario.document("""
                Document(Import(<http://example.org/o> <%s>) Group(
                  Forall ?x ?n (?x # ex:Old :- And(?x[ex:age -> ?n] External(pred:numeric-greater-than(?n 9))))))""".formatted(iri))
                .with(builder -> builder.map("http://example.org/o", ontology))
                .ruleSet();
        String data = "ex:ann ex:owns ex:tom . ex:tom ex:age 12 ; ex:owner ex:anne .";
        assertShows(rules, data, sameTerm(ModelFactory.createInfModel(rules.reasoner(), turtle(data))));
    }

    @Test
    void theRulesFollowChangesToTheData() {
        InfModel model = StockJena.fromText(
                rules("ex:p(1 2 3) Forall ?x ?a ?b (?x[ex:r -> ?b] :- And(?x[ex:q -> ?a] ex:p(?a 2 ?b)))")
                        .ruleSet(),
                turtle(""));
        model.prepare();
        model.add(turtle("ex:a ex:q 1 . ex:b ex:q 1 ."));
        model.remove(turtle("ex:a ex:q 1 ."));
        Scenario.assertSameGraph(
                ModelFactory.createDefaultModel().add(model.listStatements()), "ex:b ex:q 1 ; ex:r 3 .");
    }

    @Test
    void theRulesOfTwoExportsKeepTheirHelpersApart() {
        String rule = "Forall ?x (ex:p(?x) :- ?x # ex:%1$s) Forall ?x (?x # ex:Was%1$s :- ex:p(?x))";
        List<Rule> both = rules(rule.formatted("A")).ruleSet().jenaRules();
        both.addAll(rules(rule.formatted("B")).ruleSet().jenaRules());
        GenericRuleReasoner reasoner = new GenericRuleReasoner(both);
        assertThat(ModelFactory.createInfModel(reasoner, turtle("ex:a a ex:A ."))
                        .listStatements()
                        .toList())
                .hasSize(2);
    }

    @Test
    void arqsFunctionsNeedNoRegistering() {
        assertDerives(rules("""
                Forall ?x ?n (?x[ex:length -> External(<http://www.w3.org/ns/sparql#strlen>(?n))] :-
                  And(?x[ex:name -> ?n] External(<http://www.w3.org/ns/sparql#contains>(?n "n"))))"""), "ex:a ex:name 'ann', 'bob' .", "ex:a ex:length 3 .");
    }

    @Test
    void sparqlRulesRunWhereJenaCanRunThem() {
        RuleSet rules = Translated.rules("""
                CONSTRUCT { ?x :label ?l ; :same ?y ; :fee 01 } WHERE {
                  ?x :n ?n . ?y :m ?n FILTER(?n < 5) FILTER NOT EXISTS { ?x a :Barred }
                  BIND(CONCAT(STR(?n), "!") AS ?l) }""").builder().build();
        String data =
                "ex:a ex:n 01 . ex:b ex:m 01 . ex:c ex:m 1 . ex:d ex:n 01 ; a ex:Barred . ex:e ex:n 7 ; ex:m 7 . ";
        assertShows(rules, data, graph(data + "ex:a ex:label '01!' ; ex:same ex:b ; ex:fee 01 ."));
        assertThatThrownBy(Translated.rules("RULE { ?x :q ?y } WHERE DATA { ?x :p ?y }")
                        .builder()
                        .build()::jenaRules)
                .hasMessageContaining("JENA_STORED_FACTS");
    }

    @Test
    void jenaRulesGoBackWithTheirBuiltInsAndWhatTheyHide() {
        RuleSet rules = Rif.builder().rulesFromString("""
                @prefix ex: <http://example.org/> .
                [-> hide(ex:secret)]
                [(?x ex:p ?y) notEqual(?x ?y) -> (?x ex:pair both(?x ?y)) (?x ex:secret ?y)]
                [(?x ex:pair both(?a ?b)) (?a ex:secret ?b) -> (?b ex:q ?x)]""").build();
        String data = "ex:a ex:p ex:a, ex:b . ";
        assertShows(rules, data, graph(data + "ex:b ex:q ex:a ."));
    }

    @Test
    void objectsCarryTheirExternalsAndTextFailsAloudWithoutThem() {
        Externals externals = Externals.none()
                .frame(
                        Scenario.EX + "boss",
                        "bf",
                        arguments -> List.of(
                                List.of(NodeFactory.createURI(Scenario.EX + "b")),
                                List.of(NodeFactory.createURI(Scenario.EX + "c"))));
        RuleSet rules = rules("Forall ?x ?y (?x[ex:under -> ?y] :- And(?x # ex:P External(?x[ex:boss -> ?y])))")
                .with(builder -> builder.externals(externals))
                .ruleSet();
        assertThat(StockJena.model(rules.jenaRules(), turtle("ex:a a ex:P ."))
                        .containsAll(turtle("ex:a ex:under ex:b, ex:c .")))
                .isTrue();
        assertThatThrownBy(
                        () -> StockJena.fromText(rules, turtle("ex:a a ex:P .")).prepare())
                .hasMessageContaining("no external <http://example.org/boss>");
    }

    @Test
    void whatOnlyDataAndFactsGiveCanBeNegated() {
        assertDerives(
                rules("""
                ex:a # ex:P  ex:b # ex:P  ex:barred(ex:c)
                Forall ?x (?x # ex:Single :- And(?x # ex:P Naf Exists ?y (?x[ex:spouse -> ?y]) Naf ex:barred(?x)))
                Forall ?x (?x # ex:Odd :- And(?x # ex:P Naf ?x[ex:n -> 2]))
                ex:z # ex:Empty :- Naf Exists ?x (?x # ex:Q)"""),
                "ex:a ex:spouse ex:d ; ex:n 2.0 . ex:c a ex:P, ex:Q .",
                "ex:a a ex:P . ex:b a ex:P, ex:Single, ex:Odd . ex:c a ex:Odd .");
    }

    @Test
    void aCallAnEquationAndADisjunctionCanBeNegated() {
        assertDerives(
                rules("""
                Forall ?x ?y (?x # ex:Other :- And(?x[ex:p -> ?y] Naf ?x = ?y))
                Forall ?x ?y (?x # ex:NoA :- And(?x[ex:s -> ?y] Naf External(pred:contains(?y "a"))))
                Forall ?x ?y (?x # ex:Bare :- And(?x[ex:p -> ?y] Naf Or(?x[ex:q -> ?y] Exists ?z (?x[ex:r -> ?z]))))"""),
                "ex:a ex:p ex:a ; ex:s 'a' ; ex:q ex:b . ex:b ex:p ex:a ; ex:s 'b' ; ex:r 1 . ex:c ex:p ex:c ; ex:q ex:c .",
                "ex:a a ex:Bare . ex:b a ex:Other, ex:NoA .");
    }

    @Test
    void aNegationThatDependsOnTheOrderOfFiringIsRefused() {
        String rule = "(* ex:free *) Forall ?x (?x # ex:Free :- And(?x # ex:P Naf ?x # ex:Busy)) ";
        assertRefused(
                rules(rule + "Forall ?x (?x # ex:Busy :- ?x # ex:Q)"), JenaExportCode.JENA_NEGATION, "ex:free", "Busy");
        assertRefused(
                rules(rule + "Forall ?x ?y (?x = ?y :- ?x[ex:is -> ?y])"), JenaExportCode.JENA_NEGATION, "equality");
        assertRefused(rules(rule).with(builder -> builder.profile("rdfs")), JenaExportCode.JENA_NEGATION, "ex:free");
    }

    @Test
    void whatJenaCannotRunIsRefusedByName() {
        assertRefused(
                rules("(* ex:there *) Forall ?x (?x # ex:B :- ?x[ex:p -> 1]@ex:g)"),
                JenaExportCode.JENA_STORED_FACTS,
                "ex:there");
        assertRefused(
                rules("(* ex:total *) Forall ?n (ex:a[ex:n -> ?n] :- ?n = Count{?x | ?x # ex:C})"),
                JenaExportCode.JENA_AGGREGATE,
                "ex:total");
        assertRefused(
                rules("ex:a = ex:b (* ex:set *) ex:c[ex:p -> External(func:distinct-values(List(ex:a ex:b)))]"),
                JenaExportCode.JENA_LATE_EQUALITY,
                "ex:set",
                "distinct-values");
        assertRefused(rules("(* ex:all *) Forall ?x (?x # ex:C)"), TranslationCode.CANNOT_LIST, "ex:all");
        assertRefused(
                rules(
                        "ex:a[ex:n -> 0] (* ex:up *) Forall ?n (ex:a[ex:n -> External(func:numeric-add(?n 1))] :- ex:a[ex:n -> ?n])"),
                JenaExportCode.JENA_ENDLESS,
                "ex:up");
    }
}
