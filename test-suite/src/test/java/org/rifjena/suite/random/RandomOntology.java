package org.rifjena.suite.random;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rifjena.suite.random.RandomRules.Feature;

/**
 * Writes the triples of a small ontology with its data, in Turtle. An axiom of several triples comes piece by piece.
 *
 * <p>For rules in strata, each stratum has two properties and two classes, of which the second ones are fed by axioms
 * alone. Axioms then lead only upwards, and equalities follow from the lowest stratum alone, so any subset of these
 * triples leaves the rules stratified, though only the schema shows in which order.
 */
final class RandomOntology {
    // I is an individual. P and C are a property and a class of the axiom's stratum, and N is that stratum's number.
    // With - they may be of a lower stratum, with < they must be, and with 0 they are of the lowest.
    private static final List<String> FACTS =
            List.of("I P- I", "I P0 I; I P0 I", "I a C-", "I a C0; I P0 1", "I ex:n 1; I ex:n 2");

    private static final List<String> OF_RDFS =
            List.of("C- rdfs:subClassOf C", "P- rdfs:subPropertyOf P", "P- rdfs:domain C", "P- rdfs:range C");

    private static final List<String> OF_OWL = List.of(
            "I owl:sameAs I",
            "C owl:equivalentClass C",
            "P owl:inverseOf P",
            "P a owl:TransitiveProperty",
            "P a owl:SymmetricProperty",
            "C owl:disjointWith C-",
            "ex:Some owl:onProperty P-; ex:Some owl:someValuesFrom C-; ex:Some owl:equivalentClass C",
            "ex:All owl:onProperty P-; ex:All owl:allValuesFrom C; C- rdfs:subClassOf ex:All",
            "ex:Has owl:onProperty P; ex:Has owl:hasValue I; ex:Has owl:equivalentClass C",
            pair("C owl:intersectionOf", "both", "C"),
            pair("C owl:unionOf", "either", "C-"),
            pair("P owl:propertyChainAxiom", "chain", "P-"));

    private static final List<String> DERIVING_EQUALITY = List.of(
            "P0 a owl:FunctionalProperty",
            "P0 a owl:InverseFunctionalProperty",
            "ex:One owl:onProperty P0; ex:One owl:maxCardinality 1; C0 rdfs:subClassOf ex:One",
            pair("C0 owl:hasKey", "key", "P0"));

    /** What the rules of {@link RandomRules} with variables as properties and classes read. */
    private static final List<String> OF_RULES = List.of(
            "P ex:propertyOf N",
            "C ex:classOf N",
            "P- ex:implies P",
            "C- ex:within C",
            "P< ex:unlessN P",
            "C< ex:outsideN C",
            "P< ex:countedByN P",
            "C< ex:sizeInN P");

    private static final int STRATA = 3;

    private final Random random;
    private final boolean hasStrata;
    private final List<String> axioms = new ArrayList<>();
    private final Map<String, Integer> strata = new HashMap<>();
    private final Deque<String> waiting = new ArrayDeque<>();

    RandomOntology(Random random, Set<Feature> features) {
        this.random = random;
        this.hasStrata = Feature.needStrata(features) && !features.contains(Feature.CYCLES);
        if (features.contains(Feature.VOCABULARY)) {
            axioms.addAll(OF_RULES);
        }
        if (Feature.entailment(features) != Entailment.SIMPLE) {
            axioms.addAll(OF_RDFS);
            axioms.addAll(OF_RDFS);
        }
        if (features.contains(Feature.OWL)) {
            axioms.addAll(OF_OWL);
            axioms.addAll(features.contains(Feature.CYCLES) ? List.of() : DERIVING_EQUALITY);
        }
    }

    private static String pair(String owner, String name, String item) {
        return ("%1$s ex:%2$s; ex:%2$s rdf:first %3$s; ex:%2$s rdf:rest ex:%2$s2; ex:%2$s2 rdf:first %3$s;"
                        + " ex:%2$s2 rdf:rest rdf:nil")
                .formatted(owner, name, item);
    }

    String triple() {
        if (waiting.isEmpty()) {
            List<String> forms = random.nextInt(5) < 2 ? FACTS : axioms;
            String form = forms.get(random.nextInt(forms.size()));
            int lowest = form.contains("<") ? 1 : 0;
            int drawn = lowest + random.nextInt(STRATA - lowest);
            // A restriction or a list has one name, under which its pieces mix if it is drawn twice.
            int stratum = form.contains(";") ? strata.computeIfAbsent(form, key -> drawn) : drawn;
            for (String piece : form.split("; ")) {
                waiting.add(Stream.of(piece.split(" "))
                        .map(word -> fill(word, stratum))
                        .collect(Collectors.joining(" ", "", " .")));
            }
        }
        return waiting.remove();
    }

    private String fill(String word, int stratum) {
        if (word.equals("I")) {
            return "ex:" + "abcd".charAt(random.nextInt(4));
        }
        if (word.endsWith("N")) {
            return word.replace("N", Integer.toString(stratum));
        }
        if (!word.matches("[PC][-<0]?")) {
            return word;
        }
        String names = word.startsWith("P") ? "pqr" : "CDE";
        if (!hasStrata) {
            return "ex:" + names.charAt(random.nextInt(STRATA));
        }
        int own = switch (word.substring(1)) {
            case "-" -> random.nextBoolean() ? stratum : random.nextInt(stratum + 1);
            case "<" -> random.nextInt(stratum);
            case "0" -> 0;
            default -> stratum;
        };
        // An axiom mostly leads from a name that rules conclude to one that they do not.
        boolean second = random.nextInt(4) < (word.length() == 1 ? 3 : 1);
        return "ex:" + names.charAt(own) + (second ? "2" : "");
    }
}
