package org.rifjena.builtin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Built-ins by their IRIs. Each group adds its own rows. */
final class BuiltinTable {
    /** Those of RIF-DTB. */
    static final BuiltinTable STANDARD = of(
            NumericBuiltins::addTo,
            StringBuiltins::addTo,
            PlainLiteralBuiltins::addTo,
            MomentBuiltins::addTo,
            DurationBuiltins::addTo,
            ListBuiltins::addTo,
            LiteralBuiltins::addTo,
            Casts::addTo);

    /** Those that RIF-DTB does not have. A custom external may take the name of one. */
    static final BuiltinTable EXTENSIONS = of(SequenceFunctions::addTo, ExactTerms::addTo);

    private final Map<String, Definition> rows = new LinkedHashMap<>();

    private BuiltinTable() {}

    @SafeVarargs
    private static BuiltinTable of(Consumer<BuiltinTable>... groups) {
        BuiltinTable table = new BuiltinTable();
        for (Consumer<BuiltinTable> group : groups) {
            group.accept(table);
        }
        return table;
    }

    @Nullable
    Definition get(String iri) {
        // The W3C test suite calls XPath's numeric-mod by this name.
        return rows.get(iri.equals(Builtins.FUNC + "numeric-integer-mod") ? Builtins.FUNC + "numeric-mod" : iri);
    }

    List<Definition> definitions() {
        return List.copyOf(rows.values());
    }

    void function(String name, Signature signature, Computed.Body body) {
        add(new Computed(name, signature, true, body));
    }

    void function(String name, Signature signature, ResultType type, Computed.Body body) {
        add(new Computed(name, signature, true, body, null, type));
    }

    void predicate(String name, Signature signature, Computed.Body body) {
        add(new Computed(name, signature, false, body));
    }

    void add(Computed row) {
        if (row.isFunction()) {
            add(Definition.Kind.FUNCTION, Builtins.FUNC + row.name(), row.signature(), row);
        } else {
            add(Definition.Kind.PREDICATE, Builtins.PRED + row.name(), row.signature(), row);
        }
    }

    void add(Definition.Kind kind, String iri, Signature signature, Procedure procedure) {
        rows.put(iri, new Definition(kind, iri, signature.min(), signature.max(), signature::takesListAt, procedure));
    }
}
