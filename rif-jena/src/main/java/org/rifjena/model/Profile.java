package org.rifjena.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The meaning that RDF graphs have beside the rules: the second argument of an {@link Import}. */
public enum Profile {
    SIMPLE("Simple", "Simple"),
    RDF("RDF", "RDF"),
    RDFS("RDFS", "RDFS"),
    D("D", "D"),
    OWL_DIRECT("OWL-Direct", "OWL-DL"),
    OWL_RDF_BASED("OWL-RDF-Based", "OWL-Full");

    private final String iri;
    private final String olderIri;

    Profile(String name, String olderName) {
        this.iri = "http://www.w3.org/ns/entailment/" + name;
        this.olderIri = Namespaces.IMPORT_PROFILE + olderName;
    }

    /** The profile with this IRI, older IRI or {@linkplain #label() label}. A label may be in any case. */
    public static Optional<Profile> named(String name) {
        return Arrays.stream(values())
                .filter(profile -> profile.iri.equals(name)
                        || profile.olderIri.equals(name)
                        || profile.label().equalsIgnoreCase(name))
                .findFirst();
    }

    public String iri() {
        return iri;
    }

    /** The name on the command line, such as {@code owl-rdf-based}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isOwl() {
        return this == OWL_DIRECT || this == OWL_RDF_BASED;
    }

    /** Whether this profile is the other or a higher one. OWL-Direct is below OWL-RDF-Based, and above none. */
    public boolean includes(Profile other) {
        return this == other || (this != OWL_DIRECT && compareTo(other) > 0);
    }
}
