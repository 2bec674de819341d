package org.rifjena.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Scenario.EX;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.query.DatasetFactory;
import org.apache.jena.rdf.model.InfModel;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.vocabulary.OWL2;
import org.apache.jena.vocabulary.XSD;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Answers.Verdict;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.model.Profile;
import org.rifjena.testing.Scenario;

/** The profiles together with a user's rules. The W3C suites test each rule of a profile alone. */
class ProfileRulesTest {
    private static Scenario under(Profile profile, String rules) {
        return Scenario.rules(rules)
                .with(builder -> builder.profile(profile).conclusions("useful"))
                .on("indexed");
    }

    private static Scenario owl(String rules) {
        return under(Profile.OWL_RDF_BASED, rules);
    }

    private static String each(int count, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(" "));
    }

    private static List<String> violations(InfModel model) {
        List<String> found = new ArrayList<>();
        model.validate().getReports().forEachRemaining(report -> {
            if (report.isError()) {
                found.add(report.getDescription());
            }
        });
        return found;
    }

    @ParameterizedTest
    @CsvSource({
        "RDFS, indexed",
        "RDFS, jena",
        "D, indexed",
        "OWL_DIRECT, indexed",
        "OWL_RDF_BASED, indexed",
        "OWL_RDF_BASED, jena"
    })
    void rulesAndAxiomsFeedEachOther(Profile profile, String engine) {
        under(profile, """
                        Forall ?x (?x[ex:votesIn -> ex:town] :- ?x # ex:Adult)
                        Forall ?c (?c[rdfs:subClassOf -> ex:Adult] :- ?c[ex:minimumAge -> 18])""")
                .on(engine)
                .data("ex:ann a ex:Driver . ex:Driver ex:minimumAge 18 . ex:votesIn rdfs:range ex:Place .")
                .derives("""
                        ex:Driver rdfs:subClassOf ex:Adult . ex:ann a ex:Adult ; ex:votesIn ex:town .
                        ex:town a ex:Place .""");
    }

    @Test
    void listsMayHaveAnyLength() {
        int n = 300;
        owl("").data("ex:All owl:intersectionOf (" + each(n, i -> "ex:C" + i) + ") ."
                        + each(n, i -> "ex:a a ex:C" + i + " .")
                        + each(n - 1, i -> "ex:b a ex:C" + i + " .")
                        + "ex:far owl:propertyChainAxiom (" + each(n, i -> "ex:p" + i % 2) + ") ."
                        + each(n, i -> "ex:n" + i + " ex:p" + i % 2 + " ex:n" + (i + 1) + " .")
                        + "ex:C0 owl:hasKey (" + each(n, i -> "ex:k" + i) + ") . ex:c a ex:C0 ; ex:k3 2 ."
                        + each(
                                n,
                                i -> "ex:a ex:k%d 1 . ex:c ex:k%d 1 . ex:b ex:k%d %d ."
                                        .formatted(i, i, i, i == 7 ? 3 : 1)))
                .holds("ex:a a ex:All ; owl:sameAs ex:c . ex:n0 ex:far ex:n300 .")
                .lacks("ex:b a ex:All ; owl:sameAs ex:a . ex:n1 ex:far ex:n300 . ex:n0 ex:far ex:n298 .");
    }

    @Test
    void aListThatDoesNotEndMeansNothing() {
        owl("").data("ex:U owl:unionOf _:l . _:l rdf:first ex:A ; rdf:rest _:l . ex:a a ex:A .")
                .lacks("ex:a a ex:U .");
    }

    @Test
    void aListWithACycleAndAnEndStillEnds() {
        owl("").data("""
                        ex:I owl:intersectionOf _:l . _:l rdf:first ex:A ; rdf:rest _:m .
                        _:m rdf:first ex:B ; rdf:rest _:l, rdf:nil . ex:a a ex:A, ex:B . ex:b a ex:A .""").holds("ex:a a ex:I .").lacks("ex:b a ex:I .");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ex:T ex:c%d", "ex:c%d ex:T", "ex:T ex:U ex:c%d", "ex:T ex:c%d ex:U"})
    void intersectionsThatShareClassesStoreNothingForPairsOfThem(String list) {
        int n = 500;
        Scenario.rules("")
                .on("indexed")
                .with(builder -> builder.profile(Profile.OWL_RDF_BASED).maxFacts(100L * n))
                .data(each(
                        n,
                        i -> "ex:d%d owl:intersectionOf (%s) . ex:x%d a ex:T, ex:U, ex:c%d ."
                                .formatted(i, list.formatted(i), i, i)))
                .holds("ex:x7 a ex:d7 . ex:x499 a ex:d499 .")
                .lacks("ex:x7 a ex:d8 .");
    }

    /** OWL 2 Direct Semantics, section 2.3.5, against OWL 2 RDF-Based Semantics, section 5.14. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    ex:a ex:id 6 ; ex:in ex:h . ex:b ex:id 6 ; ex:in ex:h ; a ex:M, ex:G .                      | true
                    ex:a ex:id 6 ; ex:in ex:h . [] ex:id 6 ; ex:in ex:h ; a ex:M, ex:G .                        | false
                    ex:a ex:id 6 ; ex:in _:h . ex:b ex:id 6 ; ex:in _:h ; a ex:M, ex:G .                        | false
                    ex:a ex:id 6 ; ex:in _:h . ex:b ex:id 6 ; ex:in _:h ; a ex:M, ex:G . _:h owl:sameAs ex:h .  | true
                    ex:a ex:id 6 ; ex:in ex:h . [] ex:id 6 ; ex:in ex:h ; a ex:M, ex:G ; owl:sameAs ex:b .      | true
                    """)
    void underTheDirectSemanticsAKeyBindsOnlyWhatHasAName(String data, boolean bound) {
        for (String key : List.of("ex:id ex:in", "ex:in ex:id")) {
            String all = "ex:M owl:hasKey (" + key + ") . ex:a a ex:M . " + data;
            owl("").data(all).holds("ex:a a ex:G .");
            Scenario direct = under(Profile.OWL_DIRECT, "").data(all);
            if (bound) {
                direct.holds("ex:a a ex:G .");
            } else {
                direct.lacks("ex:a a ex:G .");
            }
        }
    }

    @Test
    void keysAndDifferenceStoreNothingForPairsOfIndividuals() {
        int n = 3000;
        Scenario.rules("")
                .on("indexed")
                .with(builder -> builder.profile(Profile.OWL_RDF_BASED).maxFacts(40L * n))
                .data("ex:P owl:hasKey (ex:country ex:id) . [] a owl:AllDifferent ; owl:members ("
                        + each(n, i -> "ex:x" + i) + ") . ex:twin a ex:P ; ex:country ex:fr ; ex:id 7 ."
                        + each(n, i -> "ex:x" + i + " a ex:P ; ex:country ex:fr ; ex:id " + i + " ."))
                .satisfies(model -> {
                    assertThat(violations(model)).isEmpty();
                    assertThat(model.listObjectsOfProperty(model.createResource(EX + "twin"), OWL2.sameAs)
                                    .toList())
                            .containsExactlyInAnyOrder(
                                    model.createResource(EX + "twin"), model.createResource(EX + "x7"));
                });
    }

    @Test
    void sameAsAndEqualityAreOne() {
        owl("""
                        ex:a = ex:b
                        Forall ?x (ex:a[ex:alias -> ?x] :- ex:a[owl:sameAs -> ?x])
                        Forall ?p (ex:link[ex:by -> ?p] :- ex:a[?p -> ex:c])
                        ex:it[ex:is -> ex:equal] :- ex:a = ex:d""")
                .data("ex:p a owl:FunctionalProperty . ex:s ex:p ex:b, ex:c . ex:c owl:sameAs ex:d .")
                .holds("ex:a ex:alias ex:a, ex:b, ex:c, ex:d . ex:link ex:by owl:sameAs . ex:it ex:is ex:equal .");
    }

    @Test
    void anAxiomCanReadSameAs() {
        owl("ex:a = ex:b").data("owl:sameAs rdfs:subPropertyOf ex:like .").holds("ex:a ex:like ex:a, ex:b .");
    }

    @Test
    void differenceAndDatatypesAreDecidedByValue() {
        owl("""
                        Forall ?x ?y ?a ?b (?x[ex:unlike -> ?y] :- And(?x[ex:n -> ?a] ?y[ex:n -> ?b] ?a[owl:differentFrom -> ?b]))
                        Forall ?x ?a (?x # ex:Small :- And(?x[ex:n -> ?a] External(func:numeric-add(?a 126)) # xs:byte))
                        Forall ?x ?y (?x[ex:not -> ?y] :- And(?x[owl:differentFrom -> ?y] ?x # ex:Small))""")
                .data("ex:a ex:n 1 ; owl:differentFrom ex:z . ex:b ex:n 1.0 . ex:c ex:n 2 .")
                .derives("""
                        ex:a ex:unlike ex:c ; a ex:Small ; ex:not ex:z . ex:b ex:unlike ex:c ; a ex:Small .
                        ex:c ex:unlike ex:a, ex:b .""");
    }

    @Test
    void anAxiomCanReadADatatype() {
        owl("").data("""
                        [owl:onProperty ex:n ; owl:someValuesFrom xsd:positiveInteger] rdfs:subClassOf ex:Some .
                        ex:a ex:n 2.0 . ex:b ex:n 0 .""").derives("ex:a a ex:Some .");
    }

    @Test
    void trivialConclusionsHoldForRules() {
        under(Profile.RDFS, "Forall ?x (?x # ex:Found :- And(?x[ex:p -> 1] ?x # rdfs:Resource rdf:_9 # rdf:Property))")
                .data("ex:a ex:p 1 .")
                .derives("ex:a a ex:Found .");
    }

    @Test
    void everyViolationIsReportedWithItsRuleAndBindings() {
        owl("").data("""
                        [] a owl:AllDisjointClasses ; owl:members (ex:Cat ex:Dog ex:Fish) . ex:Puppy rdfs:subClassOf ex:Dog .
                        ex:rex a ex:Cat, ex:Puppy . ex:tom a ex:Cat, ex:Fish . ex:age rdfs:range xsd:integer .
                        ex:rex ex:age "old" .""")
                .satisfies(model -> assertThat(violations(model))
                        .satisfiesExactlyInAnyOrder(
                                report -> assertThat(report).contains("cax-adc", "ex:rex", "ex:Cat", "ex:Dog"),
                                report -> assertThat(report).contains("cax-adc", "ex:tom", "ex:Fish"),
                                report -> assertThat(report).contains("dt-not-type", "\"old\"", "integer")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RDFS          | 0 | ex:a ex:p "x"^^xsd:int .
            D             | 1 | ex:a ex:p "x"^^xsd:int .
            D             | 0 | ex:a ex:p "x"^^ex:own . ex:p rdfs:range xsd:int .
            D             | 1 | ex:a a xsd:string, xsd:int .
            D             | 1 | ex:a a xsd:negativeInteger, xsd:unsignedByte .
            D             | 0 | ex:a a xsd:nonPositiveInteger, xsd:unsignedByte . ex:b a xsd:token, rdf:PlainLiteral .
            OWL_RDF_BASED | 0 | ex:p a owl:ObjectProperty . ex:a ex:p 1 .
            OWL_DIRECT    | 1 | ex:p a owl:ObjectProperty . ex:a ex:p 1 .
            OWL_DIRECT    | 1 | ex:p a owl:DatatypeProperty . ex:a ex:p ex:b .
            OWL_DIRECT    | 1 | ex:p rdfs:range ex:C . ex:b a ex:C . ex:a ex:p 1 .
            OWL_DIRECT    | 0 | ex:p rdfs:range ex:own, rdfs:Literal . ex:a ex:p "x"^^ex:own .
            """)
    void whatIsInconsistentDependsOnTheProfile(Profile profile, int count, String data) {
        under(profile, "")
                .data(data)
                .satisfies(model -> assertThat(violations(model)).hasSize(count));
    }

    @Test
    void twoValuesWhereOneIsAllowedAreReportedOnceForEachSubject() {
        owl("").data("""
                        ex:age a owl:FunctionalProperty . ex:a ex:age 1, 2 . ex:b ex:age 1, 2 .
                        ex:c a [owl:onProperty ex:p ; owl:maxCardinality 1] ; ex:p 3, 4 .
                        ex:d a [owl:onProperty ex:p ; owl:maxQualifiedCardinality 1 ; owl:onClass xsd:int] ; ex:p 5, 6, "x" .""")
                .satisfies(model -> assertThat(violations(model))
                        .satisfiesExactlyInAnyOrder(
                                report -> assertThat(report).contains("ex:a[ex:age -> 1]", "ex:a[ex:age -> 2]"),
                                report -> assertThat(report).contains("ex:b[ex:age -> 1]", "ex:b[ex:age -> 2]"),
                                report -> assertThat(report).contains("ex:c[ex:p -> 3]", "ex:c[ex:p -> 4]"),
                                report -> assertThat(report).contains("cls-maxqc3", "ex:d", "5", "6")));
    }

    @Test
    void aClashAmongManyDisjointTermsIsReportedWithItsFacts() {
        owl("").data("""
                        [] a owl:AllDisjointClasses ; owl:members (ex:A ex:B ex:C) . ex:x a ex:A, ex:C .
                        [] a owl:AllDisjointProperties ; owl:members (ex:p ex:q ex:r) . ex:x ex:p ex:y ; ex:r ex:y .""")
                .satisfies(model -> assertThat(violations(model))
                        .satisfiesExactlyInAnyOrder(
                                report -> assertThat(report).contains("ex:x # ex:A", "ex:x # ex:C"),
                                report -> assertThat(report).contains("ex:x[ex:p -> ex:y]", "ex:x[ex:r -> ex:y]")));
    }

    @Test
    void aValueOutsideARangeIsReportedOnceForEachTriple() {
        under(Profile.D, "")
                .data("ex:age rdfs:range xsd:byte . ex:a ex:age 300 . ex:b ex:age 300 . ex:c ex:age 3 .")
                .satisfies(model -> assertThat(violations(model))
                        .satisfiesExactlyInAnyOrder(
                                report -> assertThat(report).contains("ex:a[ex:age -> 300]", "xs:byte"),
                                report -> assertThat(report).contains("ex:b[ex:age -> 300]", "xs:byte")));
    }

    @ParameterizedTest
    @CsvSource({"0, '1, 1.5', 1", "0, 1.5, 0", "1, '1, 2', 1", "1, '1, 1.5', 0"})
    void aCardinalityMayBeQualifiedByADataRange(int most, String values, int violations) {
        owl("").data(
                        "ex:a a [owl:onProperty ex:p ; owl:maxQualifiedCardinality %d ; owl:onDataRange xsd:int] ; ex:p %s ."
                                .formatted(most, values))
                .satisfies(model -> assertThat(violations(model)).hasSize(violations));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            D             |                              | Exists ?v (And(ex:n(?v) ?v # rdfs:Literal))      | YES
            D             |                              | Exists ?v (And(ex:m(?v) ?v # rdfs:Literal))      | NO
            RDFS          |                              | Exists ?v (And(ex:m(?v) ?v # rdfs:Resource))     | YES
            RDF           |                              | Exists ?v (And(ex:m(?v) ?v # rdfs:Resource))     | NO
            OWL_RDF_BASED |                              | Exists ?v (And(ex:m(?v) ?v[owl:sameAs -> ?v]))   | YES
            RDF           |                              | Exists ?v (?v # xs:string)                       | YES
            RDFS          |                              | Exists ?v (?v # xs:date)                         | NO
            D             |                              | Exists ?v (?v # xs:date)                         | YES
            D             |                              | Exists ?v (And(?v # xs:date ?v # xs:time))       | NO
            RDFS          |                              | Exists ?p (?p # rdfs:ContainerMembershipProperty) | YES
            D             | ex:y a xsd:int .             | ex:y # xs:decimal                                | YES
            D             | ex:y a xsd:unsignedByte .    | ex:y # xs:short                                  | YES
            D             | ex:y a xsd:unsignedByte .    | ex:y # xs:byte                                   | NO
            D             | ex:y a xsd:language .        | ex:y # xs:NCName                                 | YES
            D             | ex:y a xsd:token .           | ex:y # xs:NMTOKEN                                | NO
            OWL_RDF_BASED | owl:sameAs rdfs:domain ex:A . | ex:y # ex:A                                     | YES
            OWL_RDF_BASED | ex:y ex:p 1 . [owl:onProperty ex:p ; owl:someValuesFrom owl:real] rdfs:subClassOf ex:A . | ex:y # ex:A | UNKNOWN
            """)
    void aProfileAlsoSpeaksOfTermsThatNoTripleHas(
            Profile profile, @Nullable String data, String goal, Verdict verdict) {
        RuleSet rules = under(profile, "ex:n(External(func:numeric-add(40 2))) ex:m(ex:f(ex:a))")
                .ruleSet();
        assertThat(rules.entails(Scenario.turtle(data == null ? "" : data), goal)
                        .verdict())
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"OWL_DIRECT, ex:B, YES", "OWL_DIRECT, ex:C, NO", "OWL_RDF_BASED, ex:B, UNKNOWN"})
    void underOwlDirectTheHeaderOfAConclusionClaimsNothing(Profile profile, String type, Verdict verdict) {
        String conclusion =
                "ex:o a owl:Ontology . ex:note a owl:AnnotationProperty . ex:x ex:note 1 ; a %s . %<s a owl:Class .";
        assertThat(under(profile, "")
                        .ruleSet()
                        .entails(
                                Scenario.turtle("ex:A rdfs:subClassOf ex:B . ex:x a ex:A ."),
                                Scenario.turtle(conclusion.formatted(type)))
                        .verdict())
                .isEqualTo(verdict);
    }

    @Test
    void theRecognisedDatatypesCanBeChosen() {
        Scenario.rules("Forall ?x ?v (?x # ex:Whole :- And(?x[ex:p -> ?v] ?v # xs:integer))")
                .with(builder -> builder.datatypes(Set.of(XSD.integer.getURI())))
                .data("ex:a ex:p 1.0 . ex:b ex:p 1.5 .")
                .derives("ex:a a ex:Whole .");
    }

    @Test
    void dataMayNameRulesThatAreAGraphOfADataset() {
        String rules = """
                [] a rif:Document ; rif:payload [ a rif:Group ; rif:sentences ([ a rif:Member ;
                  rif:instance [ a rif:Const ; rif:constIRI "http://example.org/a" ] ;
                  rif:class [ a rif:Const ; rif:constIRI "http://example.org/B" ] ]) ] .""";
        InfModel model = ModelFactory.createInfModel(
                Rif.builder()
                        .map(DatasetFactory.create().addNamedModel(EX + "rules", Scenario.turtle(rules)))
                        .conclusions("useful")
                        .build()
                        .reasoner(),
                Scenario.turtle("""
                        ex:rules rif:usedWithProfile <http://www.w3.org/ns/entailment/RDFS> . ex:B rdfs:subClassOf ex:C ."""));
        Scenario.assertSameGraph(model.getDeductionsModel(), "ex:a a ex:B, ex:C .");
    }
}
