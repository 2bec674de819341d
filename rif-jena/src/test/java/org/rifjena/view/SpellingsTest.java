package org.rifjena.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.rules;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.out.NodeFmtLib;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.RuleSet;
import org.rifjena.external.Externals;
import org.rifjena.testing.Scenario;

class SpellingsTest {
    private static final String COPY = "Forall ?x ?v (?x[ex:q -> ?v] :- ?x[ex:p -> ?v])";

    private static List<String> answers(RuleSet rules, Model data, String query) {
        List<String> found = new ArrayList<>();
        rules.query(data, query)
                .resultSet()
                .forEachRemaining(
                        row -> found.add(NodeFmtLib.strTTL(row.get("v").asNode())));
        return found;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "12.00",
                "12.50",
                "012",
                "'12'^^xsd:byte",
                "1.5e0",
                "'1.5'^^xsd:float",
                "'1'^^xsd:boolean",
                "'a'^^xsd:token",
                "'2024-01-01T00:00:00.000+00:00'^^xsd:dateTime",
                "'PT36H'^^xsd:dayTimeDuration",
                "<<( ex:a ex:age 01 )>>"
            })
    void aCopyKeepsItsDatatypeAndSpelling(String literal) {
        rules(COPY).data("ex:a ex:p " + literal + " .").derives("ex:a ex:q " + literal + " .");
    }

    @Test
    void aTripleOutsideTheDerivationsPlaysNoPart() {
        rules("""
                Forall ?line ?item ?price (?line[ex:price -> ?price] :- And(?line[ex:item -> ?item] ?item[ex:list -> ?price]))
                Forall ?line ?shelf (?line # ex:Shelved :- ?line[ex:shelf -> ?shelf])""").data("""
                        ex:tea ex:list 12.00 . ex:jam ex:list 12 . ex:two ex:item ex:jam ; ex:shelf 12.0 .
                        ex:one ex:item ex:tea ; ex:shelf '12'^^xsd:byte .""").derives("ex:one ex:price 12.00 ; a ex:Shelved . ex:two ex:price 12 ; a ex:Shelved .");
    }

    @Test
    void aConstantOfAConclusionIsAsWritten() {
        rules("""
                ex:a[ex:p -> 1.50  ex:q -> "7"^^xs:int  ex:r -> 1e0  ex:s -> "tea"@en]
                Forall ?x (?x[ex:one -> 1] :- ?x[ex:n -> 1.0])
                Forall ?x (?x[ex:two -> 2.0] :- ?x[ex:n -> 2])
                Forall ?x ?v (?x[ex:rate -> ?v] :- And(?x[ex:n -> 1] ?v = 0.20))""")
                .data("ex:b ex:n 01, 02 .")
                .derives(
                        "ex:a ex:p 1.50 ; ex:q '7'^^xsd:int ; ex:r 1e0 ; ex:s 'tea'@en . ex:b ex:one 1 ; ex:two 2.0 ; ex:rate 0.20 .");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            func:numeric-add(?a ?b)                                    | 1.5   | 1.5            | 3.0
            func:numeric-add(?a ?b)                                    | 1     | 02             | 3
            func:numeric-add(?a ?b)                                    | 1.00  | 2              | 3.0
            func:numeric-add(?a ?b)                                    | 1.10  | 2              | 3.1
            func:numeric-add(?a ?b)                                    | 1.0   | 2e0            | 3.0E0
            func:numeric-add(?a ?b)                                    | 1     | '2'^^xsd:byte  | 3
            func:numeric-multiply(?a 1.0)                              | 4     | 0              | 4.0
            func:numeric-multiply(?a 0.5)                              | 4     | 0              | 2.0
            func:numeric-add(1 External(func:numeric-multiply(?a ?b))) | 0.5   | 4              | 3.0
            func:numeric-add(1 External(func:numeric-divide(?a ?b)))   | 6     | 3              | 3.0
            func:numeric-divide(?a ?b)                                 | 6     | 3              | 2.0
            func:numeric-integer-divide(?a ?b)                         | 6.0   | 1.5            | 4
            func:numeric-mod(?a ?b)                                    | 7.0   | 2              | 1.0
            xs:decimal(?a)                                             | '7'   | 0              | 7.0
            xs:decimal(?a)                                             | 7.00  | 0              | 7.0
            xs:integer(?a)                                             | 7.00  | 0              | 7
            xs:int(?a)                                                 | '07'  | 0              | '7'^^xsd:int
            xs:token(?a)                                               | ' a ' | 0              | 'a'^^xsd:token
            func:seconds-from-time(?a)                                 | '10:00:05'^^xsd:time | 0 | 5.0
            func:count(List(?a ?b))                                    | 2.0   | 5              | 2
            func:get(List(?a ?b) 0)                                    | 2.00  | 5              | 2.00
            <http://www.w3.org/2005/xpath-functions#round>(?a)         | 2.6   | 0              | 3.0
            <http://www.w3.org/2005/xpath-functions#abs>(?a)           | -2.00 | 0              | 2.0
            <http://www.w3.org/2005/xpath-functions#abs>(?a)           | -2    | 0              | 2
            <http://www.w3.org/ns/sparql#divide>(?a ?b)                | 6     | 3              | 2.0
            """)
    void aComputedLiteralHasTheTypeThatXPathGivesIt(String call, String a, String b, String result) {
        rules("Forall ?x ?a ?b (?x[ex:r -> External(" + call + ")] :- ?x[ex:a -> ?a  ex:b -> ?b])")
                .data("ex:x ex:a " + a + " ; ex:b " + b + " .")
                .derives("ex:x ex:r " + result + " .");
    }

    @Test
    void anItemOfAListIsNotSpelledAsInTheEqualListOfAnotherSubject() {
        rules("""
                        Forall ?x ?a (ex:u(?x List(?a)) :- ?x[ex:a -> ?a])
                        Forall ?x ?l (?x[ex:r -> External(func:get(?l 0))] :- ex:u(?x ?l))""").data("ex:x ex:a 12.00 . ex:y ex:a 12 .").derives("ex:x ex:r 12.00 . ex:y ex:r 12 .");
    }

    @ParameterizedTest
    @CsvSource({
        "Sum, 4.0, 4.0, 4",
        "Prod, 3.0, 3.75, 3",
        "Avg, 2.0, 2.0, 2.0",
        "Min, 1.00, 1.5, 01",
        "Max, 3, 2.50, 3",
        "Count, 2, 2, 2"
    })
    void soHasAnAggregate(String operator, String a, String b, String c) {
        rules("Forall ?x (?x[ex:r -> " + operator + "{?v [?x] | ?x[ex:p -> ?v]}] :- ?x # ex:C)")
                .data("ex:a a ex:C ; ex:p 1.00, 3 . ex:b a ex:C ; ex:p 1.5, 2.50 . ex:c a ex:C ; ex:p 01, 3 .")
                .derives("ex:a ex:r " + a + " . ex:b ex:r " + b + " . ex:c ex:r " + c + " .");
    }

    @Test
    void aRuleOnDemandSpellsItsAnswerForEachCaller() {
        rules("""
                Forall ?n (ex:twice(?n External(func:numeric-multiply(?n 2))))
                Forall ?x ?n ?m (?x[ex:q -> ?m] :- And(?x[ex:p -> ?n] ex:twice(?n ?m)))""").data("ex:a ex:p 12.00 . ex:b ex:p 12 .").derives("ex:a ex:q 24.0 . ex:b ex:q 24 .");
    }

    @Test
    void listsAndFunctionTermsKeepTheSpellingsInsideThem() {
        rules("""
                Forall ?x ?v (ex:boxed(?x ex:box(?v)) :- ?x[ex:p -> ?v])
                Forall ?x ?v (?x[ex:q -> ?v] :- ex:boxed(?x ex:box(?v)))
                Forall ?v (ex:a[ex:list -> List(?v 2.50 3)] :- ex:a[ex:p -> ?v])""")
                .data("ex:a ex:p 1.00 . ex:b ex:p 1 .")
                .derives("ex:a ex:q 1.00 ; ex:list (1.00 2.50 3) . ex:b ex:q 1 .");
    }

    @Test
    void aFactIsShownOnceAndNotAtAllIfItIsAsserted() {
        rules(COPY + "Forall ?x ?v (?x[ex:q -> ?v] :- ?x[ex:r -> ?v]) Forall ?x ?v (?x[ex:q -> ?v] :- ?x[ex:s -> ?v])")
                .data("ex:a ex:p 12 ; ex:r 12.00 ; ex:s 12.0 . ex:b ex:p 12.00 ; ex:q 12 .")
                .derives("ex:a ex:q 12.0 .");
    }

    @Test
    void aProfileCopiesSpellingsToo() {
        rules("")
                .with(it -> it.profile("rdfs").only("ex:q"))
                .data("ex:p rdfs:subPropertyOf ex:q . ex:a ex:p 12.00 .")
                .derives("ex:a ex:q 12.00 .");
        rules("")
                .with(it -> it.profile("owl-rdf-based").only("ex:p"))
                .data("ex:a ex:p 12.00 ; owl:sameAs ex:b .")
                .derives("ex:b ex:p 12.00 .");
    }

    @Test
    void anExternalGetsCanonicalArgumentsAndItsResultKeepsItsType() {
        Externals externals = Externals.none().function(Scenario.EX + "f", 1, arguments -> {
            Node argument = arguments.get(0);
            return NodeFactory.createLiteralDT(argument.getLiteralLexicalForm() + "0.00", XSDDatatype.XSDdecimal);
        });
        rules("Forall ?x ?v (?x[ex:q -> External(ex:f(?v))] :- ?x[ex:p -> ?v])")
                .with(it -> it.externals(externals))
                .data("ex:a ex:p 1.00 .")
                .derives("ex:a ex:q 10.0 .");
    }

    @Test
    void queriesAndProofsShowTheSameSpellings() {
        Scenario scenario = rules(COPY);
        RuleSet rules = scenario.ruleSet();
        Model data = Scenario.turtle("ex:a ex:p 12.00 ; ex:unread 3.0 . ex:b ex:p 12 .");
        InfModel model = ModelFactory.createInfModel(rules.reasoner(), data);
        model.prepare();
        for (Model source : List.of(data, model)) {
            assertThat(answers(rules, source, "ex:a[ex:q -> ?v]")).containsExactly("12.00");
            assertThat(answers(rules, source, "ex:b[ex:q -> ?v]")).containsExactly("12");
            assertThat(answers(rules, source, "ex:a[ex:unread -> ?v]")).containsExactly("3.0");
            assertThat(answers(rules, source, "And(ex:a[ex:q -> ?n] ?v = External(func:numeric-add(?n 1)))"))
                    .containsExactly("13.0");
            assertThat(answers(rules, source, "?v = Sum{?n | ?x[ex:q -> ?n]}")).containsExactly("24.0");
            assertThat(rules.explain(source, "ex:a[ex:q -> 12]").toString())
                    .contains("ex:a[ex:q -> 12.00]", "ex:a[ex:p -> 12.00]");
        }
    }

    private static Scenario byTerm(String sentences) {
        return rules(sentences).with(it -> it.prefix("rj", "urn:rif-jena:"));
    }

    private static String match(String subject, String predicate, String term) {
        return "Exists ?v (And(%1$s[%2$s -> ?v] External(rj:spelling(%1$s %2$s ?v %3$s))))"
                .formatted(subject, predicate, term);
    }

    @Test
    void aRuleCanJoinByTerm() {
        byTerm("Forall ?x ?y ?t (?x[ex:like -> ?y] :- And(" + match("?x", "ex:p", "?t") + " "
                        + match("?y", "ex:q", "?t") + "))")
                .data("ex:a ex:p 01 . ex:b ex:p 1 . ex:c ex:p ex:i . ex:d ex:q 01 . ex:e ex:q 1 . ex:f ex:q ex:i .")
                .derives("ex:a ex:like ex:d . ex:b ex:like ex:e . ex:c ex:like ex:f .");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ex:p", "?p"})
    void eachTermThatIsConcludedAsSuchIsShown(String predicate) {
        byTerm("Forall ?x ?p ?t (ex:all[ex:q -> External(rj:value(?t))] :- And(?x # ex:C ex:copied[ex:is -> ?p] "
                        + match("?x", predicate, "?t") + "))")
                .data(
                        "ex:copied ex:is ex:p . ex:a a ex:C ; ex:p 01, 2, ex:i . ex:b a ex:C ; ex:p 1, 02 . ex:all ex:q 2 .")
                .derives("ex:all ex:q 01, 1, 02, ex:i .");
    }

    @Test
    void rulesByTermAndByValueSeeEachOthersSpellings() {
        byTerm(COPY + """
                Forall ?x ?v (?x[ex:q -> External(func:numeric-add(?v ?v))] :- ?x[ex:half -> ?v])
                Forall ?x ?t (?x[ex:r -> External(rj:value(?t))] :- %s)
                Forall ?x ?v (?x[ex:s -> ?v] :- ?x[ex:r -> ?v])
                Forall ?x ?t (ex:all[ex:terms -> Count{?t | Exists ?x (%s)}])""".formatted(match("?x", "ex:q", "?t"), match("?x", "ex:r", "?t")))
                .data("ex:a ex:p 1.00 . ex:b ex:p 1 . ex:c ex:half 0.5 . ex:d ex:half 1 .")
                .derives("""
                        ex:a ex:q 1.00 ; ex:r 1.00 ; ex:s 1.00 . ex:b ex:q 1 ; ex:r 1 ; ex:s 1 .
                        ex:c ex:q 1.0 ; ex:r 1.0 ; ex:s 1.0 . ex:d ex:q 2 ; ex:r 2 ; ex:s 2 . ex:all ex:terms 4 .""");
    }

    @Test
    void anAggregateByTermIsStratifiedUnderAProfileAndAnsweredOnDemand() {
        Scenario scenario = rules(COPY
                        + "Forall ?t (ex:a[ex:n -> External(rj:value(Count{?t | %s}))])"
                                .formatted(match("ex:a", "ex:q", "?t")))
                .with(it -> it.prefix("rj", "urn:rif-jena:").profile("rdfs").only("ex:n"));
        String data = "ex:a ex:p 01 ; ex:sub 1.0 . ex:sub rdfs:subPropertyOf ex:p .";
        scenario.data(data).derives("ex:a ex:n 2 .");
        assertThat(answers(scenario.ruleSet(), Scenario.turtle(data), "ex:a[ex:n -> ?v]"))
                .containsExactly("2");
        assertThat(scenario.ruleSet()
                        .explain(Scenario.turtle(data), "ex:a[ex:n -> 2]")
                        .toString())
                .contains("over 2 matches");
    }
}
