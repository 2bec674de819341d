package org.rifjena.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.imports.Combination;
import org.rifjena.imports.Importer;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Profile;
import org.rifjena.syntax.RifReader;

class SurveyTest {
    private static final Profile OWL = Profile.OWL_RDF_BASED;
    private static final String READS_PERSON = "Forall ?x (ex:ok(?x) :- ?x # ex:Person)";

    private static Combination rules(Profile profile, String rules) {
        String text = "Document(Prefix(ex <http://example.org/ns#>) Group(" + rules + "))";
        return new Importer(Locator.local(), Namespaces.WELL_KNOWN, false, profile, null)
                .load(List.of(Location.ofText("rules", text)));
    }

    private static Graph graph(String turtle) {
        Map<String, String> prefixes = new HashMap<>(Namespaces.WELL_KNOWN);
        prefixes.put("ex", "http://example.org/ns#");
        return RDFParser.fromString(turtle, Lang.TURTLE)
                .prefixes(PrefixMapFactory.create(prefixes))
                .toGraph();
    }

    private static Survey survey(Combination rules, String data) {
        Survey survey = new Survey(rules);
        graph(data).find().forEach(survey);
        return survey;
    }

    private static String onlyWarning(ImportCode code, Profile profile, String rules, String data) {
        List<Diagnostic> warnings = survey(rules(profile, rules), data).warnings();
        assertThat(warnings).extracting(Diagnostic::code).containsExactly(code);
        return warnings.get(0).render();
    }

