package org.rifjena.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceLoader;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.io.input.ReaderInputStream;
import org.apache.commons.io.input.UncheckedFilterInputStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.ReaderRIOT;
import org.apache.jena.riot.RiotParseException;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Content;
import org.rifjena.io.FileWalk;
import org.rifjena.io.LimitedXml;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;
import org.rifjena.syntax.rdf.RdfXmlReader;

/** Streams one file of RDF, or one ontology, and reports faults with their line and column. */
final class RdfFile {
    private final Location location;
    private final InputStream bytes;
    private final String base;
    private final Locator locator;
    private final @Nullable OwlSyntax owl;
    private final DataSyntax syntax;
    private final boolean skipsLines;
    private final DataProblems problems;

    RdfFile(Location location, Content content, Locator locator) throws IOException {
        boolean skipInvalid = locator.skips(Locator.Skip.INVALID_LINES);
        this.location = location;
        // Parsers close what they are given, but the rest of an archive is still to be read.
        this.bytes = CloseShieldInputStream.wrap(content.bytes());
        this.base = content.base();
        this.locator = locator;
        String head = DataSyntax.head(content);
        DataSyntax named = DataSyntax.of(content, head, location.name());
        this.owl = named.isBinary() ? null : OwlSyntax.of(head, location.name()).orElse(null);
        this.syntax = skipInvalid && owl == null ? named.lineByLine(head) : named;
        this.skipsLines = skipInvalid && syntax.isLineBased();
        this.problems = new DataProblems(location, syntax.charset());
    }

    /** Gives the warnings. */
    List<Diagnostic> read(String scope, DataSink sink) throws IOException {
        Context context = new Context();
        if (syntax.isJsonLd()) {
            JsonLdContexts.install(context, locator, location, problems);
        }
        DataTerms terms = new DataTerms(base, owl == null && syntax.isLineBased(), scope, problems, context);
        DataStatements statements = new DataStatements(sink, syntax.isBinary() ? terms.getFactorRDF() : null);
        JsonLdOmissions omissions = syntax.isJsonLd() ? new JsonLdOmissions(problems) : null;
        try (omissions) {
            if (owl != null) {
                readOntology(owl, terms, statements);
            } else if (syntax.isPlainText()) {
                readText(terms, statements, context);
            } else {
                readBytes(terms, statements, context);
            }
            statements.flush();
        } catch (RuntimeException | CharacterCodingException e) {
            statements.rethrowSinkFailure();
            throw explain(problems.causeOf(e));
        } catch (StackOverflowError e) {
            throw new RifException(ImportCode.DATA_TOO_DEEP.at(problems.whole()));
        }
        List<Diagnostic> warnings = problems.warnings();
        return syntax.isJsonLd() && statements.isEmpty() && warnings.isEmpty()
                ? List.of(ImportCode.NO_TRIPLES.at(problems.whole()))
                : warnings;
    }

    private void readOntology(OwlSyntax written, DataTerms terms, StreamRDF sink) throws IOException {
        OntologyParser parser = ServiceLoader.load(OntologyParser.class)
                .findFirst()
                .or(() -> ServiceLoader.load(OntologyParser.class, RdfFile.class.getClassLoader())
                        .findFirst())
                .orElseThrow(() -> new RifException(DataCode.OWL_MODULE_MISSING.at(problems.whole(), written.label())));
        if (written == OwlSyntax.XML) {
            parser.parseXml(bytes, terms, sink);
        } else {
            parser.parseText(written, text(bytes), terms, sink);
        }
    }

    private void readText(DataTerms terms, DataStatements sink, Context context) throws IOException {
        InputStream rest = bytes;
        if (PlainStatements.reads(syntax)) {
            rest = new PlainStatements(syntax.lang(), skipsLines, terms, problems, sink).read(rest);
        } else if (skipsLines) {
            InputStream utf8 = ReaderInputStream.builder()
                    .setReader(text(rest))
                    .setCharset(StandardCharsets.UTF_8)
                    .get();
            rest = new PlainStatements(syntax.lang(), true, terms, problems, sink).read(utf8);
        }
        if (rest != null) {
            RdfXmlReader.orRiot(syntax.lang(), terms).read(text(rest), base, null, sink, context);
        }
    }

    private void readBytes(DataTerms terms, StreamRDF sink, Context context) throws IOException {
        ReaderRIOT parser = RdfXmlReader.orRiot(syntax.lang(), terms);
        // RIOT's Thrift parser would swallow an IOException, and try again without end.
        InputStream unchecked =
                UncheckedFilterInputStream.builder().setInputStream(bytes).get();
        if (syntax.lang().equals(Lang.RDFTHRIFT)) {
            ThriftRows rows = new ThriftRows(unchecked);
            parser.read(rows, base, null, rows.watching(sink), context);
            rows.requireWhole();
        } else {
            parser.read(unchecked, base, null, sink, context);
        }
    }

    /** RIOT would take an {@code IOException} for the end of the text. */
    private Reader text(InputStream in) throws IOException {
        return new ProxyReader(DataSyntax.text(in, syntax.charset())) {
            @Override
            protected void handleIOException(IOException e) {
                throw problems.passThrough(new UncheckedIOException(e));
            }
        };
    }

    private RifException explain(Exception failure) throws IOException {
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
        Diagnostic error = located instanceof DataTerms.BeyondLimit
                ? DataCode.LITERAL_TOO_LONG.at(at, message)
                : LimitedXml.limitPassed(message, problems.whole()).orElseGet(() -> syntaxError(message, at));
        return new RifException(RifException.Kind.INPUT, List.of(error), failure);
    }

    private Diagnostic syntaxError(String message, Span at) {
        Diagnostic error = ImportCode.DATA_SYNTAX.at(
                at,
                message.replaceAll("(?:[a-z]\\w*+\\.)++\\w+Exception: ", ""),
                owl != null ? owl.label() : syntax.lang().getLabel());
        if (TableReader.EXTENSIONS.contains(FileWalk.extension(location.name()))) {
            return error.withHint("this is a table, not RDF: give it with Rif.Builder.table(...)");
        } else if (FileWalk.extension(location.name()).matches("rif|rifps")) {
            return error.withHint("this is a rule file, not RDF: give it as rules, or Import it without a profile");
        }
        return owl == null && syntax.isLineBased()
                ? error.withHint(error.hint() + "; Rif.Builder.skipInvalid(true) passes over invalid lines")
                : error;
    }

    private static <T extends Throwable> @Nullable T cause(Throwable failure, Class<T> type) {
        return ExceptionUtils.throwableOfType(failure, type);
    }
}
