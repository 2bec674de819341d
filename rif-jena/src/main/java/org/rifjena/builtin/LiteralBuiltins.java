package org.rifjena.builtin;

import java.util.List;
import org.apache.jena.graph.Node;
import org.rifjena.value.Datatype;
import org.rifjena.value.Values;

/** Booleans, the identity of literals, and the guards. */
final class LiteralBuiltins {
    private LiteralBuiltins() {}

    static int compareBooleans(Node left, Node right) {
        return Boolean.compare(Values.TRUE.equals(left), Values.TRUE.equals(right));
    }

    static void addTo(BuiltinTable table) {
        table.function("not", Signature.of(Sort.BOOLEAN), (a, context) -> Values.of(Values.FALSE.equals(a[0])));
        Comparison.addTo(
                table,
                "boolean",
                Sort.BOOLEAN,
                List.of(Comparison.EQUAL, Comparison.LESS_THAN, Comparison.GREATER_THAN),
                LiteralBuiltins::compareBooleans);
        Comparison.addTo(
                table,
                "XMLLiteral",
                Sort.XML_LITERAL,
                List.of(Comparison.EQUAL, Comparison.NOT_EQUAL),
                (a, b) -> a.equals(b) ? 0 : Comparison.UNORDERED);
        table.predicate(
                "literal-not-identical",
                Signature.of(Sort.VALUE, Sort.VALUE),
                (a, context) -> Values.of(!a[0].equals(a[1])));
        Signature any = Signature.of(Sort.TERM);
        for (Datatype type : Datatype.values()) {
            table.predicate("is-literal-" + type.localName(), any, (a, context) -> Values.of(type.holds(a[0])));
            table.predicate(
                    "is-literal-not-" + type.localName(),
                    any,
                    (a, context) -> Values.of(Values.isDataValue(a[0]) && !type.holds(a[0])));
        }
    }
}
