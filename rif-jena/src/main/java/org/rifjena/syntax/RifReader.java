package org.rifjena.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.vocabulary.RDF;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Document;
import org.rifjena.model.Element;
import org.rifjena.model.Meta;
import org.rifjena.model.Prologue;
import org.rifjena.model.Term;
import org.rifjena.model.Var;
import org.rifjena.syntax.ps.PsReader;
import org.rifjena.syntax.rdf.RdfReader;
import org.rifjena.syntax.text.ReadContext;
import org.rifjena.syntax.xml.XmlReader;

/**
 * Reads RIF in any syntax. Each method gives a whole tree and passes on its warnings, or throws a {@link RifException}
 * with every error and warning that it found.
 */
public final class RifReader {
    /** The size of the largest document. 100,000 rules take about 200 MB as RIF in RDF. */
    private static final int MAX_BYTES = 512 << 20;

    private final Map<String, String> prefixes;
    private final boolean strict;
    private final Consumer<Diagnostic> warnings;

    /**
     * Makes a reader.
     *
     * @param prefixes the prefixes that hold where a text does not declare them
     * @param strict whether a departure from the standard is an error
     */
    public RifReader(Map<String, String> prefixes, boolean strict, Consumer<Diagnostic> warnings) {
        this.prefixes = new LinkedHashMap<>(prefixes);
        this.strict = strict;
        this.warnings = warnings;
    }

    /** The bytes of a document. A stream that knows itself to be too long is refused unread. */
    public static byte[] bytes(InputStream in, String name) throws IOException {
        requireSize(in.available(), name);
        return in.readNBytes(MAX_BYTES + 1);
    }

    /** The syntax of some bytes. Those that are no text count as presentation syntax, whose reader will say so. */
    public static Syntax syntaxOf(byte[] bytes) {
        try {
            return Syntax.of(source(decode(bytes, ""), ""));
        } catch (RifException unreadable) {
            return Syntax.PS;
        }
    }

    /** Reads a document. Messages call it {@code name}, and relative IRIs resolve against {@code location}. */
    public Document document(byte[] bytes, String name, @Nullable String location) {
        return document(decode(bytes, name), name, location);
    }

    public Document document(String text, String name, @Nullable String location) {
        ReadContext context = new ReadContext(source(text, name), location, prefixes, strict);
        Document document = switch (Syntax.of(context.source())) {
            case PS -> PsReader.document(context);
            case XML -> XmlReader.document(context);
            case RDF -> RdfReader.document(context);
        };
        return finishDocument(document, context);
    }

    /** Reads the document that a graph holds as RIF in RDF. */
    public Document document(Graph graph, String name, @Nullable String location) {
        ReadContext context = new ReadContext(Source.named(name), location, prefixes, strict);
        return finishDocument(RdfReader.document(graph, context), context);
    }

    private Document finishDocument(Document document, ReadContext context) {
        return finish(inspect(document, context) ? SortGuards.apply(document, context) : document, context);
    }

    /** Reads a query or a conclusion, with the base and prefixes of a prologue. */
    public Term condition(byte[] bytes, String name, @Nullable String location, Prologue prologue) {
        return condition(decode(bytes, name), name, location, prologue);
    }

    public Term condition(String text, String name, @Nullable String location, Prologue prologue) {
        Map<String, String> known = new LinkedHashMap<>(prefixes);
        known.putAll(prologue.prefixes());
        ReadContext context = new ReadContext(source(text, name), location, known, strict);
        if (prologue.base() != null) {
            context.names().declareBase(prologue.base(), Span.whole(context.source()));
        }
        Term condition =
                Syntax.of(context.source()) == Syntax.XML ? XmlReader.condition(context) : PsReader.condition(context);
        return finish(inspect(condition, context) ? SortGuards.apply(condition, context) : condition, context);
    }

    /** Some bytes as text, in the encoding that a rule file with those bytes would have. */
    public static Source source(byte[] bytes, String name) {
        return source(decode(bytes, name), name);
    }

    private static String decode(byte[] bytes, String name) {
        requireSize(bytes.length, name);
        return Decoding.decode(bytes, name);
    }

    private static Source source(String text, String name) {
        requireSize(text.length(), name);
        return Source.of(name, Decoding.withoutMark(text));
    }

    private static void requireSize(int size, String name) {
        if (size > MAX_BYTES) {
            throw new RifException(SyntaxCode.RULES_TOO_LARGE.at(Span.at(Source.named(name), 1, 1), MAX_BYTES >> 20));
        }
    }

    /** Holds a tree from any syntax to the one limit on depth, and says whether it has sorted variables. */
    private static boolean inspect(Element element, ReadContext context) {
        context.enter(element.span());
        boolean sorted = element instanceof Var variable && variable.sort() != null;
        for (Element child : element.children()) {
            sorted |= inspect(child, context);
        }
        Meta meta = element.meta();
        if (meta.id() != null) {
            inspect(meta.id(), context);
        }
        if (meta.metadata() != null) {
            inspect(meta.metadata(), context);
        }
        context.leave();
        return sorted;
    }

    private <T> T finish(T tree, ReadContext context) {
        if (context.hasErrors()) {
            throw new RifException(RifException.Kind.INPUT, context.diagnostics());
        }
        context.diagnostics().forEach(warnings);
        return tree;
    }
}
