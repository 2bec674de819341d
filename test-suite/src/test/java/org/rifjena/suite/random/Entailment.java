package org.rifjena.suite.random;

import java.util.List;
import java.util.stream.Stream;

/**
 * A profile as the naive evaluator knows it: the rules about individuals that RDF 1.1 Semantics and OWL 2 RL give for the
 * axioms of a {@link RandomOntology}. They are stated here afresh, and not read from the library's profiles.
 */
enum Entailment {
    SIMPLE("simple"),
    RDFS("rdfs"),
    OWL("owl-rdf-based");

    private static final List<String> OF_RIF = List.of(
            "?a ## ?c :- And(?a ## ?b ?b ## ?c)",
            "?o # ?b :- And(?o # ?a ?a ## ?b)",
            "?a[rdfs:subClassOf -> ?b] :- ?a ## ?b");

    private static final List<String> OF_RDFS = List.of(
            "?x # ?c :- And(?p[rdfs:domain -> ?c] ?x[?p -> ?y])",
            "?y # ?c :- And(?p[rdfs:range -> ?c] ?x[?p -> ?y])",
            "?x[?q -> ?y] :- And(?p[rdfs:subPropertyOf -> ?q] ?x[?p -> ?y])",
            "?x # ?d :- And(?c[rdfs:subClassOf -> ?d] ?x # ?c)");

    /** A random ontology has no list of another length. */
    private static final String PAIR =
            "?l[rdf:rest -> ?m] ?m[rdf:rest -> rdf:nil] ?l[rdf:first -> ?a] ?m[rdf:first -> ?b]";

    private static final List<String> OF_OWL = List.of(
            "?x = ?y :- ?x[owl:sameAs -> ?y]",
            "And(?c[rdfs:subClassOf -> ?d] ?d[rdfs:subClassOf -> ?c]) :- ?c[owl:equivalentClass -> ?d]",
            "?y[?q -> ?x] :- And(?p[owl:inverseOf -> ?q] ?x[?p -> ?y])",
            "?y[?p -> ?x] :- And(?p[owl:inverseOf -> ?q] ?x[?q -> ?y])",
            "?x[?p -> ?z] :- And(?p # owl:TransitiveProperty ?x[?p -> ?y] ?y[?p -> ?z])",
            "?y[?p -> ?x] :- And(?p # owl:SymmetricProperty ?x[?p -> ?y])",
            "?y = ?z :- And(?p # owl:FunctionalProperty ?x[?p -> ?y] ?x[?p -> ?z])",
            "?x = ?y :- And(?p # owl:InverseFunctionalProperty ?x[?p -> ?z] ?y[?p -> ?z])",
            "ex:clash() :- And(?c[owl:disjointWith -> ?d] ?x # ?c ?x # ?d)",
            "?x # ?r :- And(?r[owl:someValuesFrom -> ?c owl:onProperty -> ?p] ?y # ?c ?x[?p -> ?y])",
            "?y # ?c :- And(?r[owl:allValuesFrom -> ?c owl:onProperty -> ?p] ?x # ?r ?x[?p -> ?y])",
            "?x # ?r :- And(?r[owl:hasValue -> ?y owl:onProperty -> ?p] ?x[?p -> ?y])",
            "?x[?p -> ?y] :- And(?r[owl:hasValue -> ?y owl:onProperty -> ?p] ?x # ?r)",
            "?y = ?z :- And(?r[owl:maxCardinality -> 1 owl:onProperty -> ?p] ?x # ?r ?x[?p -> ?y] ?x[?p -> ?z])",
            "?x # ?c :- And(?c[owl:intersectionOf -> ?l] " + PAIR + " ?x # ?a ?x # ?b)",
            "And(?x # ?a ?x # ?b) :- And(?c[owl:intersectionOf -> ?l] " + PAIR + " ?x # ?c)",
            "?x # ?c :- And(?c[owl:unionOf -> ?l] " + PAIR + " Or(?x # ?a ?x # ?b))",
            "?x[?p -> ?z] :- And(?p[owl:propertyChainAxiom -> ?l] " + PAIR + " ?x[?a -> ?y] ?y[?b -> ?z])",
            "?x = ?y :- And(?c[owl:hasKey -> ?l] " + PAIR
                    + " ?x # ?c ?x[?a -> ?u] ?y[?a -> ?u] ?y # ?c ?x[?b -> ?v] ?y[?b -> ?v])");

    private final String profile;

    Entailment(String profile) {
        this.profile = profile;
    }

    /** The name that the builder takes. */
    String profile() {
        return profile;
    }

    List<String> rules() {
        return Stream.of(OF_RIF, OF_RDFS, OF_OWL)
                .limit(ordinal() + 1)
                .flatMap(List::stream)
                .map(RandomRules::closed)
                .toList();
    }
}
