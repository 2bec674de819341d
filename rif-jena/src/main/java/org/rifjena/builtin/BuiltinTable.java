package org.rifjena.builtin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The built-ins of RIF-DTB. Each group adds its own rows. */
final class BuiltinTable {
    static final BuiltinTable STANDARD = new BuiltinTable();

    private final Map<String, Definition> rows = new LinkedHashMap<>();

    private BuiltinTable() {
        NumericBuiltins.addTo(this);
        StringBuiltins.addTo(this);
        PlainLiteralBuiltins.addTo(this);
        MomentBuiltins.addTo(this);
        DurationBuiltins.addTo(this);
        ListBuiltins.addTo(this);
        LiteralBuiltins.addTo(this);
        Casts.addTo(this);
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
