package org.rifjena.suite.random;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the triples of a small ontology with its data, in Turtle. Axioms of several triples come piece by piece. */
final class RandomOntology {
    /** With {@code C}, {@code P} and {@code I} for any class, property and individual. */
    private static final List<List<String>> PIECES = List.of(
            List.of("I P I"),
            List.of("I P I", "I P I"),
            List.of("I a C"),
            List.of("I a C", "I P 1"),
            List.of("I owl:sameAs I"),
            List.of("C rdfs:subClassOf C"),
            List.of("C owl:equivalentClass C"),
            List.of("P rdfs:subPropertyOf P"),
            List.of("P rdfs:domain C"),
            List.of("P rdfs:range C"),
            List.of("P owl:inverseOf P"),
            List.of("P a owl:TransitiveProperty"),
            List.of("P a owl:SymmetricProperty"),
            List.of("P a owl:FunctionalProperty"),
            List.of("P a owl:InverseFunctionalProperty"),
            List.of("C owl:disjointWith C"),
            List.of("ex:C owl:onProperty P", "ex:C owl:someValuesFrom C"),
            List.of("ex:D owl:onProperty P", "ex:D owl:allValuesFrom C"),
            List.of("ex:E owl:onProperty P", "ex:E owl:hasValue I"),
            List.of("ex:E owl:onProperty P", "ex:E owl:maxCardinality 1"),
            list("C owl:intersectionOf", "classes", "C"),
            list("C owl:unionOf", "classes", "C"),
            list("P owl:propertyChainAxiom", "properties", "P"),
            list("C owl:hasKey", "properties", "P"));

    private final Random random;
    private final Deque<String> waiting = new ArrayDeque<>();

    RandomOntology(Random random) {
        this.random = random;
    }

    private static List<String> list(String owner, String name, String item) {
        return Stream.of(
                        owner + " ex:%1$s",
                        "ex:%1$s rdf:first " + item,
                        "ex:%1$s rdf:rest ex:%1$s2",
                        "ex:%1$s2 rdf:first " + item,
                        "ex:%1$s2 rdf:rest rdf:nil")
                .map(form -> form.formatted(name))
                .toList();
    }

    String triple() {
        if (waiting.isEmpty()) {
            waiting.addAll(PIECES.get(random.nextInt(random.nextBoolean() ? 4 : PIECES.size())));
        }
        return Stream.of(waiting.remove().split(" ")).map(this::fill).collect(Collectors.joining(" ", "", " ."));
    }

    private String fill(String word) {
        String letters = Map.of("C", "CDE", "P", "pqr", "I", "abcd").get(word);
        return letters == null ? word : "ex:" + letters.charAt(random.nextInt(letters.length()));
    }
}
