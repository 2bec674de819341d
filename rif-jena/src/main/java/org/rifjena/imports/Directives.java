package org.rifjena.imports;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.io.Location;
import org.rifjena.model.Namespaces;
import org.rifjena.value.Vocabulary;

/**
 * Collects the few triples of a graph that steer loading: {@code rif:usedWithProfile}, {@code owl:imports}, ontology
 * headers, and the declarations of annotation properties.
 */
public final class Directives implements Consumer<Triple> {
    static final Node USED_WITH_PROFILE = NodeFactory.createURI(Namespaces.RIF + "usedWithProfile");
    static final Node VERSION = Vocabulary.owl("versionIRI");

    private static final List<Node> PREDICATES = List.of(USED_WITH_PROFILE, Vocabulary.IMPORTS, VERSION);
    private static final List<Node> TYPES =
            List.of(Vocabulary.ONTOLOGY, Vocabulary.owl("AnnotationProperty"), Vocabulary.owl("OntologyProperty"));

    /** A triple, and what it was read from, if anything. */
    record Stated(Triple triple, @Nullable Location origin) {}

    private final List<Stated> rules = new ArrayList<>();
    private final List<Stated> imports = new ArrayList<>();
    private final Set<Node> ontologies = new HashSet<>();
    private final Set<Node> annotationProperties = new HashSet<>();
    private @Nullable Location origin;

    /** Whether adding or removing this triple can change what is loaded. */
    public static boolean concerns(Triple triple) {
        Node predicate = triple.getPredicate();
        return predicate.equals(Vocabulary.TYPE) ? TYPES.contains(triple.getObject()) : PREDICATES.contains(predicate);
    }

    /** Says where the triples that follow come from, so that remote data cannot name a local file. */
    public void reading(Location location) {
        origin = location;
    }

    /** Takes the directives of a graph by look-up, without reading the rest. */
    public Directives addAll(Graph graph) {
        PREDICATES.forEach(
                predicate -> graph.find(Node.ANY, predicate, Node.ANY).forEach(this));
        TYPES.forEach(type -> graph.find(Node.ANY, Vocabulary.TYPE, type).forEach(this));
        return this;
    }

    @Override
    public void accept(Triple triple) {
        if (!concerns(triple)) {
            return;
        }
        Node predicate = triple.getPredicate();
        if (predicate.equals(USED_WITH_PROFILE)) {
            rules.add(new Stated(triple, origin));
        } else if (predicate.equals(Vocabulary.IMPORTS)) {
            imports.add(new Stated(triple, origin));
        } else if (predicate.equals(VERSION)) {
            ontologies.add(triple.getObject());
        } else if (triple.getObject().equals(Vocabulary.ONTOLOGY)) {
            ontologies.add(triple.getSubject());
        } else {
            annotationProperties.add(triple.getSubject());
        }
    }

    List<Stated> rules() {
        return rules;
    }

    List<Stated> imports() {
        return imports;
    }

    /** The ontologies that have a header here, by each of their names. */
    Set<Node> ontologies() {
        return ontologies;
    }

    Set<Node> annotationProperties() {
        return annotationProperties;
    }
}
