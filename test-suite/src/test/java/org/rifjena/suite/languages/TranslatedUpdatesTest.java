package org.rifjena.suite.languages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.rdf.model.InfModel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rifjena.RuleSet;
import org.rifjena.testing.Translated;

/** Random inserts and deletes under rules of each language give what a fresh start does. */
class TranslatedUpdatesTest {
    private static final String CONSTRUCT = """
            CONSTRUCT { ?x :size ?s } WHERE { ?x :n ?s FILTER(?s > 1) }
            CONSTRUCT { ?x :size 0.0 } WHERE { ?x a :C FILTER NOT EXISTS { ?x :size ?any } }
            CONSTRUCT { ?x :reaches ?y } WHERE { ?x (:p|:q)+ ?y MINUS { ?y a :D } }
            CONSTRUCT { ?x :total ?t } WHERE { SELECT ?x (SUM(?s) AS ?t) { ?x :reaches/:size ?s } GROUP BY ?x }
            CONSTRUCT { ?x :note [ :text ?t ] } WHERE { ?x :p ?y OPTIONAL { ?y :n ?n } BIND(COALESCE(STR(?n), "none") AS ?t) }""";

    private static final String SPARQL_RL = """
            RULE { ?x :reaches ?y } WHERE { ?x :p ?y }
            RULE { ?x :reaches ?z } WHERE { ?x :reaches/:q ?z }
            RULE { ?x :n 7 } WHERE { ?x a :C NOT DATA { ?x :n ?any } }
            RULE { ?x :q ?y } WHERE DATA { ?y :q ?x NOT { ?x :n 01 } }
            RULE { [] :about ?x ; :most ?m } WHERE { GROUP BY ?x { ?x :reaches/:n ?n } [ ?c := COUNT(*) ] NOT { ?x a :D } SET(?m := ?c * 2) }""";

    private static final String SHACL = """
            :D rdfs:subClassOf :C .
            :C a rdfs:Class ; sh:rule
              [ sh:subject sh:this ; sh:predicate :near ; sh:object [ sh:path (:p [ sh:zeroOrMorePath :q ]) ] ],
              [ sh:subject sh:this ; sh:predicate rdf:type ; sh:object :Simple ;
                sh:condition [ sh:property [ sh:path :near ; sh:maxCount 2 ; sh:class :C ] ] ],
              [ sh:construct "CONSTRUCT { $this :n ?n } WHERE { $this :p/:n ?n FILTER NOT EXISTS { $this :n ?n } }" ],
              [ sh:subject sh:this ; sh:predicate :count ; sh:object [ sh:count [ sh:path :n ] ] ] .""";

    @ParameterizedTest
    @ValueSource(strings = {CONSTRUCT, SPARQL_RL, SHACL})
    void matchAFreshStart(String text) {
        Graph pool = Translated.graph(Stream.of("a", "b", "c", "d")
                .map(node -> ":" + node + " a :C, :D ; :n 1, 01, 2.50 ; :p :a, :b, :c, :d ; :q :a, :b, :c, :d .")
                .collect(Collectors.joining()));
        check(Translated.rules(text).builder().build(), pool, GraphMemFactory.createDefaultGraphSameTerm(), 120);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"223p-patterns", "brick-submeters"})
    void soDoPublicRules(String name) throws IOException {
        RuleCase row = RuleCase.of("shacl-af")
                .filter(it -> it.name().equals(name))
                .findFirst()
                .orElseThrow();
        Graph pool = RuleCase.read(row.data());
        Graph start = GraphMemFactory.createDefaultGraphSameTerm();
        pool.find().forEach(start::add);
        check(row.load(), pool, start, 8);
    }

    static void check(RuleSet rules, Graph pool, Graph data, int steps) {
        Random random = new Random(steps);
        List<Triple> triples =
                pool.stream().sorted(Comparator.comparing(Triple::toString)).toList();
        InfModel live = Translated.model(rules, data);
        Set<Integer> sizes = new HashSet<>();
        for (int step = 0; step < steps; step++) {
            for (int change = random.nextInt(4); change >= 0; change--) {
                Triple triple = triples.get(random.nextInt(triples.size()));
                if (data.contains(triple)) {
                    live.getGraph().delete(triple);
                } else if (random.nextBoolean()) {
                    live.getGraph().add(triple);
                }
            }
            Graph copy = GraphMemFactory.createDefaultGraphSameTerm();
            data.find().forEach(copy::add);
            Set<Triple> fresh =
                    Translated.conclusions(Translated.model(rules, copy)).find().toSet();
            assertThat(Translated.conclusions(live).find().toSet())
                    .as("step %d", step)
                    .isEqualTo(fresh);
            sizes.add(fresh.size());
        }
        assertThat(sizes).hasSizeGreaterThan(2);
    }
}
