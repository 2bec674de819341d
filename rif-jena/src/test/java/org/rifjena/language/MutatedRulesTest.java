package org.rifjena.language;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.ModelFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Input;
import org.rifjena.Rif;
import org.rifjena.RuleSet;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.testing.Mutations;
import org.rifjena.testing.Translated;

class MutatedRulesTest {
    @ParameterizedTest
    @ValueSource(strings = {"""
        CONSTRUCT { ?x :q [ :r ?n ], <<( ?x :p "a\\u0041"@en )>> } WHERE { ?x :p+/^:q ?y OPTIONAL { ?y :n 1.0 }
          { SELECT ?x (SUM(?v) AS ?n) { VALUES ?v { 1 UNDEF } } GROUP BY ?x } FILTER(REGEX(STR(?y), "a+") && NOT EXISTS { ?x :q [] }) }""", """
        DATA { :a :p (1 2) {| :q 'x' |} } RULE :r { ?x :q ?z } WHERE DATA { ?x :p/:q ?y NOT { ?y :r ?w FILTER(?w > 1) }
          SET(?z := ?y + 1) GROUP BY ?x { ?x :p ?v } [ ?n := COUNT(*) ] }""", """
        :S sh:targetClass :C ; sh:rule [ sh:order 1 ; sh:subject sh:this ; sh:predicate :p ; sh:object [ :f ([ sh:path (:p :q) ] 1) ] ;
          sh:condition [ sh:path [ sh:inversePath :p ] ; sh:maxCount 3 ; sh:datatype xsd:date ; sh:pattern "a" ; sh:or ([ sh:in (1) ]) ] ],
          [ sh:construct "CONSTRUCT { $this :p 1 } {}" ] . :f sh:parameter [ sh:path :a ], [ sh:path :b ] ; sh:ask "ASK { $a :p $b }" .""", """
        PREFIX s: <http://www.w3.org/2003/11/swrl#> :x a s:Variable . :n a s:Variable . :m a s:Variable .
        :r a s:Imp ; s:head ([ a s:DatavaluedPropertyAtom ; s:propertyPredicate :q ; s:argument1 :x ; s:argument2 :m ]) ;
          s:body ([ a s:ClassAtom ; s:classPredicate [ <http://www.w3.org/2002/07/owl#unionOf> (:C :D) ] ; s:argument1 :x ]
            [ a s:DatavaluedPropertyAtom ; s:propertyPredicate :p ; s:argument1 :x ; s:argument2 :n ]
            [ a s:DataRangeAtom ; s:dataRange xsd:integer ; s:argument1 :n ]
            [ a s:BuiltinAtom ; s:builtin <http://www.w3.org/2003/11/swrlb#add> ; s:arguments (:m :n 1) ]) ."""})
    void endInRulesOrInAMessage(String sample) {
        Mutations.endWell(sample.getBytes(UTF_8), Integer.getInteger("rif.mutations", 80), "sample", bytes -> {
            byte[] prologue = Translated.PROLOGUE.getBytes(UTF_8);
            byte[] text = Arrays.copyOf(prologue, prologue.length + bytes.length);
            System.arraycopy(bytes, 0, text, prologue.length, bytes.length);
            Rif.builder().rules(Input.ofBytes("sample", text, "urn:x:base")).build();
        });
    }

    @Test
    void aConditionEndsInAnswersOrInAMessage() {
        RuleSet rules = Translated.rules(Translated.PROLOGUE + "RULE { ?x :q 1 } WHERE { ?x :p ?y }")
                .builder()
                .build();
        Model data = ModelFactory.createModelForGraph(Translated.graph(":a :p :b ."));
        String sample =
                "And(?x[rdf:type -> ?c]@?g Naf Exists ?v (?x[?v -> \"1\"^^xsd:int]) ?n = Count{?y [?x] | ?x # ?y})";
        Mutations.endWell(sample.getBytes(UTF_8), 200, "<query>", bytes -> rules.query(data, new String(bytes, UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"empty.rules", "empty.rq", "empty.srl"})
    void aFileThatIsCutBeforeItsFirstRuleGetsAWarning(String name) {
        for (String text : List.of("", "# Rules about families\n")) {
            assertThat(Rif.builder().rules(Input.ofText(name, text)).build().warnings())
                    .extracting(Diagnostic::code)
                    .containsExactly(LanguageCode.EMPTY_RULES);
        }
    }
}
