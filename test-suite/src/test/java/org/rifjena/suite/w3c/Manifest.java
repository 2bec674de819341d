package org.rifjena.suite.w3c;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.rdf.model.Property;
import org.apache.jena.rdf.model.RDFList;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.rdf.model.ResourceFactory;
import org.apache.jena.riot.RDFParser;
import org.rifjena.testing.Shared;

/** Reads the manifests of the W3C's RDF and SPARQL suites. */
final class Manifest {
    private Manifest() {}

    static Property term(String name) {
        return ResourceFactory.createProperty("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#" + name);
    }

    static List<Resource> entries(String suite) {
        Model manifest =
                RDFParser.source(Shared.path("w3c/" + suite + "/manifest.ttl")).toModel();
        return items(manifest.listObjectsOfProperty(term("entries")).next());
    }

    /** The items of a list, or else the one resource. */
    static List<Resource> items(RDFNode value) {
        return value.canAs(RDFList.class)
                ? value.as(RDFList.class)
                        .iterator()
                        .mapWith(RDFNode::asResource)
                        .toList()
                : List.of(value.asResource());
    }

    static Path file(Resource holder, Property property) {
        return Path.of(
                URI.create(holder.getRequiredProperty(property).getResource().getURI()));
    }
}
