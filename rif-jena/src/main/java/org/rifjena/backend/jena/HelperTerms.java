package org.rifjena.backend.jena;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The fixed terms of helper triples. */
final class HelperTerms {
    /** Of the helper functors and of these terms. Its prefix in rules is {@code rj}. */
    static final String NAMESPACE = "urn:rif-jena:rules:";

    /** Fills the places that a row of fewer than two arguments leaves. */
    static final Node TRUE = term("true");

    static final Node EQUAL = term("equal");

    /** Leads from a term towards the one that stands for all that are equal to it. Only functors read it. */
    static final Node REPRESENTED_BY = term("representedBy");

    /** Links a function term or a list cell to each of its parts, in rules that conclude equalities. */
    static final Node PART = term("part");

    /** Marks a triple that the rules have been given, where the graph cannot tell. */
    static final Node GIVEN = term("given");

    /** The predicate of the one triple that says that there is data. */
    static final Node STARTED = term("started");

    private HelperTerms() {}

    static boolean isHelper(Node predicate) {
        return predicate.isURI() && predicate.getURI().startsWith(NAMESPACE);
    }

    private static Node term(String name) {
        return NodeFactory.createURI(NAMESPACE + name);
    }
}
