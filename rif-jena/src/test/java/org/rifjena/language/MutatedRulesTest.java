package org.rifjena.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.Input;
import org.rifjena.Rif;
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
          [ sh:construct "CONSTRUCT { $this :p 1 } {}" ] . :f sh:parameter [ sh:path :a ], [ sh:path :b ] ; sh:ask "ASK { $a :p $b }" ."""})
    void endInRulesOrInAMessage(String sample) {
        Mutations.endWell(sample.getBytes(UTF_8), Integer.getInteger("rif.mutations", 80), "sample", bytes -> {
            byte[] prologue = Translated.PROLOGUE.getBytes(UTF_8);
            byte[] text = Arrays.copyOf(prologue, prologue.length + bytes.length);
            System.arraycopy(bytes, 0, text, prologue.length, bytes.length);
            Rif.builder().rules(Input.ofBytes("sample", text, "urn:x:base")).build();
        });
    }
}
