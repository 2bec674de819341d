package org.rifjena.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.io.input.UncheckedFilterInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParserRegistry;
import org.apache.jena.riot.ReaderRIOT;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Content;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;

/** Streams RDF in any syntax that RIOT reads, gzipped or not, and reports faults with their file, line and column. */
public final class DataReader {
    static {
        JenaSystem.init();
    }

    private final Locator locator;

    /** @param locator finds JSON-LD contexts */
    public DataReader(Locator locator) {
        this.locator = locator;
    }

    /** A sink for the triples of chosen graphs, among which the default graph is {@link Quad#defaultGraphIRI}. */
    public static StreamRDF triples(Predicate<Node> graphs, Consumer<Triple> sink) {
        boolean withDefault = graphs.test(Quad.defaultGraphIRI);
        return new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
                if (withDefault) {
                    sink.accept(triple);
                }
            }

            @Override
            public void quad(Quad quad) {
                if (graphs.test(quad.getGraph())) {
                    sink.accept(quad.asTriple());
                }
            }
        };
    }

    /**
     * Sends the statements and prefixes of a location to a sink: those of the default graph as triples, the others as
     * quads. What the sink throws passes through.
     *
     * @param scope starts the label of each blank node, to keep those of different files apart: a letter and a number
     * @return the warnings
     */
    public List<Diagnostic> read(Location location, String scope, StreamRDF sink) {
        return read(location, scope, sink, Span.NONE);
    }

    /** The same, for a location that is named at a place, which the message that it cannot be read points to. */
    public List<Diagnostic> read(Location location, String scope, StreamRDF sink, Span namedAt) {
        try (Content content = location.open(DataSyntax.ACCEPT)) {
            return parse(location, content, scope, sink);
        } catch (IOException e) {
            throw location.unreadable(e, namedAt);
        }
    }

    private List<Diagnostic> parse(Location location, Content content, String scope, StreamRDF sink)
            throws IOException {
        DataSyntax syntax = DataSyntax.of(content, location.name());
        DataProblems problems = new DataProblems(location, syntax.charset());
        Context context = new Context();
        if (syntax.isJsonLd()) {
            JsonLdContexts.install(context, locator, location, problems);
        }
        DataTerms terms = new DataTerms(content.base(), scope, problems, context);
        DataStatements statements = new DataStatements(sink, syntax.isBinary() ? terms.getFactorRDF() : null);
        ReaderRIOT parser = RDFParserRegistry.getFactory(syntax.lang()).create(syntax.lang(), terms);
        JsonLdOmissions omissions = syntax.isJsonLd() ? new JsonLdOmissions(problems) : null;
        try (omissions) {
            if (syntax.isPlainText()) {
                InputStream rest = PlainStatements.reads(syntax)
                        ? new PlainStatements(syntax.lang(), terms, problems, statements).read(content.bytes())
                        : content.bytes();
                if (rest != null) {
                    parser.read(text(rest, syntax, problems), content.base(), null, statements, context);
                }
            } else {
                // RIOT's Thrift parser would swallow an IOException, and try again without end.
                InputStream bytes = UncheckedFilterInputStream.builder()
                        .setInputStream(content.bytes())
                        .get();
                if (syntax.lang().equals(Lang.RDFTHRIFT)) {
                    ThriftRows rows = new ThriftRows(bytes);
                    parser.read(rows, content.base(), null, rows.watching(statements), context);
                    rows.requireWhole();
                } else {
                    parser.read(bytes, content.base(), null, statements, context);
                }
            }
        } catch (RuntimeException | CharacterCodingException e) {
            statements.rethrowSinkFailure();
            throw explain(problems.causeOf(e), problems, syntax);
        } catch (StackOverflowError e) {
            throw new RifException(ImportCode.DATA_TOO_DEEP.at(problems.whole()));
        }
        List<Diagnostic> warnings = problems.warnings();
        return syntax.isJsonLd() && statements.isEmpty() && warnings.isEmpty()
                ? List.of(ImportCode.NO_TRIPLES.at(problems.whole()))
                : warnings;
    }

    /** RIOT would replace what it cannot decode, and take an {@code IOException} for the end of the text. */
    private static Reader text(InputStream bytes, DataSyntax syntax, DataProblems problems) throws IOException {
        PushbackReader text =
                new PushbackReader(new InputStreamReader(bytes, syntax.charset().newDecoder()));
        int first = text.read();
        if (first >= 0 && first != '\uFEFF') {
            text.unread(first);
        }
        return new ProxyReader(text) {
            @Override
            protected void handleIOException(IOException e) {
                throw problems.passThrough(new UncheckedIOException(e));
            }
        };
    }

    private static RifException explain(Exception failure, DataProblems problems, DataSyntax syntax)
            throws IOException {
        if (failure instanceof RifException refusal) {
            return refusal;
        }
        if (cause(failure, CharacterCodingException.class) != null) {
            return new RifException(ImportCode.DATA_ENCODING.at(problems.firstUndecodable()));
        }
        IOException unreadable = cause(failure, IOException.class);
        if (unreadable != null) {
            throw unreadable;
        }
        RiotParseException located = cause(failure, RiotParseException.class);
        Throwable root = ExceptionUtils.getRootCause(failure);
        String message = located != null
                ? located.getOriginalMessage()
                : Objects.requireNonNullElse(root.getMessage(), "the data is not well formed");
        Span at = Optional.ofNullable(located).map(problems::place).orElseGet(problems::whole);
        Diagnostic error = ImportCode.DATA_SYNTAX.at(at, message, syntax.lang().getLabel());
        return new RifException(RifException.Kind.INPUT, List.of(error), failure);
    }

    private static <T extends Throwable> @Nullable T cause(Throwable failure, Class<T> type) {
        return ExceptionUtils.throwableOfType(failure, type);
    }
}
