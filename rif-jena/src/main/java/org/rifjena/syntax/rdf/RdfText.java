package org.rifjena.syntax.rdf;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.RiotException;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.ParserProfileWrapper;
import org.apache.jena.riot.system.RiotLib;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.InterchangeCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.diagnostic.SyntaxCode;
import org.rifjena.model.Element;
import org.rifjena.syntax.text.ReadContext;
import org.rifjena.syntax.xml.GuardedParser;

/** Parses the RDF text of a reading, keeping the place of each triple. It fetches nothing. Graphs are merged. */
final class RdfText extends StreamRDFBase implements ErrorHandler {
    private final ReadContext context;
    private final Lang syntax;
    private final Descriptions descriptions = new Descriptions();
    private final Map<String, String> prefixes = new LinkedHashMap<>();
    private Span place;
    private @Nullable Diagnostic fault;

    private RdfText(ReadContext context, Lang syntax) {
        this.context = context;
        this.syntax = syntax;
        this.place = Span.whole(context.source());
    }

    /** Reads the text of a context, in whichever syntax of RDF it is, and declares its prefixes there. */
    static Descriptions parse(ReadContext context) {
        Lang syntax = RdfSyntax.sniff(StringUtils.left(context.source().text(), RdfSyntax.HEAD));
        if (syntax.equals(Lang.RDFXML) || syntax.equals(Lang.TRIX)) {
            new GuardedParser(context).parse();
        }
        RdfText text = new RdfText(context, syntax);
        text.parse();
        RdfReader.declare(text.prefixes, context);
        return text.descriptions;
    }

    private void parse() {
        String base = context.names().location();
        IRIxResolver resolver = base == null
                ? IRIxResolver.create().noBase().allowRelative(true).build()
                : IRIxResolver.create().base(base).build();
        ParserProfile profile =
                new ParserProfileWrapper(RiotLib.createParserProfile(RiotLib.factoryRDF(), this, resolver, false)) {
                    @Override
                    public Triple createTriple(Node subject, Node predicate, Node object, long line, long column) {
                        place = at(line, column);
                        return super.createTriple(subject, predicate, object, line, column);
                    }

                    @Override
                    public Quad createQuad(
                            Node graph, Node subject, Node predicate, Node object, long line, long column) {
                        place = at(line, column);
                        return super.createQuad(graph, subject, predicate, object, line, column);
                    }
                };
        Context settings = RIOT.getContext().copy();
        if (syntax.equals(Lang.JSONLD) || syntax.equals(Lang.JSONLD11)) {
            JsonLdOptions json = new JsonLdOptions((url, options) -> {
                throw new JsonLdError(
                        JsonLdErrorCode.LOADING_REMOTE_CONTEXT_FAILED,
                        "the context " + url + " is not fetched; put it in the file");
            });
            // By default, what has an undefined term or an ill-formed IRI would be left out.
            json.setUndefinedTermsPolicy(JsonLdOptions.ProcessingPolicy.Fail);
            json.setUriValidation(UriValidationPolicy.None);
            settings.set(LangJSONLD11.JSONLD_OPTIONS, json);
        }
        try {
            RdfXmlReader.orRiot(syntax, profile).read(input(), base, null, this, settings);
        } catch (RuntimeException e) {
            // Jena's parsers wrap what a handler throws, and throw several kinds of their own on bad input.
            throw context.failure(
                    fault != null
                            ? fault
                            : InterchangeCode.MALFORMED_RDF_RULES.at(
                                    place, syntax.getLabel(), String.valueOf(e.getMessage())));
        } catch (StackOverflowError e) {
            // They recurse into nested nodes, and have no limit that could be set.
            throw context.failure(SyntaxCode.NESTED_TOO_DEEPLY.at(place, Element.MAX_DEPTH));
        }
    }

    /** Not every parser takes characters. An XML declaration would name the old encoding, so it is blanked out. */
    private InputStream input() {
        String text = Pattern.compile("\\A\\s*+<\\?xml\\s[^>]*+>")
                .matcher(context.source().text())
                .replaceFirst(declaration -> declaration.group().replaceAll("\\S", " "));
        return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
    }

    private Span at(long line, long column) {
        return line < 1 ? place : Span.at(context.source(), (int) line, (int) Math.max(column, 1));
    }

    @Override
    public void triple(Triple triple) {
        descriptions.add(triple, place);
    }

    @Override
    public void quad(Quad quad) {
        triple(quad.asTriple());
    }

    @Override
    public void prefix(String prefix, String iri) {
        prefixes.put(prefix, iri);
    }

    /** Warnings are about IRIs and lexical forms, which are checked later as in any syntax. */
    @Override
    public void warning(String message, long line, long column) {}

    @Override
    public void error(String message, long line, long column) {
        if (fault == null) {
            Span span = OpenToken.of(message)
                    .flatMap(token -> token.find(context.source().text().lines().iterator(), line))
                    .map(start -> at(start.line(), start.column()))
                    .orElseGet(() -> at(line, column));
            fault = InterchangeCode.MALFORMED_RDF_RULES.at(span, syntax.getLabel(), message);
        }
        throw new RiotException(message);
    }

    @Override
    public void fatal(String message, long line, long column) {
        error(message, line, column);
    }
}
