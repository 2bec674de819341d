package org.rifjena.builtin;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.rifjena.diagnostic.ExternalCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.external.ExternalMode;
import org.rifjena.external.Externals;
import org.rifjena.external.ExternalsProvider;

/** Turns custom externals into rows of the table. */
final class CustomExternals {
    private CustomExternals() {}

    /** The externals of every provider on the class path. */
    static Externals provided() {
        Externals all = Externals.none();
        try {
            for (ExternalsProvider provider : ServiceLoader.load(ExternalsProvider.class)) {
                all = all.and(provider.externals());
            }
        } catch (ServiceConfigurationError | RuntimeException e) {
            throw new RifException(
                    RifException.Kind.INPUT, List.of(ExternalCode.EXTERNALS_NOT_LOADED.at(Span.NONE, e)), e);
        }
        return all;
    }

    static Map<String, Definition> definitions(Externals externals) {
        Map<String, List<ExternalMode>> byIri = new LinkedHashMap<>();
        for (ExternalMode mode : externals.modes()) {
            byIri.computeIfAbsent(mode.iri(), iri -> new ArrayList<>()).add(mode);
        }
        Map<String, Definition> definitions = new LinkedHashMap<>();
        byIri.forEach((iri, modes) -> {
            check(iri, modes);
            definitions.put(iri, definition(modes));
        });
        return definitions;
    }

    private static void check(String iri, List<ExternalMode> modes) {
        ExternalMode first = modes.get(0);
        String fault = null;
        if (BuiltinTable.STANDARD.get(iri) != null) {
            fault = "has the name of a built-in";
        } else if (modes.stream().anyMatch(mode -> mode.kind() != first.kind() || arity(mode) != arity(first))) {
            fault = "is defined with two kinds or arities";
        } else if (modes.stream().map(ExternalMode::pattern).distinct().count() < modes.size()) {
            fault = "is defined twice";
        }
        if (fault != null) {
            throw new RifException(ExternalCode.EXTERNAL_CONFLICT.at(Span.NONE, iri, fault));
        }
    }

    /** The row for modes of one IRI and one kind, with no gap among their arities. */
    static Definition definition(List<ExternalMode> modes) {
        var arities = modes.stream().mapToInt(CustomExternals::arity).summaryStatistics();
        return new Definition(
                Definition.Kind.valueOf(modes.get(0).kind().name()),
                modes.get(0).iri(),
                arities.getMin(),
                arities.getMax(),
                new CustomProcedure(modes));
    }

    private static int arity(ExternalMode mode) {
        return mode.pattern().length() - (mode.kind() == ExternalMode.Kind.FUNCTION ? 1 : 0);
    }
}
