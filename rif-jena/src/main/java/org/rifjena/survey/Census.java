package org.rifjena.survey;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.rifjena.value.Vocabulary;

/** Counts the uses of each property and class, and notes which terms the ontologies describe. */
final class Census {
    /** How often a property or a class is used. */
    static final class Count {
        private final boolean describes;
        private long uses;

        private Count(boolean describes) {
            this.describes = describes;
        }

        long uses() {
            return uses;
        }
    }

    private static final Set<Node> ABOUT_VOCABULARY = Terminology.union(
            Terminology.RDFS_AXIOMS,
            Terminology.CONSTRUCTORS,
            Terminology.PROPERTY_AXIOMS,
            Terminology.owl("equivalentClass disjointWith disjointUnionOf hasKey onProperty onClass"));

    /** With these in a triple, its subject may get members or pairs. */
    private static final Set<Node> SUPPLY_SUBJECT = Terminology.union(
            Terminology.CONSTRUCTORS,
            Terminology.owl("sameAs equivalentClass equivalentProperty inverseOf propertyChainAxiom"));

    private static final Set<Node> SUPPLY_OBJECT =
            Terminology.owl("sameAs equivalentClass equivalentProperty inverseOf allValuesFrom onProperty");

    private final Predicate<String> isRead;
    private final Set<Node> impliedByOwl = new HashSet<>();
    private final Map<Node, Count> properties = new LinkedHashMap<>();
    private final Map<Node, Count> classes = new LinkedHashMap<>();
    private final Set<Node> described = new LinkedHashSet<>();
    private final Set<Node> impliedByRdfs = new HashSet<>();
    private final Set<String> ontologyNamespaces = new HashSet<>();

    /** @param isRead tells the IRIs that rules read as classes or properties */
    Census(Predicate<String> isRead) {
        this.isRead = isRead;
    }

    /** Counts uses of a triple's predicate and class, and says whether such triples have more to {@link #note}. */
    boolean count(Triple kind, int uses) {
        Node predicate = kind.getPredicate();
        Node object = kind.getObject();
        Count property = properties.computeIfAbsent(predicate, name -> new Count(ABOUT_VOCABULARY.contains(name)));
        property.uses += uses;
        if (!object.isURI() || !predicate.equals(Vocabulary.TYPE)) {
            return property.describes || predicate.equals(Vocabulary.SAME_AS);
        }
        Count type = classes.computeIfAbsent(object, name -> new Count(Terminology.DECLARATIONS.contains(name)));
        type.uses += uses;
        return type.describes || object.equals(Vocabulary.ONTOLOGY);
    }

    /** @param imported whether the triple is of an import, whose declarations make it an ontology even with no header */
    void note(Triple triple, boolean imported) {
        Node subject = triple.getSubject();
        Node predicate = triple.getPredicate();
        Node object = triple.getObject();
        if (!predicate.equals(Vocabulary.TYPE)) {
            noteImplied(subject, SUPPLY_SUBJECT.contains(predicate));
            noteImplied(object, SUPPLY_OBJECT.contains(predicate));
            if (ABOUT_VOCABULARY.contains(predicate)) {
                describe(subject);
                describe(object);
            }
            if (Terminology.RDFS_AXIOMS.contains(predicate)) {
                impliedByRdfs.add(object);
            }
        } else if (subject.isURI() && Terminology.DECLARATIONS.contains(object)) {
            describe(subject);
            if (imported) {
                ontologyNamespaces.add(Terminology.namespace(subject.getURI()));
            }
        } else if (subject.isURI()) {
            String name = subject.getURI();
            ontologyNamespaces.addAll(Set.of(name, name + "#", name + "/"));
        }
    }

    private void noteImplied(Node term, boolean implied) {
        if (implied && term.isURI() && (isRead.test(term.getURI()) || Vocabulary.isReserved(term))) {
            impliedByOwl.add(term);
        }
    }

    private void describe(Node term) {
        if (term.isURI()) {
            described.add(term);
        }
    }

    Map<Node, Count> properties() {
        return properties;
    }

    Map<Node, Count> classes() {
        return classes;
    }

    /** The IRIs that are declared as classes or properties, or stand in an axiom about such. */
    Set<Node> described() {
        return described;
    }

    /** The superclasses, super-properties, domains and ranges. */
    Set<Node> impliedByRdfs() {
        return impliedByRdfs;
    }

    /** The terms, read by rules or reserved, that an OWL axiom can supply other than through a list. */
    Set<Node> impliedByOwl() {
        return impliedByOwl;
    }

    /** The namespaces that an ontology's header names, or in which an import declares terms. */
    Set<String> ontologyNamespaces() {
        return ontologyNamespaces;
    }
}