    @ParameterizedTest
    @CsvSource({"ex:Persn, ex:Persn", "<https://example.org/ns#Person>, <https://example.org/ns#Person>"})
    void aClassThatNothingSuppliesGetsTheNearestName(String used, String shown) {
        assertThat(onlyWarning(ImportCode.NEVER_SUPPLIED, OWL, READS_PERSON, "[] a " + used + " . [] a " + used + "."))
                .contains("rules:1:", "the class ex:Person is read by 1", "did you mean " + shown + "? 2 triple(s)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a owl:Class", "rdfs:subClassOf ex:Agent", "owl:disjointWith ex:Place"})
    void toDescribeAClassIsNotToSupplyIt(String description) {
        assertThat(onlyWarning(ImportCode.NEVER_SUPPLIED, OWL, READS_PERSON, "ex:Person " + description + " ."))
                .contains("the class ex:Person", "the ontology describes it");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ex:Person owl:sameAs ex:Human .",
                "ex:Person owl:equivalentClass ex:Human .",
                "ex:kindOf rdfs:subPropertyOf rdfs:subClassOf . ex:Child ex:kindOf ex:Person .",
                "ex:is rdfs:subPropertyOf rdf:type . ex:ann ex:is ex:Person ."
            })
    void anAxiomMaySupplyAClassIndirectly(String data) {
        assertThat(survey(rules(OWL, READS_PERSON), data).warnings())
                .extracting(Diagnostic::code)
                .doesNotContain(ImportCode.NEVER_SUPPLIED);
    }

    @Test
    void aDescribedClassGetsTheNearestNameThatIsUsed() {
        assertThat(onlyWarning(ImportCode.NEVER_SUPPLIED, OWL, READS_PERSON, "ex:Person a owl:Class . [] a ex:Persn ."))
                .contains("did you mean ex:Persn? 1 triple(s)");
    }

    @Test
    void aHiddenAnnotationIsNotSupplied() {
        String rule = "Forall ?x ?l (ex:ok(?x) :- ?x[rdfs:label -> ?l])";
        assertThat(onlyWarning(ImportCode.NEVER_SUPPLIED, Profile.OWL_DIRECT, rule, "ex:a rdfs:label 'a' ."))
                .contains("the property rdfs:label", "do not see annotations");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SIMPLE        |                                           | [] a ex:Person .
            SIMPLE        | ex:a[rdf:type -> ex:Person]               |
            SIMPLE        | ex:Child ## ex:Person                     | [] a ex:Child .
            SIMPLE        | Forall ?x ?c (?x # ?c :- ?x[ex:is -> ?c]) | [] ex:is ex:Person .
            SIMPLE        |                                           | [] a ex:Person . ex:A rdfs:subClassOf ex:B .
            RDFS          |                                           | ex:knows rdfs:range ex:Person .
            OWL_RDF_BASED |                                           | ex:C rdfs:subClassOf [owl:intersectionOf (ex:Person)] .
            """)
    void whatIsSuppliedGetsNoWarning(Profile profile, String more, String data) {
        Combination rules =
                rules(profile, READS_PERSON + Optional.ofNullable(more).orElse(""));
        assertThat(survey(rules, Optional.ofNullable(data).orElse("")).warnings())
                .isEmpty();
    }

    @Test
    void termsThatAnOntologyDoesNotDescribeAreCounted() {
        String data = """
                <http://example.org/ns> a owl:Ontology . ex:Zone_Air_Temperature a owl:Class .
                [] a ex:Zone_Temperature, <urn:x:Elsewhere> . [] a ex:Zone_Temperature . [] a ex:Pump .""";
        assertThat(onlyWarning(ImportCode.UNDESCRIBED_TERMS, OWL, "", data))
                .contains(
                        "2 classes", "ex:Zone_Temperature (2 use(s); nearest: ex:Zone_Air_Temperature)", "ex:Pump (1");
        assertThat(onlyWarning(ImportCode.UNDESCRIBED_TERMS, OWL, "", "ex:A rdfs:subclassOf ex:B ; rdf:_7 1 ."))
                .contains("1 property", "nearest: rdfs:subClassOf");
    }

    @Test
    void axiomsUnderTooLowAProfileAreCountedUnlessRulesReadThem() {
        String data = "ex:p a owl:TransitiveProperty ; owl:inverseOf ex:q ; rdfs:domain ex:C .";
        assertThat(onlyWarning(ImportCode.AXIOMS_IGNORED, Profile.SIMPLE, "", data))
                .contains("3 OWL axiom(s)", "owl:inverseOf (1)", "profile(\"owl-rdf-based\")");
        String own = "Forall ?p ?q ?x ?y (?y[?q -> ?x] :- And(?p[owl:inverseOf -> ?q] ?x[?p -> ?y]))";
        assertThat(onlyWarning(ImportCode.AXIOMS_IGNORED, Profile.RDFS, own, data))
                .contains("1 OWL axiom(s)");
        String subclass = "[] a ex:Person, ex:Child . ex:Child rdfs:subClassOf ex:Person .";
        assertThat(onlyWarning(ImportCode.AXIOMS_IGNORED, Profile.SIMPLE, READS_PERSON, subclass))
                .contains("profile(\"rdfs\")");
    }

    @Test
    void illFormedLiteralsAreCountedByType() {
        assertThat(onlyWarning(
                        ImportCode.ILL_FORMED_LITERAL, Profile.RDFS, "", "ex:a ex:p 'x'^^xsd:int, '1.5'^^xsd:int ."))
                .contains("2 literal(s)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            owl:someValuesFrom as a superclass | ex:A rdfs:subClassOf [owl:onProperty ex:p; owl:someValuesFrom ex:B] .
            owl:someValuesFrom as a superclass | ex:A owl:equivalentClass [owl:intersectionOf (ex:B [owl:someValuesFrom ex:C])] .
            owl:unionOf as a superclass        | ex:p rdfs:range [owl:unionOf (ex:A ex:B)] .
            owl:unionOf as a superclass        | ex:C owl:unionOf (ex:A ex:B) .
            owl:oneOf as a superclass          | ex:a a [owl:oneOf (ex:b ex:c)] .
            owl:allValuesFrom as a subclass    | ex:A rdfs:subClassOf [owl:complementOf [owl:allValuesFrom ex:B]] .
            owl:complementOf as a subclass     | [] a owl:AllDisjointClasses; owl:members (ex:A [owl:complementOf ex:B]) .
            owl:maxCardinality above 1         | ex:A rdfs:subClassOf [owl:maxCardinality 2] .
            owl:minCardinality                 | ex:A rdfs:subClassOf _:c . _:c owl:intersectionOf (_:c [owl:minCardinality 1]) .
            owl:ReflexiveProperty              | ex:p a owl:ReflexiveProperty .
            owl:disjointUnionOf                | ex:A owl:disjointUnionOf (ex:B ex:C) .
            owl:Thing as a subclass            | owl:Thing rdfs:subClassOf ex:A .
            a reserved name                    | ex:p rdfs:subPropertyOf rdf:type .
            """)
    void anAxiomOutsideRlIsNamedAndLeavesAnswersIncomplete(String construct, String axiom) {
        assertThat(onlyWarning(ImportCode.OUTSIDE_OWL_RL, OWL, "", axiom)).contains("1 axiom(s) use " + construct);
        assertThat(isIncomplete("", axiom, "ex:a # ex:A")).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[owl:unionOf (ex:A [owl:someValuesFrom owl:Thing])] rdfs:subClassOf [owl:allValuesFrom ex:B] .",
                "ex:A owl:equivalentClass [owl:intersectionOf (ex:B [owl:hasValue 1])] ; rdfs:subClassOf owl:Thing .",
                "ex:A rdfs:subClassOf [owl:maxQualifiedCardinality '01'^^xsd:int ; owl:onClass [owl:oneOf (ex:a)]] .",
                "ex:p rdfs:subPropertyOf rdfs:label, owl:topDataProperty ; owl:propertyChainAxiom (ex:q ex:r) ."
            })
    void anAxiomWithinRlGetsNoWarning(String axiom) {
        assertThat(survey(rules(OWL, ""), axiom).warnings()).isEmpty();
        assertThat(isIncomplete("", axiom, "And(ex:a # ex:A ex:a[ex:p -> 1 owl:sameAs -> ex:b])"))
                .isFalse();
    }

    @Test
    void manyAxiomsMakeOneWarning() {
        String axioms = "ex:A rdfs:subClassOf [owl:cardinality 1] . ".repeat(1000);
        assertThat(onlyWarning(ImportCode.OUTSIDE_OWL_RL, OWL, "", axioms)).contains("1000 axiom(s)", "and 995 more");
    }

    @Test
    void onlyFactsAboutIndividualsCanBeDenied() {
        assertThat(isIncomplete("", "", "ex:A[rdfs:subClassOf -> ex:B]")).isTrue();
        assertThat(isIncomplete("", "", "ex:a[owl:differentFrom -> ex:b]")).isTrue();
        assertThat(isIncomplete("", "", "ex:p # owl:TransitiveProperty")).isTrue();
        assertThat(isIncomplete("ex:ok() :- ex:A[rdfs:subClassOf -> ex:B]", "", "ex:ok()"))
                .isTrue();
        assertThat(isIncomplete("ex:p # owl:ReflexiveProperty", "", "ex:a[ex:p -> ex:a]"))
                .isTrue();
        assertThat(isIncomplete("ex:A ## ex:B", "", "ex:a # ex:B")).isFalse();
    }

    private static boolean isIncomplete(String rules, String data, String goal) {
        Combination loaded = rules(OWL, rules);
        RifReader reader = new RifReader(Namespaces.WELL_KNOWN, false, warning -> {});
        return survey(loaded, data)
                .incompleteness(reader.condition(
                        goal, "goal", null, loaded.documents().get(0).prologue()))
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | rdf:type rdfs:range rdfs:Class
            true  | xsd:int a rdfs:Datatype
            true  | ex:a owl:sameAs ex:a
            true  | ex:a a rdfs:Resource, owl:Thing, []
            true  | ex:A rdfs:subClassOf ex:A, owl:Thing, []
            true  | owl:Nothing rdfs:subClassOf ex:A
            true  | ex:p a rdf:Property ; rdfs:domain rdfs:Resource ; owl:equivalentProperty ex:p
            false | ex:a owl:sameAs ex:b ; ex:p ex:a, owl:Thing, []
            false | [] a ex:A
            false | ex:A rdfs:subClassOf ex:B ; a rdfs:Class
            """)
    void tellsTrivialConclusions(boolean trivial, String triples) {
        Triviality underOwl = new Triviality(rules(OWL, "ex:A # rdfs:Class"));
        Triviality underSimple = new Triviality(rules(Profile.SIMPLE, ""));
        assertThat(graph(triples + " .").find().toList())
                .allMatch(triple -> underOwl.test(triple) == trivial)
                .noneMatch(underSimple);
    }
}
