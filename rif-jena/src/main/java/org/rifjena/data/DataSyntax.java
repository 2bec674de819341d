package org.rifjena.data;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParserRegistry;
import org.jspecify.annotations.Nullable;
import org.rifjena.io.Content;
import org.rifjena.syntax.rdf.RdfSyntax;

/** The syntax and the encoding of RDF data, from its media type, its name and its first bytes. */
record DataSyntax(Lang lang, Charset charset) {
    static final String ACCEPT =
            "text/turtle, application/n-triples, application/trig;q=0.9, application/n-quads;q=0.9,"
                    + " application/rdf+xml;q=0.9, application/ld+json;q=0.8, */*;q=0.1";

    private static final Set<Lang> XML = Set.of(Lang.RDFXML, Lang.TRIX);
    private static final Set<Lang> BINARY = Set.of(Lang.RDFTHRIFT, Lang.RDFPROTO);

    /** Servers give these to any file. */
    private static final Set<String> VAGUE = Set.of("", "text/plain", "application/xml", "application/octet-stream");

    static DataSyntax of(Content content, String name) throws IOException {
        byte[] bytes = content.peek(RdfSyntax.HEAD);
        boolean utf16 = bytes.length > 1 && (bytes[0] & bytes[1] & 0xFE) == 0xFE;
        Charset charset = utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        String head = new String(bytes, charset).replace("\uFEFF", "");
        Lang said = said(content, name);
        // Files called .owl or .rdf often hold Turtle, and the reverse is not rare.
        boolean believed = said != null && (BINARY.contains(said) || XML.contains(said) == RdfSyntax.isXml(head));
        return new DataSyntax(said != null && believed ? said : RdfSyntax.sniff(head), charset);
    }

    private static @Nullable Lang said(Content content, String name) {
        Lang lang = VAGUE.contains(content.mediaType()) ? null : RDFLanguages.contentTypeToLang(content.mediaType());
        if (lang == null) {
            String unpacked = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
            lang = RDFLanguages.fileExtToLang(unpacked.substring(unpacked.lastIndexOf('.') + 1));
        }
        return lang != null && RDFParserRegistry.isRegistered(lang) ? lang : null;
    }

    boolean isBinary() {
        return BINARY.contains(lang);
    }

    /** Whether the parser leaves decoding to its caller. XML declares its own encoding. */
    boolean isPlainText() {
        return !isBinary() && !XML.contains(lang);
    }

    boolean isJsonLd() {
        return lang.equals(Lang.JSONLD) || lang.equals(Lang.JSONLD11);
    }
}
