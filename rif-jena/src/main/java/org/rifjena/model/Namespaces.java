package org.rifjena.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The namespaces that RIF itself uses. */
public final class Namespaces {
    public static final String RIF = "http://www.w3.org/2007/rif#";
    public static final String XS = "http://www.w3.org/2001/XMLSchema#";
    public static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    public static final String RDFS = "http://www.w3.org/2000/01/rdf-schema#";
    public static final String OWL = "http://www.w3.org/2002/07/owl#";
    public static final String IMPORT_PROFILE = "http://www.w3.org/2007/rif-import-profile#";
    public static final String FUNC = "http://www.w3.org/2007/rif-builtin-function#";
    public static final String PRED = "http://www.w3.org/2007/rif-builtin-predicate#";

    /** A name with no prefix, as Core 2007 writes them, is the IRI of that name in this namespace. */
    public static final String BARE = "urn:rif-jena:name:";

    /** The prefixes that are understood, with a warning, where they are not declared. */
    public static final Map<String, String> WELL_KNOWN = Collections.unmodifiableMap(new TreeMap<>(
            Map.of("rif", RIF, "xs", XS, "xsd", XS, "rdf", RDF, "func", FUNC, "pred", PRED, "rdfs", RDFS, "owl", OWL)));

    private Namespaces() {}
}
