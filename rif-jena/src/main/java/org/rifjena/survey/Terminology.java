package org.rifjena.survey;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.model.Namespaces;
import org.rifjena.value.Vocabulary;

/** The vocabulary of RDF, RDFS and OWL, sorted by what it does. */
final class Terminology {
    static final Node SUB_PROPERTY = Vocabulary.rdfs("subPropertyOf");

    /** The classes of everything. */
    static final Set<Node> TOP = Set.of(Vocabulary.owl("Thing"), Vocabulary.rdfs("Resource"));

    static final Set<Node> RDFS_AXIOMS = rdfs("subClassOf subPropertyOf domain range");

    static final Set<Node> CONSTRUCTORS = owl("""
            intersectionOf unionOf complementOf oneOf someValuesFrom allValuesFrom hasValue hasSelf cardinality
            minCardinality maxCardinality qualifiedCardinality minQualifiedCardinality maxQualifiedCardinality
            datatypeComplementOf withRestrictions""");

    static final Set<Node> PROPERTY_AXIOMS =
            owl("equivalentProperty inverseOf propertyDisjointWith propertyChainAxiom");

    static final Set<Node> OWL_AXIOMS = union(CONSTRUCTORS, PROPERTY_AXIOMS, owl("""
            equivalentClass disjointWith disjointUnionOf hasKey members distinctMembers assertionProperty sameAs
            differentFrom imports"""));

    static final Set<Node> CHARACTERISTICS = owl("""
            FunctionalProperty InverseFunctionalProperty TransitiveProperty SymmetricProperty AsymmetricProperty
            IrreflexiveProperty ReflexiveProperty""");

    /** The classes of classes and of properties. */
    static final Set<Node> DECLARATIONS = union(
            CHARACTERISTICS,
            rdf("Property"),
            rdfs("Class Datatype"),
            owl("Class ObjectProperty DatatypeProperty AnnotationProperty OntologyProperty"));

    /** Reserved properties that take no part in the meaning of axioms. */
    static final Set<Node> PLAIN_PROPERTIES = union(
            rdf("value subject predicate object"),
            rdfs("label comment seeAlso isDefinedBy"),
            owl("deprecated versionInfo priorVersion backwardCompatibleWith incompatibleWith"));

    /** Every class and property that the three namespaces define, but for {@code rdf:_1} and its like. */
    static final Set<Node> ALL = union(
            TOP,
            RDFS_AXIOMS,
            OWL_AXIOMS,
            DECLARATIONS,
            PLAIN_PROPERTIES,
            rdf("""
                    type first rest List Statement Alt Bag Seq XMLLiteral HTML JSON PlainLiteral langString
                    dirLangString langRange reifies CompoundLiteral language direction"""),
            rdfs("member Literal Container ContainerMembershipProperty Proposition"),
            owl("""
                    Ontology versionIRI Nothing NamedIndividual Restriction onProperty onProperties onClass onDataRange
                    onDatatype DataRange AllDifferent AllDisjointClasses AllDisjointProperties NegativePropertyAssertion
                    sourceIndividual targetIndividual targetValue Axiom Annotation annotatedSource annotatedProperty
                    annotatedTarget DeprecatedClass DeprecatedProperty topObjectProperty topDataProperty
                    bottomObjectProperty bottomDataProperty real rational"""));

    private Terminology() {}

    static Set<Node> rdf(String names) {
        return in(Namespaces.RDF, names);
    }

    static Set<Node> rdfs(String names) {
        return in(Namespaces.RDFS, names);
    }

    static Set<Node> owl(String names) {
        return in(Namespaces.OWL, names);
    }

    private static Set<Node> in(String namespace, String names) {
        return Arrays.stream(names.split("\\s+"))
                .map(name -> NodeFactory.createURI(namespace + name))
                .collect(Collectors.toUnmodifiableSet());
    }

    @SafeVarargs
    static Set<Node> union(Set<Node>... sets) {
        Set<Node> all = new HashSet<>();
        for (Set<Node> set : sets) {
            all.addAll(set);
        }
        return Set.copyOf(all);
    }

    /** An IRI up to and including its last {@code #}, {@code /} or {@code :}. */
    static String namespace(String iri) {
        int end = Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'));
        return iri.substring(0, (end < 0 ? iri.lastIndexOf(':') : end) + 1);
    }
}
