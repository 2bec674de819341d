package org.rifjena.language.sparql;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryParseException;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.lang.SyntaxVarScope;
import org.apache.jena.sparql.lang.sparql_12.javacc.ParseException;
import org.apache.jena.sparql.lang.sparql_12.javacc.SPARQLParser12;
import org.apache.jena.sparql.lang.sparql_12.javacc.Token;
import org.apache.jena.sparql.lang.sparql_12.javacc.TokenMgrError;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.LanguageCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.language.UnsupportedRule;

/**
 * A text that ARQ's parser reads piece by piece. Tokens are known by their images, since their numbers differ between
 * Jena's versions.
 */
public final class SparqlText {
    /** What may stand before the first rule: comments, and declarations of prefixes, a base and a version. */
    public static final String PROLOGUE =
            "(?:\\s++|#[^\\n\\r]*+|(?i:PREFIX\\s*+[^\\s:<(]*+:|BASE)\\s*+<[^<>]*+>|(?i:VERSION)\\s*+[\"'][^\"']*+[\"'])*+";

    private static final Pattern PLACE = Pattern.compile("[Ll]ine (\\d+), column (\\d+)[.:]?\\s*");

    /** What a parser does. */
    @FunctionalInterface
    public interface Reading {
        void read() throws ParseException;
    }

    private final Source source;
    private final SPARQLParser12 parser;
    private final List<String> lines;

    /** @param parsed the text of the source, or one with the same places */
    public SparqlText(Source source, String parsed, @Nullable String base, Map<String, String> prefixes) {
        this.source = source;
        this.lines = source.text().lines().toList();
        this.parser = new SPARQLParser12(new StringReader(parsed));
        Query prologue = new Query();
        prologue.setBaseURI(base);
        prefixes.forEach(prologue::setPrefix);
        parser.setQuery(prologue);
    }

    /** Reads a text that is one query. A fault makes the rule that holds it unsupported. */
    public static Query query(String text, String base, Map<String, String> prefixes) {
        SparqlText reader = new SparqlText(Source.of("", text), text, base, prefixes);
        List<Query> queries = new ArrayList<>();
        try {
            reader.read("SPARQL", () -> {
                queries.add(reader.query());
                reader.expect("");
            });
        } catch (RifException fault) {
            Diagnostic first = fault.diagnostics().get(0);
            throw new UnsupportedRule(
                    "at line " + first.span().line() + " of its query, " + first.message(), first.hint());
        }
        return queries.get(0);
    }

    /** The algebra of a query over the one graph that rules see. */
    public static Op algebra(Query query) {
        if (query.hasDatasetDescription()) {
            throw new UnsupportedRule(
                    "it has a FROM", "rules see one graph; choose what is in it with Rif.Builder.graphs(...)");
        }
        return Algebra.compile(query);
    }

    /** The terms of a triple pattern, with those inside its triple terms in their place. */
    public static Stream<Node> nodes(Triple triple) {
        return Stream.of(triple.getSubject(), triple.getPredicate(), triple.getObject())
                .flatMap(node -> node.isTripleTerm() ? nodes(node.getTriple()) : Stream.of(node));
    }

    public SPARQLParser12 parser() {
        return parser;
    }

    /** Reads the next query, which starts with the prefixes and the base of those before it. */
    Query query() throws ParseException {
        Query query = new Query();
        query.setBase(parser.getQuery().getBase());
        query.getPrefixMapping().setNsPrefixes(parser.getQuery().getPrefixMapping());
        parser.setQuery(query);
        parser.Query();
        query.ensureResultVars();
        SyntaxVarScope.check(query);
        return query;
    }

    /** The prefixes that hold after what has been read. */
    public Map<String, String> prefixes() {
        return new TreeMap<>(parser.getQuery().getPrefixMapping().getNsPrefixMap());
    }

    /** The next token as it stands in the source, in upper case. It is empty at the end. */
    public String next() {
        Token token = parser.getToken(1);
        return token.image.isEmpty() || token.beginLine != token.endLine
                ? token.image
                : excerpt(span(token)).toUpperCase(Locale.ROOT);
    }

    /** Reads the next token if it is this one. */
    public boolean accept(String token) {
        boolean found = next().equals(token);
        if (found) {
            parser.getNextToken();
        }
        return found;
    }

    public void expect(String token) {
        if (!accept(token)) {
            throw unexpected(token.isEmpty() ? "the end" : token);
        }
    }

    /** The fault that the next token is not what the grammar needs. */
    public QueryParseException unexpected(String expected) {
        return fault(unexpected(parser.getToken(1)) + ", where " + expected + " must come", here());
    }

    private String unexpected(Token token) {
        return token.image.isEmpty()
                ? "the text ends too early"
                : excerpt(span(token)).lines().findFirst().orElse("") + " is not expected";
    }

    /** A fault that {@link #read} reports. */
    public static QueryParseException fault(String message, Span at) {
        return new QueryParseException(message, at.line(), at.column());
    }

    /** The place of the next token. */
    public Span here() {
        return span(parser.getToken(1));
    }

    /** From a place to the end of what has been read. */
    public Span since(Span start) {
        return start.to(span(parser.token));
    }

    private Span span(Token token) {
        return new Span(
                source,
                Math.max(token.beginLine, 1),
                Math.max(token.beginColumn, 1),
                Math.max(token.endLine, 1),
                token.endColumn + 1);
    }

    public String excerpt(Span span) {
        List<String> parts = new ArrayList<>();
        for (int number = span.line(); number <= Math.min(span.endLine(), lines.size()); number++) {
            String line = lines.get(number - 1);
            int end = number == span.endLine() ? Math.min(span.endColumn() - 1, line.length()) : line.length();
            parts.add(line.substring(number == span.line() ? Math.min(span.column() - 1, end) : 0, end));
        }
        return String.join("\n", parts);
    }

    /** Reads, and turns the faults of ARQ's parser into a located {@link RifException}. */
    public void read(String language, Reading reading) {
        try {
            reading.read();
        } catch (ParseException e) {
            Token found = e.currentToken == null || e.currentToken.next == null ? parser.token : e.currentToken.next;
            throw malformed(language, unexpected(found), span(found));
        } catch (QueryParseException e) {
            Span at = e.getLine() > 0 ? Span.at(source, e.getLine(), e.getColumn()) : span(parser.token);
            throw malformed(
                    language, PLACE.matcher(String.valueOf(e.getMessage())).replaceFirst(""), at);
        } catch (JenaException e) {
            throw malformed(language, String.valueOf(e.getMessage()), span(parser.token));
        } catch (StackOverflowError e) {
            throw malformed(language, "it is too long, or nested too deeply", span(parser.token));
        } catch (Error e) {
            // The lexer throws errors: one of its own, and a plain one for a bad escape.
            if (!(e instanceof TokenMgrError) && e.getClass() != Error.class) {
                throw e;
            }
            Matcher place = PLACE.matcher(String.valueOf(e.getMessage()));
            Span at = place.find()
                    ? Span.at(
                            source, Integer.parseInt(place.group(1)), Math.max(1, Integer.parseInt(place.group(2)) - 1))
                    : span(parser.token);
            throw malformed(language, "no keyword, name or literal ends here", at);
        }
    }

    private static RifException malformed(String language, String message, Span at) {
        String hint = message.startsWith("Unresolved prefixed name")
                ? "declare the prefix"
                : "check the text here and just before";
        return new RifException(LanguageCode.MALFORMED_RULES.at(at, language, message, hint));
    }
}
