package org.rifjena.syntax.rdf;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.model.Namespaces;
import org.rifjena.syntax.striped.Role;
import org.rifjena.syntax.striped.Tag;

/** The terms of RIF in RDF. */
final class RifVocabulary {
    static final Node VARNAME = rif("varname");
    static final Node CONST_IRI = rif("constIRI");
    static final Node CONST_NAME = rif("constname");
    static final Node VALUE = rif("value");

    private RifVocabulary() {}

    static Node type(Tag tag) {
        return rif(tag.localName());
    }

    static Node property(Role role) {
        return rif(role.property());
    }

    /** The local name of a term in the RIF namespace, and otherwise empty. */
    static String localName(Node term) {
        return term.isURI() && term.getURI().startsWith(Namespaces.RIF)
                ? term.getURI().substring(Namespaces.RIF.length())
                : "";
    }

    private static Node rif(String localName) {
        return NodeFactory.createURI(Namespaces.RIF + localName);
    }
}
