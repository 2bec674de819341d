package org.rifjena.language.shacl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Translated.rules;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.rdf.model.InfModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.model.Profile;
import org.rifjena.testing.Translated;

class ShaclRulesTest {
    private static final String MARK =
            "sh:rule [ a sh:TripleRule ; sh:subject sh:this ; sh:predicate :is ; sh:object :marked ";

    private static final String DATA = """
            :a a :C ; :n 1, 2 ; :m 1, 2 ; :s "ab"@en, "cd"@de ; :k :b .
            :b a :D ; :n 01 ; :m 3 ; :s "abc"@en, "x"@en ; :k :c, [] .
            :c :n "one"^^xsd:integer .
            :D rdfs:subClassOf :C .""";

    private static String marked(String nodes) {
        return Stream.of(nodes.split(" "))
                .filter(node -> !node.equals("-"))
                .map(node -> ":" + node + " :is :marked .")
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                ":S sh:targetClass :C | a b",
                ":S sh:targetNode :c, 1 | c",
                ":S sh:targetSubjectsOf :m | a b",
                ":S sh:targetObjectsOf rdfs:subClassOf | C",
                ":D a owl:Class | b",
                ":Kind rdfs:subClassOf rdfs:Class . :C a :Kind | a b",
                ":S sh:target [ sh:select 'SELECT ?this { ?this :k :b }' ] | a",
                ":T sh:parameter [ sh:path :to ] ; sh:select 'SELECT ?this { ?this :k+ $to }' . :S sh:target [ a :T ; :to :c ] | a b",
                ":S sh:targetClass :C ; sh:deactivated true | -"
            })
    void rulesFireForTheTargets(String shape, String nodes) {
        rules(shape + " ; " + MARK + "] .").over(DATA).derives(marked(nodes)).warns();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "sh:class :C | a b",
                "sh:path :k ; sh:class :D | a c",
                "sh:path :n ; sh:datatype xsd:integer | a b",
                "sh:path :k ; sh:nodeKind sh:IRI | a c",
                "sh:path :n ; sh:minCount 2 | a",
                "sh:path :n ; sh:maxCount 1 | b c",
                "sh:path [ sh:alternativePath (:n :m :s) ] ; sh:minCount 4 ; sh:maxCount 4 | a b",
                "sh:path :n ; sh:minInclusive 1 ; sh:maxExclusive 2 | b",
                "sh:path :s ; sh:minLength 2 | a c",
                "sh:path :s ; sh:pattern '^[A-D]+$' ; sh:flags 'i' | a c",
                "sh:path :s ; sh:languageIn ('en') | b c",
                "sh:path :s ; sh:uniqueLang true | a c",
                "sh:path :n ; sh:equals :m | a",
                "sh:path :n ; sh:disjoint :m | b c",
                "sh:path :n ; sh:lessThan :m | b c",
                "sh:path :n ; sh:hasValue 1 | a",
                "sh:path :n ; sh:in (1 2) | a",
                "sh:not [ sh:class :D ] | a c",
                "sh:or ([ sh:class :D ] [ sh:hasValue :c ]) | b c",
                "sh:xone ([ sh:class :D ] [ sh:class :C ]) | a",
                "sh:and ([ sh:class :D ] [ sh:class :C ]) | b",
                "sh:property [ sh:path [ sh:inversePath :k ] ; sh:node [ sh:class :D ] ] | a c",
                "sh:path :n ; sh:qualifiedValueShape [ sh:minExclusive 1 ] ; sh:qualifiedMinCount 1 ; sh:qualifiedMaxCount 1 | a",
                "sh:property [ sh:path :n ; sh:qualifiedValueShape [ sh:minInclusive 1 ] ; sh:qualifiedMinCount 1 ; sh:qualifiedValueShapesDisjoint true ],"
                        + " [ sh:path :n ; sh:qualifiedValueShape [ sh:maxInclusive 1 ] ] | a",
                "sh:closed true ; sh:property [ sh:path :n ] ; sh:ignoredProperties (:is) | c",
                "sh:path (:k :k) ; sh:minCount 1 | a",
                "sh:class :D ; sh:deactivated true | a b c",
                "sh:path :m ; sh:sparql [ sh:select 'SELECT $this { $this $PATH ?v FILTER(?v > 2) }' ] | a c"
            })
    void aConditionIsValidation(String constraints, String nodes) {
        rules(":S sh:targetNode :a, :b, :c ; " + MARK + "; sh:condition [ " + constraints + " ] ] .")
                .over(DATA)
                .derives(marked(nodes));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[ sh:path (:k :n) ] | 01",
                "[ sh:path :m ; sh:nodes [ sh:path :k ] ] | 3",
                "[ sh:union (sh:this [ sh:path :n ]) ] | :a, 1, 2",
                "[ sh:intersection ([ sh:path :n ] [ sh:union (1 3) ]) ] | 1",
                "[ sh:filterShape [ sh:minInclusive 2 ] ; sh:nodes [ sh:path :n ] ] | 2",
                "[ sh:nodes [ sh:path :n ] ; sh:minus 1 ] | 2",
                "[ sh:count [ sh:path :s ] ] | 2",
                "[ sh:count [ sh:path :none ] ] | 0",
                "[ sh:sum [ sh:union ([ sh:path :n ] [ sh:path :m ]) ] ] | 6",
                "[ sh:max [ sh:path :n ] ] | 2",
                "[ sh:if [ sh:exists [ sh:path :none ] ] ; sh:then 'yes' ; sh:else 'no' ] | 'no'",
                "[ sh:select 'SELECT ?v { $this :k/:m ?v }' ] | 3",
                "[ :plus ([ sh:path :n ] [ sh:path :m ]) ] | 2, 3, 4",
                "[ :plus (5 [ sh:path :none ]) ] | 105",
                "[ :plus ([ :plus (1 1) ] 1) ] | 3",
                "[ :size ([ sh:path :k ]) ] | 2",
                "[ :has (sh:this) ] | true",
                "[ :first (sh:this) ] | 3",
                "[ xsd:string ([ sh:path :n ]) ] | '1', '2'"
            })
    void nodeExpressionsGiveTheirNodes(String expression, String values) {
        rules(
                        ":S sh:targetNode :a ; sh:rule [ sh:subject sh:this ; sh:predicate :out ; sh:object "
                                + expression + " ] .",
                        FUNCTIONS)
                .over(DATA)
                .derives(":a :out " + values + " .");
    }

    private static final String FUNCTIONS = """
            :plus a sh:SPARQLFunction ; sh:parameter [ sh:path :y ; sh:optional true ], [ sh:path :x ] ;
              sh:select "SELECT ($x + COALESCE($y, 100) AS ?r) {}" .
            :size sh:parameter [ sh:path :x ] ; sh:select "SELECT (COUNT(*) AS ?r) { $x :k ?y }" .
            :first sh:parameter [ sh:path :x ] ; sh:select "SELECT ?r { $x :k/:m ?r }" .
            :has sh:parameter [ sh:path :x ] ; sh:ask "ASK { $x :k ?y }" .
            :loop sh:parameter [ sh:path :x ] ; sh:select "SELECT (:loop($x) AS ?r) {}" .""";

    @Test
    void aQueryMayCallFunctionsAndUseDeclaredPrefixes() {
        rules("""
                <urn:o> owl:imports <urn:p> . <urn:p> a owl:Ontology ; sh:declare [ sh:prefix "x" ; sh:namespace "urn:x:" ] .
                :S sh:targetClass :C ; sh:rule [ sh:prefixes <urn:o> ; sh:construct '''
                  CONSTRUCT { $this x:out ?r } WHERE { BIND(COALESCE(:plus(:first($this), 1), :size($this)) AS ?r) FILTER(:has($this)) }''' ] .""", FUNCTIONS).over(DATA).derives(":a <urn:x:out> 4 . :b <urn:x:out> 2 .");
    }

    @Test
    void aPropertyShapeMayHaveValues() {
        rules(":S sh:targetClass :D ; sh:property [ sh:path :out ; sh:values [ sh:path :m ] ] .")
                .over(DATA)
                .derives(":b :out 3 .");
    }

    @Test
    void theTriplesBesideTheRulesAreData() {
        rules(":S sh:targetClass _:c ; " + MARK + "] . :a a _:c ; :n 01, 'x'@en--rtl .")
                .derives(marked("a"));
    }

    @Test
    void conditionsThatOnlyAskMayBeRecursive() {
        rules(":S sh:targetSubjectsOf :k ; " + MARK + "; sh:condition [ sh:path (:k :is) ; sh:minCount 1 ] ] .")
                .over(":a :k :b . :b :k :c . :c :is :marked . :x :k :y . :y :k :x .")
                .derives(marked("a b"))
                .warns();
    }

    @Test
    void theOrderDecidesAmongDefaults() {
        String rule =
                "[ sh:order %s ; sh:construct 'CONSTRUCT { $this :v %s } WHERE { FILTER NOT EXISTS { $this :v ?v } }' ]";
        String shape = ":S sh:targetNode :a ; sh:rule " + rule + ", " + rule + " .";
        rules(shape.formatted(2, 20, 1, 10)).derives(":a :v 10 .").warns();
        rules(shape.formatted(1, 20, 1, 10)).derives(":a :v 10, 20 .");
    }

    @Test
    void aNegationWaitsForRulesOfAHigherOrder() {
        String shape = """
                :S sh:targetNode :a ; sh:rule
                  [ sh:order 1 ; sh:construct 'CONSTRUCT { $this :p 1 } WHERE { FILTER NOT EXISTS { $this :q 1 } }' ],
                  [ sh:order %s ; sh:subject sh:this ; sh:predicate :q ; sh:object 1 ] .""";
        rules(shape.formatted(2)).derives(":a :q 1 .").warns(LanguageCode.ORDER_IGNORED);
        rules(shape.formatted(0)).derives(":a :q 1 .").warns();
    }

    @Test
    void whatCannotRunIsNamed() {
        String shape = ":S sh:targetNode :a ;\nsh:rule [ %s ] .";
        String triple = "sh:subject sh:this ; sh:predicate :p ; sh:object ";
        rules(shape.formatted("a sh:JSRule")).failsWith(LanguageCode.UNSUPPORTED_RULE, ":2:", "SHACL rule :S");
        rules(shape.formatted("sh:construct 'CONSTRUCT { no:a :p 1 } {}'"))
                .failsWith(LanguageCode.UNSUPPORTED_RULE, "no:a");
        rules(shape.formatted(triple + "[ :loop (1) ]"), FUNCTIONS)
                .failsWith(LanguageCode.UNSUPPORTED_RULE, "calls itself");
        rules(shape.formatted(triple + "1 ; sh:condition :Absent")).failsWith(LanguageCode.UNSUPPORTED_RULE, "Absent");
        rules(shape.formatted(triple + "1, 2")).failsWith(LanguageCode.UNSUPPORTED_RULE, "2 values of object");
        rules(shape.formatted(triple + "_:x") + " _:x sh:distinct _:x .")
                .failsWith(LanguageCode.UNSUPPORTED_RULE, "too deeply");
    }

    @Test
    void rulesThatDoNotRunHaveAWarning() {
        String shape = ":S sh:targetNode :a ; " + MARK + "] .";
        rules(":S " + MARK + "] .").warns(LanguageCode.NO_TARGET);
        rules(shape + " <urn:o> owl:imports <urn:elsewhere> .").warns(LanguageCode.IMPORTS_NOT_FOLLOWED);
        rules("CONSTRUCT WHERE { ?x :p ?y }").over(shape).derives("").warns(LanguageCode.RULES_IN_DATA);
        rules(shape).over(shape).warns();
    }

    @Test
    void dataAloneIsStillNoRuleFile() {
        rules(":S sh:targetNode :a .", "CONSTRUCT WHERE { ?x :p ?y }")
                .failsWith(InterchangeCode.DATA_NOT_RULES, "Rif.Builder.data");
    }

    @Test
    void rulesOfAllLanguagesAndAProfileShareOneClosure() {
        RuleSet rules = rules(
                        ":S sh:targetClass :Person ; " + MARK + "] . :knows rdfs:domain :Person .",
                        "CONSTRUCT { ?x :score 1.50 } WHERE { ?x :is :marked }",
                        "Document(Prefix(ex <http://example.org/>) Group(Forall ?x (?x[ex:rank -> 1] :- ?x[ex:score -> 1.5])))",
                        "RULE { ?x :label ?l } WHERE { ?x :rank ?r ; :score ?s SET(?l := CONCAT(STR(?r), '/', STR(?s))) }")
                .builder()
                .profile(Profile.RDFS)
                .build();
        InfModel model = Translated.model(rules, Translated.graph(":a :knows :b ."));
        assertThat(model.listObjectsOfProperty(model.getProperty("http://example.org/label"))
                        .toList())
                .containsExactly(model.createLiteral("1/1.50"));
    }
}
