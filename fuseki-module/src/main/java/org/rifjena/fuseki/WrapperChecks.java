package org.rifjena.fuseki;

import static org.rifjena.fuseki.Description.show;
import static org.rifjena.fuseki.ServiceChecks.dataset;
import static org.rifjena.fuseki.ServiceChecks.objects;
import static org.rifjena.fuseki.ServiceChecks.ourOperations;
import static org.rifjena.fuseki.ServiceChecks.parts;
import static org.rifjena.fuseki.ServiceChecks.writes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.assembler.JA;
import org.apache.jena.query.ARQ;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.rdf.model.Statement;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphWrapper;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.vocabulary.RDF;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;

/** Refuses what a configuration puts around the rules, if it would bypass them or take conclusions for data. */
final class WrapperChecks {
    private static final String GEO = "http://jena.apache.org/geosparql#";
    private static final Property GEO_DATASET = ResourceFactory.createProperty(GEO + "dataset");
    private static final Property TEXT_DATASET = ResourceFactory.createProperty("http://jena.apache.org/text#dataset");
    private static final Resource SERVER = ResourceFactory.createResource("http://jena.apache.org/fuseki#Server");
    private static final Property CONTEXT = ResourceFactory.createProperty(JA.getURI() + "context");
    private static final Property NAME = ResourceFactory.createProperty(JA.getURI() + "cxtName");
    private static final Property VALUE = ResourceFactory.createProperty(JA.getURI() + "cxtValue");

    /** The end of the name of each property and each symbol, of TDB1 or TDB2, that has this effect. */
    private static final String UNION = "unionDefaultGraph";

    private final Resource inferred;
    private final List<Resource> services;

    /** @param inferred an {@code rj:Dataset}, or a model with our reasoner */
    WrapperChecks(List<Resource> allServices, Resource inferred) {
        this.inferred = inferred;
        this.services = allServices.stream()
                .filter(service -> parts(dataset(service)).contains(inferred))
                .toList();
    }

    private List<Resource> wrappers(Resource service) {
        return parts(dataset(service), inferred).stream()
                .filter(part -> parts(part).contains(inferred))
                .toList();
    }

    /** GeoSPARQL's assembler writes to the dataset inside it, from all that it reads there. */
    void checkGeoSparql() {
        for (Resource service : services) {
            for (Resource wrapper : wrappers(service)) {
                if (wrapper.hasProperty(GEO_DATASET)
                        && (!says(wrapper, ResourceFactory.createProperty(GEO + "inference"), "false")
                                || says(
                                        wrapper,
                                        ResourceFactory.createProperty(GEO + "applyDefaultGeometry"),
                                        "true"))) {
                    throw refusal(
                            wrapper,
                            "it would store conclusions as data",
                            "set geosparql:inference false, and leave out geosparql:applyDefaultGeometry; for that"
                                    + " inference, import GeoSPARQL's schema in the rules with the profile RDFS");
                }
            }
        }
    }

    void checkServices() {
        for (Resource service : services) {
            List<Resource> operations = ourOperations(service);
            for (Resource wrapper : wrappers(service)) {
                if (wrapper.hasProperty(TEXT_DATASET) && (writes(service) || !operations.isEmpty())) {
                    throw refusal(
                            wrapper,
                            "it would not store a triple that is also a conclusion, and rj: operations cannot reach past it",
                            "serve the rj:Dataset, and make the text dataset its rj:base");
                } else if (!operations.isEmpty() && !wrapper.hasProperty(GEO_DATASET)) {
                    throw refusal(
                            wrapper,
                            show(operations.get(0)) + " cannot reach past it",
                            "offer that operation on another service, over the rj:Dataset itself");
                }
            }
        }
    }

    private RifException refusal(Resource wrapper, String why, String hint) {
        return new RifException(ServerCode.WRONG_WRAPPER.at(Span.NONE, show(wrapper), show(inferred), why, hint));
    }

    /** Only TDB's own query engine reads the setting, and queries do not reach that. */
    void checkUnionDefaultGraph(DatasetGraph base) {
        List<Resource> holders = new ArrayList<>(List.of(inferred));
        services.forEach(service -> holders.addAll(parts(service, inferred)));
        boolean isTdb = DatasetGraphWrapper.unwrap(base).getClass().getName().startsWith("org.apache.jena.tdb");
        if (isTdb) {
            holders.addAll(inferred.getModel()
                    .listSubjectsWithProperty(RDF.type, SERVER)
                    .toList());
        }
        Optional<String> culprit = holders.stream()
                .filter(holder -> asksForUnion(holder) && (isTdb || holder.equals(inferred)))
                .map(Description::show)
                .findFirst()
                .or(() -> asksForUnion(base.getContext())
                        ? Optional.of("the base of " + show(inferred))
                        : Optional.empty())
                .or(() -> isTdb && asksForUnion(ARQ.getContext()) ? Optional.of("the server") : Optional.empty());
        if (culprit.isPresent()) {
            throw new RifException(ServerCode.UNION_DEFAULT_GRAPH.at(Span.NONE, culprit.get()));
        }
    }

    private static boolean asksForUnion(Context context) {
        return context.keys().stream().anyMatch(key -> key.getSymbol().endsWith(UNION) && context.isTrue(key));
    }

    private static boolean asksForUnion(Resource holder) {
        return holder.listProperties().toList().stream()
                        .map(Statement::getPredicate)
                        .anyMatch(property -> property.getURI().endsWith(UNION) && says(holder, property, "true"))
                || objects(holder, CONTEXT).stream()
                        .filter(RDFNode::isResource)
                        .map(RDFNode::asResource)
                        .anyMatch(entry -> says(entry, VALUE, "true") && says(entry, NAME, ".*" + UNION));
    }

    private static boolean says(Resource subject, Property property, String pattern) {
        return objects(subject, property).stream()
                .map(value -> value.isLiteral() ? value.asLiteral().getLexicalForm() : value.toString())
                .anyMatch(text -> text.matches("(?i)" + pattern));
    }
}
