package org.rifjena.value;

import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;

/**
 * One value, one term: every spelling of a data value has the same canonical literal. A literal that is ill-formed, or
 * whose datatype RIF does not have, is opaque: it stands for something unknown, as an IRI does.
 */
public final class Values {
    public static final Node TRUE = Datatype.BOOLEAN.literal("true");
    public static final Node FALSE = Datatype.BOOLEAN.literal("false");

    private Values() {}

    public static Node of(boolean truth) {
        return truth ? TRUE : FALSE;
    }

    /** The canonical term. It is the very same object if the term is canonical already, or opaque. */
    public static Node canonical(Node term) {
        if (!term.isLiteral()) {
            return term.isTripleTerm() ? canonicalTriple(term) : term;
        } else if (Numbers.small(term) != Numbers.NOT_SMALL || Strings.isString(term)) {
            return term;
        }
        Datatype type = Datatype.of(term.getLiteralDatatypeURI());
        if (type == null || (type.types(term) && type.needsNoRespelling(term.getLiteralLexicalForm()))) {
            return term;
        }
        Node value = Numbers.value(term) instanceof Double parsed
                ? Numbers.ofDouble(parsed)
                : type.parse(term.getLiteralLexicalForm());
        return value == null || value.equals(term) ? term : value;
    }

    /** RDF 1.2 gives a triple term the meaning of its parts. Only its object can be, or hold, a literal. */
    private static Node canonicalTriple(Node term) {
        Triple triple = term.getTriple();
        Node object = canonical(triple.getObject());
        return object.equals(triple.getObject())
                ? term
                : NodeFactory.createTripleTerm(triple.getSubject(), triple.getPredicate(), object);
    }

    /** Whether a term can be stored with no further thought: it is canonical, not ill-formed, and no triple term. */
    @SuppressWarnings("ReferenceEquality") // See canonical.
    public static boolean isRegular(Node term) {
        return term.isLiteral()
                ? canonical(term) == term && (Strings.isString(term) || !isIllFormed(term))
                : !term.isTripleTerm();
    }

    /** Whether a term is a literal of one of RIF's datatypes with a lexical form that the datatype does not have. */
    public static boolean isIllFormed(Node term) {
        Datatype type = term.isLiteral() ? Datatype.of(term.getLiteralDatatypeURI()) : null;
        return type != null
                && Numbers.value(term) == null
                && !Moments.isRanked(term)
                && !isWellFormed(type, term.getLiteralLexicalForm());
    }

    /** Whether a datatype has this lexical form. If not, {@link Datatype#expectedForm} says what it wants. */
    public static boolean isWellFormed(Datatype type, String lexical) {
        if (type.primitive() == Datatype.STRING) {
            return Strings.fits(type, lexical) && Strings.isXmlText(lexical);
        }
        return type.parse(lexical) != null;
    }

    /** Whether a canonical term is a known data value, and so differs from every other one and from every list. */
    public static boolean isDataValue(Node term) {
        if (!term.isLiteral()) {
            return false;
        }
        if (!term.getLiteralLanguage().isEmpty()) {
            return true;
        }
        Datatype type = Datatype.of(term.getLiteralDatatypeURI());
        return type != null && (Moments.isRanked(term) || type.holds(term));
    }

    /** The Java value that Jena parsed when it made a literal, or null if it has none or had to forgive white space. */
    static @Nullable Object parsedByJena(Node term) {
        if (!term.isLiteral() || !term.getLiteral().isWellFormed()) {
            return null;
        }
        String lexical = term.getLiteralLexicalForm();
        return lexical.isEmpty() || lexical.charAt(0) <= ' ' || lexical.charAt(lexical.length() - 1) <= ' '
                ? null
                : term.getLiteralValue();
    }
}
