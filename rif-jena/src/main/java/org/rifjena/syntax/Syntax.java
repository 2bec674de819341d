package org.rifjena.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rifjena.diagnostic.Source;
import org.rifjena.syntax.ps.PsReader;

/** The syntaxes in which RIF is written, told apart by content because {@code .rif} is used for all of them. */
public enum Syntax {
    /** The presentation syntax. */
    PS,
    /** RIF XML. */
    XML,
    /** Any syntax of RDF, whether the graph holds RIF or data. */
    RDF;

    private static final String NAME = "[\\p{L}_][\\w.-]*+(?::[\\w.-]++)?";
    private static final Pattern TAG = Pattern.compile("<(" + NAME + ")(\\s++" + NAME + "\\s*+=|\\s*+/>|\\s*+>)");
    private static final Pattern PREAMBLE = Pattern.compile(
            "\\s*+(?:<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?\\]\\s*+)?>)?\\s*+", Pattern.DOTALL);

    static Syntax of(Source source) {
        String text = source.text();
        int start = 0;
        Matcher preamble = PREAMBLE.matcher(text);
        while (preamble.region(start, text.length()).lookingAt() && preamble.end() > start) {
            start = preamble.end();
        }
        Matcher tag = TAG.matcher(text).region(start, text.length());
        // Alone, <name> may as well be a relative IRI.
        boolean marked = text.lastIndexOf('<', start - 1) >= 0;
        boolean declared = text.stripLeading().startsWith("<?") || text.startsWith("<!", start);
        if (tag.lookingAt()
                && (marked || !tag.group(2).endsWith(">") || tag.group(2).endsWith("/>") || text.contains("</"))) {
            String root = tag.group(1).substring(tag.group(1).indexOf(':') + 1);
            return root.equals("RDF") || root.equalsIgnoreCase("TriX") ? RDF : XML;
        }
        return declared ? XML : PsReader.looksLikeTurtle(source) ? RDF : PS;
    }
}
