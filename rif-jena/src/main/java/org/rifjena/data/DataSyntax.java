package org.rifjena.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParserRegistry;
import org.jspecify.annotations.Nullable;
import org.rifjena.io.Content;
import org.rifjena.io.FileWalk;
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

    private static final String XML_DATA = "/1999/02/22-rdf-syntax-ns#|/2002/07/owl#|/trix/trix-1/";
    private static final String JSON_DATA = "\"@(?:context|graph|id)\"\\s*+:";
    private static final String STATEMENT = "(?:<[^>]*+>|_:\\S++)\\s*+<[^>]*+>\\s*+[<\"_].*\\.";
    private static final String TURTLE_ONLY = "(?im)^\\h*+@?(?:prefix|base)\\s|[;,{]\\h*+$";

    static DataSyntax of(Content content, String head, String name) throws IOException {
        Charset charset = charset(content.peek(2));
        Lang said = said(content, name);
        // Files called .owl or .rdf often hold Turtle, and the reverse is not rare.
        boolean believed = said != null && (BINARY.contains(said) || XML.contains(said) == RdfSyntax.isXml(head));
        return new DataSyntax(said != null && believed ? said : RdfSyntax.sniff(head), charset);
    }

    /** The start of the text. */
    static String head(Content content) throws IOException {
        byte[] bytes = content.peek(RdfSyntax.HEAD);
        return new String(bytes, charset(bytes)).replace("\uFEFF", "");
    }

    static Charset charset(byte[] start) {
        boolean utf16 = start.length > 1 && (start[0] & start[1] & 0xFE) == 0xFE;
        return utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    }

    /** The characters after any byte order mark. Bytes that cannot be decoded are refused, never replaced. */
    static Reader text(InputStream bytes, Charset charset) throws IOException {
        PushbackReader text = new PushbackReader(new InputStreamReader(bytes, charset.newDecoder()));
        int first = text.read();
        if (first >= 0 && first != '\uFEFF') {
            text.unread(first);
        }
        return text;
    }

    /** Whether a file in a folder or an archive may be data. */
    static boolean isDataExtension(String extension) {
        Lang lang = RDFLanguages.fileExtToLang(extension);
        return (lang != null && RDFParserRegistry.isRegistered(lang))
                || extension.equals("json")
                || OwlSyntax.ofExtension(extension).isPresent();
    }

    /** Whether such a file is data. Much else is called .xml or .json. */
    static boolean isData(String extension, Content content) throws IOException {
        return switch (extension) {
            case "xml" -> Pattern.compile(XML_DATA).matcher(head(content)).find();
            case "json" -> Pattern.compile(JSON_DATA).matcher(head(content)).find();
            default -> true;
        };
    }

    /** A dump is often N-Triples under the name of Turtle, or under none. This is its syntax if it has a statement a line. */
    DataSyntax lineByLine(String head) {
        if (!lang.equals(Lang.TURTLE) && !lang.equals(Lang.TRIG)) {
            return this;
        }
        List<String> lines = head.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        long statements = lines.stream()
                .filter(Pattern.compile(STATEMENT).asMatchPredicate())
                .count();
        return 2 * statements >= lines.size()
                        && !Pattern.compile(TURTLE_ONLY).matcher(head).find()
                ? new DataSyntax(Lang.NQUADS, charset)
                : this;
    }

    boolean isLineBased() {
        return lang.equals(Lang.NTRIPLES) || lang.equals(Lang.NQUADS);
    }

    private static @Nullable Lang said(Content content, String name) {
        Lang lang = VAGUE.contains(content.mediaType()) ? null : RDFLanguages.contentTypeToLang(content.mediaType());
        if (lang == null) {
            lang = RDFLanguages.fileExtToLang(FileWalk.extension(name));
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
