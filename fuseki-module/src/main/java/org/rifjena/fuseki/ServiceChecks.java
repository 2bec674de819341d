package org.rifjena.fuseki;

import static org.rifjena.fuseki.Description.show;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.assembler.JA;
import org.apache.jena.atlas.lib.IRILib;
import org.apache.jena.fuseki.server.Operation;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;

/** Refuses a configuration whose services would, together, give stale answers or show graphs that are protected. */
final class ServiceChecks {
    private static final String FUSEKI = "http://jena.apache.org/fuseki#";
    private static final Property SERVED = ResourceFactory.createProperty(FUSEKI + "dataset");
    private static final Property ENDPOINT = ResourceFactory.createProperty(FUSEKI + "endpoint");
    private static final Property OPERATION = ResourceFactory.createProperty(FUSEKI + "operation");
    private static final Property REPLACEMENT = ResourceFactory.createProperty(Description.NAMESPACE + "replacement");
    private static final Property LOCATION = ResourceFactory.createProperty("http://jena.apache.org/2016/tdb#location");
    private static final Property STORE_NAME = ResourceFactory.createProperty(JA.getURI() + "name");
    private static final Resource DATASET = ResourceFactory.createResource(Description.DATASET);
    private static final Resource CONTROLLED =
            ResourceFactory.createResource("http://jena.apache.org/access#AccessControlledDataset");
    private static final List<String> OLD_WRITE_ENDPOINTS =
            List.of("serviceUpdate", "serviceUpload", "serviceReadWriteGraphStore");

    private final Model configuration;

    ServiceChecks(Model configuration) {
        this.configuration = configuration;
    }

    /** Refuses {@code rj:} terms that nothing would read. Fuseki itself would skip a service with a bad operation. */
    void checkVocabulary() {
        for (Statement statement : configuration.listStatements().toList()) {
            Resource subject = statement.getSubject();
            if (isOurs(statement.getPredicate()) && !takesSettings(subject)) {
                throw new RifException(
                        ServerCode.MISPLACED_SETTING.at(Span.NONE, show(subject), show(statement.getPredicate())));
            }
        }
        for (Resource service : services()) {
            for (Resource operation : ourOperations(service)) {
                if (Operation.get(operation.asNode()) == null) {
                    throw Description.unknown(service, "operation", operation, Operations.names());
                }
                if (parts(dataset(service)).stream().noneMatch(ServiceChecks::isInferred)) {
                    throw new RifException(ServerCode.NOT_A_RIF_DATASET.at(Span.NONE, show(service), show(operation)));
                }
            }
        }
    }

    private static boolean takesSettings(Resource subject) {
        Resource reasoner = subject.hasProperty(JA.reasoner) ? subject.getPropertyResourceValue(JA.reasoner) : subject;
        return isInferred(subject)
                || (reasoner != null
                        && reasoner.hasProperty(
                                JA.reasonerURL, ResourceFactory.createResource(RifReasonerFactory.IRI)));
    }

    void checkWriters(Resource inferred) {
        Set<Object> stores = stores(parts(inferred.getPropertyResourceValue(Description.BASE)));
        for (Resource service : services()) {
            List<Resource> reached = parts(dataset(service), inferred);
            if (writes(service) && stores(reached).stream().anyMatch(stores::contains)) {
                Resource other = dataset(service);
                throw new RifException(
                        isInferred(other)
                                ? ServerCode.SECOND_READER.at(Span.NONE, show(other), show(inferred))
                                : ServerCode.SECOND_WRITER.at(Span.NONE, show(service), show(inferred)));
            }
        }
    }

    /** For a dataset with no {@code rj:replacement}: in a shared store, it would take up another's replaced rules. */
    void checkReplacement(Resource inferred) {
        Set<Object> stores = stores(parts(inferred.getPropertyResourceValue(Description.BASE)));
        for (Resource service : services()) {
            Resource other = dataset(service);
            if (ourOperations(service).stream().map(Resource::asNode).anyMatch(Operations.RULES_WRITE.getId()::equals)
                    && !other.hasProperty(REPLACEMENT)
                    && stores(parts(other, inferred)).stream().anyMatch(stores::contains)) {
                throw new RifException(ServerCode.SHARED_REPLACEMENT.at(Span.NONE, show(other), show(inferred)));
            }
        }
    }

    /** What identifies the storage among the parts of a dataset: two descriptions may open the same. */
    private static Set<Object> stores(List<Resource> parts) {
        return parts.stream()
                .filter(ServiceChecks::holdsData)
                .<Object>flatMap(part -> Stream.of(
                                Stream.of(part),
                                objects(part, STORE_NAME).stream(),
                                objects(part, LOCATION).stream().map(ServiceChecks::folder))
                        .flatMap(keys -> keys))
                .collect(Collectors.toSet());
    }

