package org.rifjena.value;

import java.util.Comparator;
import java.util.function.BinaryOperator;
import org.apache.jena.graph.Node;

/**
 * A literal that is not canonical, kept from being taken for its value. An <em>exact term</em> is one of these, or any
 * canonical term. Two exact terms are equal if they are the same RDF term.
 */
public final class ExactLiteral extends OwnNode<Node> {
    /** Of two literals or triple terms with one value, the first by lexical form and then by datatype. */
    public static final BinaryOperator<Node> FIRST = BinaryOperator.minBy(
            Comparator.comparing((Node term) -> term.isLiteral() ? term.getLiteralLexicalForm() : term.toString())
                    .thenComparing(term -> term.isLiteral() ? term.getLiteralDatatypeURI() : ""));

    private final Node value;

    private ExactLiteral(Node literal, Node value) {
        super(literal);
        this.value = value;
    }

    /** The exact term for an RDF term. */
    public static Node of(Node term) {
        return of(term, Values.canonical(term));
    }

    /** The same, for a caller who has the term's canonical form already. */
    public static Node of(Node term, Node value) {
        return term.equals(value) ? value : new ExactLiteral(term, value);
    }

    /** The RDF term that an exact term stands for. */
    public static Node rdf(Node exact) {
        return exact instanceof ExactLiteral literal ? literal.get() : exact;
    }

    /** The canonical form of an exact term. */
    public static Node value(Node exact) {
        return exact instanceof ExactLiteral literal ? literal.value : exact;
    }

    @Override
    public String toString() {
        return get().toString();
    }
}
