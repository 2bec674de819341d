package org.rifjena.syntax.rdf;

import java.util.regex.Pattern;
import org.apache.jena.riot.Lang;

/** Tells the syntaxes of RDF apart by the start of a text. */
public final class RdfSyntax {
    /** How much of a text is enough to tell. */
    public static final int HEAD = 1 << 15;

    private static final Pattern XML_START = Pattern.compile("\\s*+<(\\?xml|!|[\\w:.-]++\\s)");
    private static final Pattern JSON_START = Pattern.compile("\\s*+(\\{\\s*+[\"}]|\\[\\s*+(\\{|]\\s*+$))");
    private static final String RESOURCE = "(<[^>\\s]*+>|_:[^\\s<]++)[ \\t]*+";
    private static final Pattern QUAD = Pattern.compile("(?m)^[ \\t]*+" + RESOURCE + RESOURCE + "(" + RESOURCE
            + "|\"([^\"\\\\\\n]++|\\\\.)*+\"(@[\\w-]++|\\^\\^<[^>]*+>)?+[ \\t]*+)" + RESOURCE + "\\.");

    private RdfSyntax() {}

    public static boolean isXml(String head) {
        return XML_START.matcher(head).lookingAt();
    }

    public static Lang sniff(String head) {
        if (isXml(head)) {
            return head.contains("/trix/trix-1/") ? Lang.TRIX : Lang.RDFXML;
        }
        if (JSON_START.matcher(head).lookingAt()) {
            return Lang.JSONLD;
        }
        // TriG includes Turtle and N-Triples.
        return QUAD.matcher(head).find() ? Lang.NQUADS : Lang.TRIG;
    }
}
