package org.rifjena.builtin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.rifjena.external.Externals;

/** The externals that rules may call: the built-ins of RIF-DTB, custom ones, and ARQ's pure functions. Thread-safe. */
public final class Builtins {
    public static final String FUNC = "http://www.w3.org/2007/rif-builtin-function#";
    public static final String PRED = "http://www.w3.org/2007/rif-builtin-predicate#";

    private record Use(Definition.Kind kind, String iri) {}

    private final Map<String, Definition> custom;
    private final Map<Use, Optional<Definition>> fromArq = new ConcurrentHashMap<>();

    private final SparqlExternals sparql = new SparqlExternals();

    private Builtins(Map<String, Definition> custom) {
        this.custom = custom;
    }

    /** The table without custom externals. */
    public static Builtins standard() {
        return new Builtins(Map.of());
    }

    /**
     * The table with these custom externals and those of the class path. One of these replaces one of those with the
     * same IRI.
     *
     * @throws org.rifjena.diagnostic.RifException if two definitions conflict, or a provider cannot be loaded
     */
    public static Builtins of(Externals externals) {
        Map<String, Definition> custom = CustomExternals.definitions(CustomExternals.provided());
        custom.putAll(CustomExternals.definitions(externals));
        return new Builtins(custom);
    }

    /** This table with more external predicates, of any arity, by their IRIs. */
    public Builtins with(Map<String, Procedure> predicates) {
        Map<String, Definition> all = new LinkedHashMap<>(custom);
        predicates.forEach((iri, procedure) ->
                all.put(iri, new Definition(Definition.Kind.PREDICATE, iri, 0, Definition.ANY, procedure)));
        return new Builtins(all);
    }

    /** The external of this kind with this IRI. A frame is found by the IRI of its method. */
    public Optional<Definition> find(Definition.Kind kind, String iri) {
        Definition listed = custom.containsKey(iri) ? custom.get(iri) : BuiltinTable.STANDARD.get(iri);
        listed = listed == null ? BuiltinTable.EXTENSIONS.get(iri) : listed;
        listed = listed == null ? sparql.get(iri) : listed;
        listed = listed == null ? JenaCall.find(iri).orElse(null) : listed;
        if (listed != null) {
            return Optional.of(listed).filter(definition -> definition.kind() == kind);
        }
        return fromArq.computeIfAbsent(new Use(kind, iri), use -> ArqFunctions.find(kind, iri));
    }

    /** Why an IRI that {@link #find} does not give may never be called, such as "it would run a script". */
    public Optional<String> refusal(String iri) {
        return ArqFunctions.refusal(iri);
    }

    /** The built-ins that RIF-DTB does not have. */
    public static List<Definition> extensions() {
        return BuiltinTable.EXTENSIONS.definitions();
    }

    /** The built-ins of RIF-DTB and the custom externals, for "did you mean". */
    public List<Definition> definitions() {
        return Stream.concat(BuiltinTable.STANDARD.definitions().stream(), custom.values().stream())
                .toList();
    }
}
