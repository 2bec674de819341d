package org.rifjena.value;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.lib.EscapeStr;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;

/** Canonical terms in the words of a message. */
public final class Terms {
    private static final int SHOWN_CHARACTERS = 80;
    private static final int SHOWN_ITEMS = 8;

    private Terms() {}

    /** What a term is and how it is written, cut short if it is long: {@code the string "12"}. */
    public static String describe(Node term) {
        if (term.isBlank()) {
            return "a blank node";
        }
        return "the " + kind(term) + " " + show(term, true);
    }

    /** How a term is written, cut short if it is long. */
    public static String show(Node term) {
        return show(term, true);
    }

    private static String kind(Node term) {
        if (Lists.isList(term)) {
            return "list";
        }
        if (!term.isLiteral()) {
            return term.isURI() ? "IRI" : term.isTripleTerm() ? "triple term" : "term";
        }
        if (!term.getLiteralLanguage().isEmpty()) {
            return "language-tagged string";
        }
        Datatype type = Datatype.of(term.getLiteralDatatypeURI());
        if (type == null) {
            return "literal";
        }
        return type.holds(term) ? type.localName() : "ill-formed literal";
    }

    private static String show(Node term, boolean withItems) {
        if (term instanceof ExactLiteral exact) {
            return cut(NodeFmtLib.strNT(exact.get()));
        } else if (term.isTripleTerm()) {
            return cut(NodeFmtLib.strNT(term));
        }
        if (Lists.isList(term)) {
            return withItems ? showList(term) : "List(...)";
        }
        if (!term.isLiteral()) {
            return term.isURI()
                    ? "<" + term.getURI() + ">"
                    : term instanceof Local local ? "_" + local.name() : cut(term.toString());
        }
        String text = cut(term.getLiteralLexicalForm());
        if (Numbers.value(term) != null) {
            return text;
        }
        String quoted = '"' + EscapeStr.stringEsc(text) + '"';
        if (!term.getLiteralLanguage().isEmpty()) {
            return quoted + "@" + Strings.tag(term);
        }
        if (Values.isDataValue(term)) {
            return quoted;
        }
        String datatype = term.getLiteralDatatypeURI();
        return quoted + "^^"
                + (datatype.startsWith(Datatype.Namespace.XS)
                        ? "xs:" + datatype.substring(Datatype.Namespace.XS.length())
                        : "<" + datatype + ">");
    }

    private static String showList(Node list) {
        List<Node> items = new ArrayList<>();
        Node tail = Lists.collect(list, items);
        List<String> shown = new ArrayList<>();
        items.stream().limit(SHOWN_ITEMS).forEach(item -> shown.add(show(item, false)));
        if (items.size() > SHOWN_ITEMS) {
            shown.add("...");
        }
        if (!Lists.NIL.equals(tail)) {
            shown.add("| " + show(tail, false));
        }
        return "List(" + String.join(" ", shown) + ")";
    }

    private static String cut(String text) {
        return text.codePointCount(0, text.length()) <= SHOWN_CHARACTERS
                ? text
                : text.substring(0, text.offsetByCodePoints(0, SHOWN_CHARACTERS)) + "...";
    }
}
