package org.rifjena.builtin;

import static org.rifjena.builtin.Sort.STRING;
import static org.rifjena.builtin.StringBuiltins.text;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.value.Lists;
import org.rifjena.value.Strings;

/** XPath's functions between a string and a sequence, which RIF-DTB and ARQ lack. A sequence is a list. */
final class SequenceFunctions {
    static final String TOKENIZE = "fn:tokenize";

    private static final String XPATH = "http://www.w3.org/2005/xpath-functions#";
    private static final Pattern SPACES = Pattern.compile("[ \\t\\n\\r]++");

    private SequenceFunctions() {}

    static void addTo(BuiltinTable table) {
        add(table, "fn:string-join", Signature.of(Sort.LIST, STRING).lastOptional(), (a, context) -> {
            List<Node> items = ListItems.of(a[0], context);
            return items == null
                    ? null
                    : StringBuiltins.join(items.toArray(Node[]::new), items.size(), a.length > 2 ? text(a[1]) : "");
        });
        add(
                table,
                TOKENIZE,
                Signature.of(STRING, STRING, STRING).lastOptional().lastOptional(),
                SequenceFunctions::tokenize);
    }

    private static void add(BuiltinTable table, String name, Signature signature, Computed.Body body) {
        table.add(
                Definition.Kind.FUNCTION,
                name.replace("fn:", XPATH),
                signature,
                new Computed(name, signature, true, body));
    }

    private static @Nullable Node tokenize(Node[] a, CallContext context) {
        List<String> tokens;
        if (a.length == 2) {
            tokens = SPACES.splitAsStream(text(a[0]))
                    .filter(token -> !token.isEmpty())
                    .toList();
        } else {
            Regex separator = Regex.of(text(a[1]), a.length > 3 ? text(a[2]) : "");
            tokens = separator == null ? null : separator.split(text(a[0]), context);
        }
        if (tokens == null) {
            return null;
        }
        ValueLimits.checkItems(tokens.size());
        return Lists.of(tokens.stream().map(Strings::of).toList());
    }
}
