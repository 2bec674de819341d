package org.rifjena.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.rifjena.testing.Translated.rules;

import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Answers;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.testing.Translated;

class DefaultsTest {
    private static final String RED =
            "CONSTRUCT { ?x :colour :red } WHERE { ?x a :Car FILTER NOT EXISTS { ?x :colour ?any } }\n";
    private static final String CARS = ":a a :Car . :b a :Car ; :colour :green . :c a :Car ; :paint :blue .";
    private static final String PAINT = "CONSTRUCT { ?x :colour ?c } WHERE { ?x :paint ?c }\n";

    @Test
    void aGuardAgainstDuplicatesChangesNothing() {
        rules("CONSTRUCT { ?y :knows ?x } WHERE { ?x :knows ?y FILTER NOT EXISTS { ?y :knows ?x } }")
                .over(":a :knows :b . :c :knows :d . :d :knows :c .")
                .derives(":b :knows :a .")
                .warns();
    }

    @Test
    void theDataAndOtherRulesOverrideADefault() {
        rules(RED + PAINT)
                .over(CARS)
                .derives(":a :colour :red . :c :colour :blue .")
                .warns();
    }

    @Test
    void soDoRulesInRif() {
        rules(
                        RED,
                        "Document(Prefix(ex <http://example.org/>) Group(Forall ?x ?c (?x[ex:colour -> ?c] :- ?x[ex:paint -> ?c])))")
                .over(CARS)
                .derives(":a :colour :red . :c :colour :blue .");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CONSTRUCT { ?x :colour :red } WHERE { ?x a :Car MINUS { ?x :colour [] } }",
                "CONSTRUCT { ?x :colour :red } WHERE { ?x a :Car OPTIONAL { ?x :colour ?c } FILTER(!bound(?c)) }",
                "CONSTRUCT { ?x :colour ?c } WHERE { ?x a :Car OPTIONAL { ?x :colour ?old } BIND(COALESCE(?old, :red) AS ?c) }",
                "CONSTRUCT { ?x :colour :red } WHERE { ?x a :Car FILTER(!EXISTS { ?x a :Car ; :colour ?c }) }"
            })
    void otherSpellingsMeanTheSame(String rule) {
        rules(PAINT + rule)
                .over(CARS)
                .derives(":a :colour :red . :c :colour :blue .")
                .warns();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[ sh:property [ sh:path :colour ; sh:maxCount 0 ] ]",
                "[ sh:not [ sh:path :colour ; sh:minCount 1 ] ]",
                "[ sh:node [ sh:not [ sh:property [ sh:path :colour ; sh:minCount 1 ] ] ] ; sh:class :Car ]",
                "[ sh:sparql [ sh:select 'SELECT $this { $this :colour ?any }' ] ]"
            })
    void soDoTheConditionsOfShacl(String condition) {
        rules(
                        PAINT,
                        ":S sh:targetClass :Car ; sh:rule [ sh:subject sh:this ; sh:predicate :colour ; sh:object :red ;"
                                + " sh:condition " + condition + " ] .")
                .over(CARS)
                .derives(":a :colour :red . :c :colour :blue .")
                .warns();
    }

    @Test
    void aGuardMayHaveAFilterThatTheConclusionPasses() {
        rules(
                        "CONSTRUCT { ?x :name 'car'@en } WHERE { ?x a :Car FILTER NOT EXISTS { ?x :name ?n FILTER(lang(?n) = 'en') } }")
                .over(":a a :Car ; :name 'Auto'@de . :b a :Car ; :name 'van'@en .")
                .derives(":a :name 'car'@en .")
                .warns();
    }

    @Test
    void aGuardMayLookForSubclasses() {
        rules("CONSTRUCT { ?x a :Car } WHERE { ?x :wheels 4 FILTER NOT EXISTS { ?x a/rdfs:subClassOf* :Car } }")
                .over(":Taxi rdfs:subClassOf :Car . :a :wheels 4 ; a :Old . :b :wheels 4 ; a :Taxi .")
                .derives(":a a :Car .")
                .warns();
    }

    @ParameterizedTest
    @ValueSource(strings = {"?x a/rdfs:subClassOf* :Van", "?x a ?c FILTER(STRENDS(STR(?c), 'Van'))"})
    void aNegationThatTheConclusionDoesNotMeetSeesLaterDefaults(String pattern) {
        rules(
                        "CONSTRUCT { ?x a :Car } WHERE { ?x :wheels 4 FILTER NOT EXISTS { " + pattern + " } }"
                                + "CONSTRUCT { ?x a :Van ; :load 1 } WHERE { ?x :ramp true FILTER NOT EXISTS { ?x :load ?any } }")
                .over(":a :wheels 4 . :b :wheels 4 ; :ramp true .")
                .derives(":a a :Car . :b a :Van ; :load 1 .");
    }

    @Test
    void aRuleThatHandsTheValueBackDoesNotOverrideIt() {
        rules(RED + "CONSTRUCT { ?c :of ?x } WHERE { ?x :colour ?c } CONSTRUCT { ?x :colour ?c } WHERE { ?c :of ?x }")
                .over(":a a :Car .")
                .derives(":a :colour :red . :red :of :a .");
    }

    @Test
    void anEarlierDefaultOverridesALaterOne() {
        rules("CONSTRUCT { ?x :colour :yellow } WHERE { ?x a :Taxi FILTER NOT EXISTS { ?x :colour ?any } }" + RED)
                .over(":a a :Car . :t a :Car, :Taxi .")
                .derives(":a :colour :red . :t :colour :yellow .");
    }

    @Test
    void aDefaultIsInheritedDownAChain() {
        rules("CONSTRUCT { ?x :size ?s } WHERE { ?x :in ?y . ?y :size ?s FILTER NOT EXISTS { ?x :size ?own } }")
                .over(":a :size 1.0 . :b :in :a . :c :in :b . :d :in :c ; :size 02 . :e :in :d .")
                .derives(":b :size 1.0 . :c :size 1.0 . :e :size 02 .");
    }

    @Test
    void aValueInTheDataOverridesEvenIfItIsProposed() {
        rules("CONSTRUCT { ?x :tag ?t } WHERE { ?x :offers ?t FILTER NOT EXISTS { ?x :tag ?any } }")
                .over(":a :offers :p, :q . :b :offers :p, :q ; :tag :p .")
                .derives(":a :tag :p, :q .");
    }

    @Test
    void aDefaultMayBeANewNode() {
        rules(
                        "CONSTRUCT { ?x :home [ :city ?c ] } WHERE { ?x :livesIn ?c FILTER NOT EXISTS { ?x :home ?h . ?h :city ?c } }")
                .over(
                        ":a :livesIn :rome . :b :livesIn :rome ; :home [ :city :rome ] . :c :livesIn :oslo ; :home [ :city :rome ] .")
                .derives(":a :home [ :city :rome ] . :c :home [ :city :oslo ] .");
    }

    @Test
    void aGuardOnPartOfTheConclusionLooksAtTheData() {
        rules("CONSTRUCT { ?x :seen true ; :new true } WHERE { ?x a :Car FILTER NOT EXISTS { ?x :seen true } }")
                .over(":a a :Car . :b a :Car ; :seen true .")
                .derives(":a :seen true ; :new true .");
    }

    @Test
    void anyOtherCycleHasItsWellFoundedMeaningAndAWarning() {
        rules("CONSTRUCT { ?x a :Won } WHERE { ?x :move ?y FILTER NOT EXISTS { ?y a :Won } }")
                .over(":a :move :b . :b :move :c . :c :move :d .")
                .derives(":a a :Won . :c a :Won .")
                .warns(LanguageCode.NEGATION_IN_CYCLE);
    }

    @Test
    void aQueryFindsADefaultThatIsALiteral() {
        RuleSet rules = rules("CONSTRUCT { ?x :price 0.00 } WHERE { ?x a :Car FILTER NOT EXISTS { ?x :price ?any } }")
                .builder()
                .build();
        Model cars = ModelFactory.createModelForGraph(Translated.graph(CARS));
        assertThat(rules.query(cars, ":a[:price -> 0]").verdict()).isEqualTo(Answers.Verdict.YES);
    }
}
