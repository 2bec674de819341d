package org.rifjena.model;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * A constant, {@code "lexical"^^type}. The type is the full IRI of a datatype, or {@link #IRI} or {@link #LOCAL}. A
 * string with a language is {@code "text@en"} of type {@link #PLAIN_LITERAL}. The lexical form is as it was written.
 */
public record Const(String lexical, String type, Meta meta) implements Term {
    public Const {
        Objects.requireNonNull(lexical, "lexical");
        Objects.requireNonNull(type, "type");
        Objects.requireNonNull(meta, "meta");
        if (type.isEmpty()) {
            throw new IllegalArgumentException("a constant needs a type");
        }
    }

    public static final String IRI = Namespaces.RIF + "iri";
    public static final String LOCAL = Namespaces.RIF + "local";
    public static final String STRING = Namespaces.XS + "string";
    public static final String PLAIN_LITERAL = Namespaces.RDF + "PlainLiteral";

    public static Const iri(String iri) {
        return new Const(iri, IRI, Meta.NONE);
    }

    public boolean isIri() {
        return type.equals(IRI);
    }

    public boolean isLocal() {
        return type.equals(LOCAL);
    }

    /** Whether this is a data value, and so neither an IRI nor a local name. */
    public boolean isLiteral() {
        return !isIri() && !isLocal();
    }

    @Override
    public List<Term> children() {
        return List.of();
    }

    @Override
    public Const map(UnaryOperator<Term> change) {
        return this;
    }

    @Override
    public Const withMeta(Meta other) {
        return new Const(lexical, type, other);
    }
}
