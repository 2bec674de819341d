package org.rifjena.data;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rifjena.io.FileWalk;
import org.rifjena.syntax.rdf.RdfSyntax;

/** The syntaxes of OWL that are not RDF. They are told by how a text starts, since {@code .owl} is used for all. */
public enum OwlSyntax {
    XML(
            "OWL/XML",
            "owx",
            "(?:\\s++|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?\\]\\s*+)?>)*+<(?:!DOCTYPE\\s++|[\\w.-]++:)?Ontology"
                    + "(?=[\\s>])(?![^>]*?\\s[\\w.-]++:about\\s*+=)"),
    FUNCTIONAL(
            "OWL functional syntax",
            "ofn",
            "(?:\\s++|#\\V*+)*+(?:Prefix\\s*+\\(\\s*+[^\\s:=()<]*+:\\s*+=|Ontology\\s*+\\()"),
    MANCHESTER("Manchester syntax", "omn", "(?:\\s++|#\\V*+)*+(?:Prefix|Ontology):(?:\\s|<|$)"),
    OBO(
            "OBO format",
            "obo",
            "(?:\\s++|!\\V*+)*+(?:(?:format-version|data-version|ontology|date|saved-by|default-namespace):\\h|\\[(?:Term|Typedef)\\])");

    private static final List<String> WORDS = List.of("Ontology", "Prefix:", "format-version:", "[Term]", "[Typedef]");

    private final String label;
    private final String extension;
    private final String start;

    OwlSyntax(String label, String extension, String start) {
        this.label = label;
        this.extension = extension;
        this.start = start;
    }

    /** The syntax that a text starts in, if it is one of these; or else that of its name, unless that is plainly wrong. */
    public static Optional<OwlSyntax> of(String head, String name) {
        // An ontology has one of these words, and other texts are spared the compiling of the patterns.
        if (WORDS.stream().anyMatch(head::contains)) {
            for (OwlSyntax syntax : values()) {
                if (Pattern.compile(syntax.start, Pattern.DOTALL).matcher(head).lookingAt()) {
                    return Optional.of(syntax);
                }
            }
        }
        return ofExtension(FileWalk.extension(name)).filter(syntax -> syntax != XML && !RdfSyntax.isXml(head));
    }

    static Optional<OwlSyntax> ofExtension(String extension) {
        return Stream.of(values())
                .filter(syntax -> syntax.extension.equals(extension))
                .findFirst();
    }

    public String label() {
        return label;
    }
}
