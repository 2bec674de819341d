package org.rifjena.profile;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Namespaces;
import org.rifjena.model.Profile;
import org.rifjena.value.Datatype;
import org.rifjena.value.Values;

/** The datatypes that a profile recognises: those whose members it knows, and whose ill-formed literals are false. */
public final class Datatypes {
    private static final String LANG_STRING = Namespaces.RDF + "langString";

    private final Set<String> iris;

    private Datatypes(Collection<String> iris) {
        this.iris = new TreeSet<>(iris);
    }

    public static Datatypes of(Collection<String> iris) {
        for (String iri : iris) {
            if (Datatype.of(iri) == null && !iri.equals(LANG_STRING)) {
                throw new RifException(ImportCode.UNKNOWN_RECOGNIZED_DATATYPE.at(Span.NONE, iri));
            }
        }
        return new Datatypes(iris);
    }

    public static Datatypes defaults(Profile profile) {
        return new Datatypes(
                switch (profile) {
                    case SIMPLE -> List.of();
                    case RDF, RDFS -> List.of(Datatype.STRING.iri(), LANG_STRING, Datatype.XML_LITERAL.iri());
                    case D, OWL_DIRECT, OWL_RDF_BASED ->
                        Stream.concat(Arrays.stream(Datatype.values()).map(Datatype::iri), Stream.of(LANG_STRING))
                                .toList();
                });
    }

    public boolean recognizes(String iri) {
        return iris.contains(iri);
    }

    public Set<String> iris() {
        return iris;
    }

    /** Whether a canonical term is a value of a recognised datatype. */
    boolean isValue(Node term) {
        return term.isLiteral()
                && (recognizes(term.getLiteralDatatypeURI())
                        ? holds(term.getLiteralDatatypeURI(), term)
                        : iris.stream().anyMatch(iri -> holds(iri, term)));
    }

    boolean isIllFormed(Node term) {
        return term.isLiteral() && recognizes(term.getLiteralDatatypeURI()) && Values.isIllFormed(term);
    }

    static boolean holds(String iri, Node term) {
        Datatype type = Datatype.of(iri);
        return type == null
                ? iri.equals(LANG_STRING) && term.isLiteral() && iri.equals(term.getLiteralDatatypeURI())
                : type.holds(term);
    }

    /** Whether two known datatypes have no value in common. */
    static boolean areDisjoint(String first, String second) {
        // The two kinds of duration share the empty one.
        return !(first.endsWith("Duration") && second.endsWith("Duration"))
                && Collections.disjoint(Witnesses.of(first), Witnesses.of(second));
    }

    /** Whether one known datatype has every value of another. */
    static boolean includes(String wide, String narrow) {
        return Witnesses.of(wide).containsAll(Witnesses.of(narrow));
    }
}