    /** Descriptions also share what is no storage, such as an entity map, or the end of a list. */
    private static boolean holdsData(Resource part) {
        return part.hasProperty(LOCATION)
                || objects(part, RDF.type).stream()
                        .anyMatch(type -> type.toString().matches("(?i).*[#/:][^#/:]*(dataset|graph|model)[^#/:]*"));
    }

    private static Path folder(RDFNode location) {
        String text = location.isLiteral() ? location.asLiteral().getLexicalForm() : location.toString();
        return Path.of(text.startsWith("file:") ? IRILib.IRIToFilename(text) : text)
                .toAbsolutePath()
                .normalize();
    }

    static boolean writes(Resource service) {
        return operations(service).stream()
                        .map(operation -> Operation.get(operation.asNode()))
                        .anyMatch(operation -> operation != null && Operations.writesData(operation))
                || OLD_WRITE_ENDPOINTS.stream()
                        .anyMatch(name -> service.hasProperty(ResourceFactory.createProperty(FUSEKI + name)));
    }

    /** Whether the dataset is served with access control by graph, which is safe only if no graph feeds another. */
    boolean checkAccessControl(Resource inferred, List<String> graphs) {
        for (Resource part : parts(inferred)) {
            if (part.hasProperty(RDF.type, CONTROLLED)) {
                throw leak(inferred, part, "rules read every graph for every user", "put the rj:Dataset inside it");
            }
        }
        boolean apart = List.of("default", Quad.defaultGraphIRI.getURI()).containsAll(graphs)
                || List.of("each").containsAll(graphs);
        List<Resource> controls = configuration
                .listSubjectsWithProperty(RDF.type, CONTROLLED)
                .filterKeep(control -> parts(control).contains(inferred))
                .toList();
        for (Resource control : controls) {
            if (!apart) {
                throw leak(
                        inferred,
                        control,
                        "conclusions from one graph appear in another",
                        "set rj:graphs to \"default\" or \"each\", and import a shared schema in the rules");
            }
            for (Resource service : services()) {
                if (parts(dataset(service)).contains(control)
                        && !ourOperations(service).isEmpty()) {
                    throw leak(
                            service,
                            control,
                            show(ourOperations(service).get(0)) + " is not filtered by graph",
                            "offer it on another service, over the rj:Dataset, with fuseki:allowedUsers");
                }
            }
        }
        return !controls.isEmpty();
    }

    private static RifException leak(Resource view, Resource control, String why, String hint) {
        return new RifException(ServerCode.GRAPH_LEAK.at(Span.NONE, show(view), show(control), why, hint));
    }

    /** The least name of the services that offer a dataset. */
    String serviceName(Resource inferred) {
        return services().stream()
                .filter(service -> parts(dataset(service)).contains(inferred))
                .flatMap(service -> objects(service, ResourceFactory.createProperty(FUSEKI + "name")).stream())
                .map(RDFNode::toString)
                .min(String::compareTo)
                .orElse("dataset");
    }

    List<Resource> services() {
        return configuration
                .listSubjectsWithProperty(SERVED)
                .filterKeep(service -> service.getPropertyResourceValue(SERVED) != null)
                .toList();
    }

    static Resource dataset(Resource service) {
        return service.getPropertyResourceValue(SERVED);
    }

    private static List<Resource> operations(Resource service) {
        return objects(service, ENDPOINT).stream()
                .filter(RDFNode::isResource)
                .flatMap(endpoint -> objects(endpoint.asResource(), OPERATION).stream())
                .filter(RDFNode::isURIResource)
                .map(RDFNode::asResource)
                .toList();
    }

    static List<Resource> ourOperations(Resource service) {
        return operations(service).stream().filter(ServiceChecks::isOurs).toList();
    }

    static List<RDFNode> objects(Resource subject, Property property) {
        return subject.listProperties(property).mapWith(Statement::getObject).toList();
    }

    private static boolean isOurs(Resource term) {
        return term.getURI().startsWith(Description.NAMESPACE);
    }

    private static boolean isInferred(Resource dataset) {
        return dataset.hasProperty(RDF.type, DATASET);
    }

    /** A description and all that it is made of, without entering some. */
    static List<Resource> parts(Resource root, Resource... except) {
        List<Resource> parts = new ArrayList<>(List.of(root));
        parts.removeAll(List.of(except));
        for (int i = 0; i < parts.size(); i++) {
            for (Statement statement : parts.get(i).listProperties().toList()) {
                if (statement.getObject().isResource()
                        && !statement.getPredicate().equals(RDF.type)
                        && !parts.contains(statement.getResource())
                        && !List.of(except).contains(statement.getResource())) {
                    parts.add(statement.getResource());
                }
            }
        }
        return parts;
    }
}
