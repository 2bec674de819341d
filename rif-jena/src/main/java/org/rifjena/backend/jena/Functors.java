package org.rifjena.backend.jena;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.jena.reasoner.rulesys.Builtin;
import org.apache.jena.reasoner.rulesys.BuiltinRegistry;
import org.jspecify.annotations.Nullable;
import org.rifjena.builtin.Builtins;
import org.rifjena.builtin.Definition;
import org.rifjena.external.ExternalMode;
import org.rifjena.external.Externals;
import org.rifjena.value.Datatype;

/**
 * RIF's built-ins, and the helpers of exported rules, as Jena functors. They are registered while Jena starts, where
 * making a node is not safe and every millisecond counts. So they are known by name until their first call.
 */
public final class Functors {
    private static final Map<String, String> NAMESPACES = Map.of(
            "func:",
            Builtins.FUNC,
            "pred:",
            Builtins.PRED,
            "xs:",
            Datatype.Namespace.XS,
            "rdf:",
            Datatype.Namespace.RDF);

    static final Set<String> NAMES = readNames();

    private Functors() {}

    /**
     * Adds them all to a registry.
     *
     * @param externals finds the externals that are no built-ins, by kind and IRI
     */
    public static void register(
            BuiltinRegistry registry, BiFunction<Definition.Kind, String, Optional<Definition>> externals) {
        for (String name : NAMES) {
            registry.register(builtin(name));
        }
        for (String name : HelperProcedures.NAMES) {
            registry.register(helper(name));
        }
        for (String name : HelperFunctor.NAMES) {
            registry.register(new HelperFunctor(name));
        }
        registry.register(new ExternalFunctor(
                ExternalFunctor.UNLESS, iri -> Optional.ofNullable(registry.getImplementationByURI(iri))));
        for (Definition.Kind kind : new Definition.Kind[] {Definition.Kind.FUNCTION, Definition.Kind.PREDICATE}) {
            Map<String, Optional<Builtin>> found = new ConcurrentHashMap<>();
            registry.register(new ExternalFunctor(
                    ExternalFunctor.nameFor(kind),
                    iri -> Optional.ofNullable(registry.getImplementationByURI(iri))
                            .or(() -> found.computeIfAbsent(
                                    iri, absent -> externals.apply(kind, iri).map(Functors::external)))));
        }
    }

    /** A functor for each custom external, whose name is its IRI in angle brackets. */
    public static List<Builtin> of(Externals externals) {
        Builtins table = Builtins.of(externals);
        Map<String, Builtin> functors = new LinkedHashMap<>();
        for (ExternalMode mode : externals.modes()) {
            Definition.Kind kind = Definition.Kind.valueOf(mode.kind().name());
            functors.putIfAbsent(
                    mode.iri(), external(table.find(kind, mode.iri()).orElseThrow()));
        }
        return List.copyOf(functors.values());
    }

    static Builtin external(Definition definition) {
        return new ProcedureFunctor("<" + definition.iri() + ">", definition.iri(), () -> definition);
    }

    /** The usual prefixed name of one of RIF's built-ins, or null for any other external. */
    static @Nullable String nameOf(Definition definition) {
        String iri = definition.iri();
        return NAMESPACES.entrySet().stream()
                .filter(namespace -> iri.startsWith(namespace.getValue()))
                .map(namespace ->
                        namespace.getKey() + iri.substring(namespace.getValue().length()))
                .filter(NAMES::contains)
                .findFirst()
                .orElse(null);
    }

    static Builtin helper(String name) {
        String iri = HelperTerms.NAMESPACE.concat(name);
        return new ProcedureFunctor(
                "rj:".concat(name), iri, () -> ProcedureFunctor.row(iri, HelperProcedures.get(name)));
    }

    static Builtin builtin(String name) {
        int local = name.indexOf(':') + 1;
        String iri = requireNonNull(NAMESPACES.get(name.substring(0, local))).concat(name.substring(local));
        Definition.Kind kind = name.startsWith("pred:") ? Definition.Kind.PREDICATE : Definition.Kind.FUNCTION;
        Supplier<Definition> definition =
                () -> Builtins.standard().find(kind, iri).orElseThrow();
        return new ProcedureFunctor(name, iri, definition);
    }

    private static Set<String> readNames() {
        try (InputStream in = requireNonNull(Functors.class.getResourceAsStream("functors.txt"))) {
            Set<String> names = new HashSet<>();
            for (String line : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    names.add(line.strip());
                }
            }
            return names;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
