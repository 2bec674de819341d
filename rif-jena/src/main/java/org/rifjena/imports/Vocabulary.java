package org.rifjena.imports;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.rifjena.model.Namespaces;

/** The names that RDF, RDFS, OWL and XML Schema reserve. */
public final class Vocabulary {
    public static final Node TYPE = rdf("type");
    public static final Node ONTOLOGY = owl("Ontology");

    private static final List<String> RESERVED =
            List.of(Namespaces.RDF, Namespaces.RDFS, Namespaces.OWL, Namespaces.XS);
    private static final Pattern MEMBER = Pattern.compile(Pattern.quote(Namespaces.RDF) + "_[1-9][0-9]*");

    private Vocabulary() {}

    public static Node rdf(String name) {
        return NodeFactory.createURI(Namespaces.RDF + name);
    }

    public static Node rdfs(String name) {
        return NodeFactory.createURI(Namespaces.RDFS + name);
    }

    public static Node owl(String name) {
        return NodeFactory.createURI(Namespaces.OWL + name);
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
                && term.getURI().startsWith(Namespaces.RDF)
                && MEMBER.matcher(term.getURI()).matches();
    }
}
