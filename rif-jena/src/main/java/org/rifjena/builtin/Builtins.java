package org.rifjena.builtin;

import java.util.List;
import java.util.Optional;

/** The externals that rules may call: the built-ins of RIF-DTB. Immutable. */
public final class Builtins {
    public static final String FUNC = "http://www.w3.org/2007/rif-builtin-function#";
    public static final String PRED = "http://www.w3.org/2007/rif-builtin-predicate#";

    private static final Builtins STANDARD = new Builtins();

    private Builtins() {}

    public static Builtins standard() {
        return STANDARD;
    }

    /** The external of this kind with this IRI. A frame is found by the IRI of its method. */
    public Optional<Definition> find(Definition.Kind kind, String iri) {
        return Optional.ofNullable(Table.STANDARD.get(iri)).filter(definition -> definition.kind() == kind);
    }

    /** Why an IRI that {@link #find} does not give may never be called, such as "it reads the clock". */
    public Optional<String> refusal(String iri) {
        return iri.startsWith("java:") ? Optional.of("it would load a Java class") : Optional.empty();
    }

    /** Every external that is listed, for "did you mean". */
    public List<Definition> definitions() {
        return Table.STANDARD.definitions();
    }
}
