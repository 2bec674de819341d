package org.rifjena.program;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.value.Datatype;

/** The terms of RDF that RIF gives a meaning to. Jena's own constants would start all of Jena. */
public final class Vocabulary {
    public static final Node TYPE = NodeFactory.createURI(Datatype.Namespace.RDF + "type");
    public static final Node FIRST = NodeFactory.createURI(Datatype.Namespace.RDF + "first");
    public static final Node REST = NodeFactory.createURI(Datatype.Namespace.RDF + "rest");
    public static final Node SUBCLASS_OF = NodeFactory.createURI("http://www.w3.org/2000/01/rdf-schema#subClassOf");
    public static final Node ERROR = NodeFactory.createURI("http://www.w3.org/2007/rif#error");

    private Vocabulary() {}
}
