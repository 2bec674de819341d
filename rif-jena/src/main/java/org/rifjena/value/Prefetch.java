package org.rifjena.value;

import org.apache.jena.graph.Node;

/**
 * Brings terms into the processor's cache ahead of their use. In a short loop the loads do not wait for each other, so
 * their misses overlap. The caller has to keep the result, or the compiler would drop them.
 */
public final class Prefetch {
    private Prefetch() {}

    /** For a term that will be looked up and found as the same object. That reads an IRI's hash, and not its text. */
    public static int forLookUp(Node term) {
        return term.isURI() ? term.getURI().hashCode() : of(term);
    }

    public static int of(Node term) {
        String text = term.isURI() ? term.getURI() : term.isLiteral() ? term.getLiteralLexicalForm() : "";
        return text.isEmpty() ? 0 : text.charAt(text.length() - 1);
    }
}
