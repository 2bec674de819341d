package org.rifjena.infgraph;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.jena.graph.Graph;

/** Looks into the {@code UnionGraph} of jena-ontapi, by reflection, since the library does not depend on that. */
final class OntapiUnions {
    private static final ClassValue<Optional<Class<?>>> UNION = new ClassValue<>() {
        @Override
        protected Optional<Class<?>> computeValue(Class<?> type) {
            return ClassUtils.getAllInterfaces(type).stream()
                    .filter(face -> face.getName().equals("org.apache.jena.ontapi.UnionGraph"))
                    .findFirst();
        }
    };

    private OntapiUnions() {}

    static boolean isUnion(Graph graph) {
        return UNION.get(graph.getClass()).isPresent();
    }

    /** The base of a union, and then its subgraphs. */
    static List<Graph> parts(Graph union) {
        Class<?> type = UNION.get(union.getClass()).orElseThrow();
        try {
            Stream<?> subgraphs = (Stream<?>) type.getMethod("subGraphs").invoke(union);
            return Stream.concat(Stream.of(type.getMethod("getBaseGraph").invoke(union)), subgraphs)
                    .map(Graph.class::cast)
                    .toList();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of jena-ontapi is not supported", e);
        }
    }
}
