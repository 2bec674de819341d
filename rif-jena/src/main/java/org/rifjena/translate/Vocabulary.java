package org.rifjena.translate;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.model.Namespaces;

/** The terms of RDF that RIF gives a meaning to. Jena's own constants would start all of Jena. */
final class Vocabulary {
    static final Node TYPE = NodeFactory.createURI(Namespaces.RDF + "type");
    static final Node FIRST = NodeFactory.createURI(Namespaces.RDF + "first");
    static final Node REST = NodeFactory.createURI(Namespaces.RDF + "rest");
    static final Node SUBCLASS_OF = NodeFactory.createURI("http://www.w3.org/2000/01/rdf-schema#subClassOf");
    static final Node ERROR = NodeFactory.createURI(Namespaces.RIF + "error");

    private Vocabulary() {}
}
