package org.rifjena.data;

import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdErrorCode;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.Document;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.loader.DocumentLoader;
import com.apicatalog.jsonld.loader.DocumentLoaderOptions;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import org.apache.jena.riot.lang.LangJSONLD11;
import org.apache.jena.sparql.util.Context;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Content;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;

/** Loads the contexts of one JSON-LD file by the same rules as any import. */
final class JsonLdContexts implements DocumentLoader {
    private static final String ACCEPT = "application/ld+json, application/json;q=0.9, */*;q=0.1";

    private final Locator locator;
    private final DataProblems problems;
    private final Map<URI, Document> loaded = new HashMap<>();

    /** The loader is not told which document asks, so once a remote one has been read, any request may be its. */
    private Location leastTrusted;

    private JsonLdContexts(Locator locator, Location file, DataProblems problems) {
        this.locator = locator;
        this.leastTrusted = file;
        this.problems = problems;
    }

    static void install(Context context, Locator locator, Location file, DataProblems problems) {
        JsonLdOptions options = new JsonLdOptions(new JsonLdContexts(locator, file, problems));
        // A full check would drop a triple with a faulty IRI in silence, where RIOT keeps it and warns.
        options.setUriValidation(UriValidationPolicy.SchemeOnly);
        context.set(LangJSONLD11.JSONLD_OPTIONS, options);
    }

    @Override
    public Document loadDocument(URI url, DocumentLoaderOptions options) throws JsonLdError {
        try {
            return loaded.computeIfAbsent(url, this::load);
        } catch (RifException refused) {
            throw new JsonLdError(JsonLdErrorCode.LOADING_DOCUMENT_FAILED, problems.passThrough(refused));
        }
    }

    private Document load(URI url) {
        Span at = problems.whole();
        Location location = locator.locate(url.toString(), leastTrusted, at);
        leastTrusted = location.isRemote() ? location : leastTrusted;
        try (Content content = location.open(ACCEPT)) {
            Document document = JsonDocument.of(content.bytes());
            document.setDocumentUrl(URI.create(content.base()));
            return document;
        } catch (IOException e) {
            throw location.unreadable(e, at);
        } catch (JsonLdError e) {
            throw new RifException(ImportCode.CANNOT_READ.at(at, location.name(), "it is not a JSON-LD context"));
        }
    }
}
