package org.rifjena.suite.languages;

import static org.rifjena.testing.Swrl.rule;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rifjena.testing.Translated;

/** Random inserts and deletes under Jena rules and SWRL give what a fresh start does. */
class JenaAndSwrlUpdatesTest {
    private static void check(String rules, int steps) {
        Graph pool = Translated.graph(Stream.of("a", "b", "c", "d")
                .map(node -> ":" + node + " a :C, :D ; :n 1, 01, 2.50 ; :p :a, :b, :c, :d ; :q :a, :b ;"
                        + " rdf:first :b ; rdf:rest rdf:nil .")
                .collect(Collectors.joining()));
        TranslatedUpdatesTest.check(Translated.rules(rules).builder().build(), pool, Translated.graph(""), steps);
    }

    @Test
    void jenaRules() {
        check("""
                @prefix : <http://example.org/> .
                [(?x :reaches ?y) <- (?x :p ?y)] [(?x :reaches ?z) <- (?x :reaches ?y) (?y :q ?z)]
                [(?x :n ?n) sum(?n, 1, ?m) -> (?x :size ?m) (?x :was pair(?n, ?m))]
                [(?x rdf:type :C) noValue(?x :size) -> (?x :size 0)]
                [(?x :was pair(1, ?m)) -> [(?y :near ?m) <- (?y :p ?x) noValue(?y rdf:type :D)]]
                [(?x :q ?y) makeTemp(?t) -> (?x :note ?t) (?t :about ?y)]
                [(?x rdf:type :D) (?x :q :a) -> hide(?x)]
                [(?x :p ?l) listLength(?l, ?n) listContains(?l, :b) countLiteralValues(?x, :n, ?c) -> (?x :count ?c)]
                """, 80);
    }

    @Test
    void swrl() {
        check(
                ":D rdfs:subClassOf :C . :reaches a owl:TransitiveProperty ."
                        + rule(":C(?x) ^ :p(?x, ?y) -> :reaches(?x, ?y)")
                        + rule(":reaches(?x, ?y) ^ :n(?y, ?n) ^ swrlb:multiply(?m, ?n, 2) -> :size(?x, ?m)")
                        + rule(":q(?x, ?y) ^ :D(?x) ^ :D(?y) ^ :n(?x, 2.5) -> sameAs(?x, ?y)")
                        + rule("[owl:onProperty :q ; owl:someValuesFrom :C](?x) -> :E(?x)"),
                30);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"jena, parajudica-all", "jena, jena-owl-fb-micro", "swrl, bim4hex"})
    void publicRules(String language, String name) throws IOException {
        RuleCase row = RuleCase.of(language)
                .filter(it -> it.name().equals(name))
                .findFirst()
                .orElseThrow();
        Graph pool = RuleCase.read(row.data());
        Graph start = Translated.graph("");
        pool.find().forEach(start::add);
        TranslatedUpdatesTest.check(row.load(), pool, start, 20);
    }
}
