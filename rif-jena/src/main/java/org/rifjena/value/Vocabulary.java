package org.rifjena.value;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** The names that RDF, RDFS, OWL, XML Schema and RIF reserve. Jena's own constants would start all of Jena. */
public final class Vocabulary {
    private static final String RDF = Datatype.Namespace.RDF;
    private static final String RDFS = "http://www.w3.org/2000/01/rdf-schema#";
    private static final String OWL = "http://www.w3.org/2002/07/owl#";

    public static final Node TYPE = rdf("type");
    public static final Node FIRST = rdf("first");
    public static final Node REST = rdf("rest");
    public static final Node SUBCLASS_OF = rdfs("subClassOf");
    public static final Node SAME_AS = owl("sameAs");
    public static final Node IMPORTS = owl("imports");
    public static final Node ONTOLOGY = owl("Ontology");
    public static final Node ERROR = NodeFactory.createURI("http://www.w3.org/2007/rif#error");

    private static final List<String> RESERVED = List.of(RDF, RDFS, OWL, Datatype.Namespace.XS);
    private static final Pattern MEMBER = Pattern.compile(Pattern.quote(RDF) + "_[1-9][0-9]*");

    private Vocabulary() {}

    public static Node rdf(String name) {
        return NodeFactory.createURI(RDF + name);
    }

    public static Node rdfs(String name) {
        return NodeFactory.createURI(RDFS + name);
    }

    public static Node owl(String name) {
        return NodeFactory.createURI(OWL + name);
    }

    public static boolean isReserved(String iri) {
        return iri.startsWith("http://www.w3.org/") && RESERVED.stream().anyMatch(iri::startsWith);
    }

    public static boolean isReserved(Node term) {
        return term.isURI() && isReserved(term.getURI());
    }

    /** Whether a term is one of {@code rdf:_1}, {@code rdf:_2} and so on. */
    public static boolean isMemberProperty(Node term) {
        return term.isURI()
                && term.getURI().startsWith(RDF)
                && MEMBER.matcher(term.getURI()).matches();
    }
}
