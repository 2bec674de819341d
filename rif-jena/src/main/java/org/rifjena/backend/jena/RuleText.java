package org.rifjena.backend.jena;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.reasoner.TriplePattern;
import org.apache.jena.reasoner.rulesys.ClauseEntry;
import org.apache.jena.reasoner.rulesys.Functor;
import org.apache.jena.reasoner.rulesys.Rule;
import org.rifjena.value.Datatype;
import org.rifjena.value.Strings;

/**
 * Writes rules as Jena's parser reads them. That parser has no escape for a line break and no language tags, splits
 * an IRI at a bracket or a comma, and reads {@code 1.5} as a float and a large integer as a string.
 */
final class RuleText {
    private static final Pattern TOKEN = Pattern.compile("[^()\\[\\],\\s\\p{Cc}]*+");
    private static final Pattern WORD = Pattern.compile("[\\w-]++");
    private static final Pattern SCHEME = Pattern.compile("(?:https?|urn):[^>]*+");

    /** The parser takes the IRI of a datatype without brackets, and then only with these schemes. */
    private static final Pattern DATATYPE = Pattern.compile("(?:http|urn):.*+");

    private static final Pattern PREFIX = Pattern.compile("(?!(?:https?|urn)$)(?:[A-Za-z][\\w-]*+)?");
    private static final Pattern INT = Pattern.compile("-?\\d{1,9}");
    private static final int LINE_LENGTH = 120;

    private final Map<String, String> prefixes = new TreeMap<>();
    private final Map<String, String> used = new TreeMap<>();
    private final StringBuilder out = new StringBuilder();

    /** Declares a prefix, unless the name is taken or Jena would misread it. */
    void prefix(String name, String namespace) {
        if (PREFIX.matcher(name).matches() && SCHEME.matcher(namespace).matches()) {
            prefixes.putIfAbsent(name, namespace);
        }
    }

    /** Whether the parser has a way to read this very constant. */
    static boolean canWrite(Node term) {
        if (term.isURI()) {
            return TOKEN.matcher(term.getURI()).matches();
        }
        if (term.isBlank()) {
            return WORD.matcher(term.getBlankNodeLabel()).matches();
        }
        if (!term.isLiteral()) {
            return false;
        }
        String text = term.getLiteralLexicalForm();
        String datatype = term.getLiteralDatatypeURI();
        return text.indexOf('\n') < 0
                && text.indexOf('\r') < 0
                && term.getLiteralLanguage().isEmpty()
                && DATATYPE.matcher(datatype).matches()
                && TOKEN.matcher(datatype).matches();
    }

    void comment(String text) {
        out.append("\n# ").append(text.replaceAll("\\p{Cc}", "\uFFFD")).append('\n');
    }

    void rule(Rule rule) {
        String start = rule.getName() == null ? "[" : "[" + rule.getName() + ": ";
        List<String> body = Stream.of(rule.getBody()).map(this::entry).toList();
        List<String> head = Stream.of(rule.getHead()).map(this::entry).toList();
        String line = start + join(body, head, " ");
        out.append(line.length() < LINE_LENGTH ? line : start + join(body, head, "\n    "))
                .append("]\n");
    }

    private static String join(List<String> body, List<String> head, String space) {
        return String.join("," + space, body) + (body.isEmpty() ? "" : space) + "-> " + String.join("," + space, head);
    }

    /** The prefixes that were used, and then the comments and rules. */
    String text() {
        StringBuilder declarations = new StringBuilder();
        used.forEach((name, iri) -> declarations.append("@prefix " + name + ": <" + iri + "> .\n"));
        return declarations.append(out).toString();
    }

    private String entry(ClauseEntry entry) {
        if (entry instanceof TriplePattern triple) {
            return terms(triple.getSubject(), triple.getPredicate(), triple.getObject());
        }
        Functor functor = (Functor) entry;
        return functor.getName() + terms(functor.getArgs());
    }

    private String terms(Node... terms) {
        return Stream.of(terms).map(this::term).collect(Collectors.joining(" ", "(", ")"));
    }

    private String term(Node term) {
        if (term.isVariable()) {
            return term.getName();
        }
        if (term.isBlank()) {
            return "_" + term.getBlankNodeLabel();
        }
        if (term.isURI()) {
            return prefixed(term.getURI()).orElse("<" + term.getURI() + ">");
        }
        String text = term.getLiteralLexicalForm();
        String datatype = term.getLiteralDatatypeURI();
        if (datatype.equals(Datatype.Namespace.XS + "int") && INT.matcher(text).matches()) {
            return text;
        }
        String quoted = "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
        return Strings.isString(term)
                ? quoted
                : quoted + "^^" + prefixed(datatype).orElse(datatype);
    }

    private Optional<String> prefixed(String iri) {
        return prefixes.entrySet().stream()
                .filter(prefix -> iri.startsWith(prefix.getValue())
                        && iri.length() > prefix.getValue().length())
                .max(Comparator.comparingInt(prefix -> prefix.getValue().length()))
                .map(prefix -> {
                    used.put(prefix.getKey(), prefix.getValue());
                    return prefix.getKey() + ":"
                            + iri.substring(prefix.getValue().length());
                });
    }
}
