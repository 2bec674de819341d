package org.rifjena.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sys.JenaSystem;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.io.Content;
import org.rifjena.io.FileWalk;
import org.rifjena.io.Location;
import org.rifjena.io.Locator;

/** Streams the RDF, the ontologies or the tables that a location holds: one file, a folder or an archive. */
public final class DataReader {
    static {
        JenaSystem.init();
    }

    private static final String ABSOLUTE = "(?:[A-Za-z][A-Za-z0-9+.-]*+:/|(?:urn|tag|info):[^\\s<>\"])[^\\s<>\"]*+";

    private final Locator locator;

    private final Map<String, String> prefixes;

    /** @param locator finds JSON-LD contexts */
    public DataReader(Locator locator) {
        this(locator, Map.of());
    }

    /** @param prefixes those that the namespace of a table may use */
    public DataReader(Locator locator, Map<String, String> prefixes) {
        this.locator = locator;

        this.prefixes = prefixes;
    }

    /** Whether a file would be read if it were found in a folder. Only one called XML or JSON has to be opened. */
    public static boolean isReadInAFolder(Location file) throws IOException {
        String extension = FileWalk.extension(file.name());
        if (!extension.equals("xml") && !extension.equals("json")) {
            return FileWalk.isArchive(extension) || DataSyntax.isDataExtension(extension);
        }
        try (Content content = file.open(DataSyntax.ACCEPT)) {
            return DataSyntax.isData(extension, content);
        }
    }

    /** A sink for the triples of all graphs. */
    public static StreamRDF triples(Consumer<Triple> sink) {
        return new StreamRDFBase() {
            @Override
            public void triple(Triple triple) {
                sink.accept(triple);
            }

            @Override
            public void quad(Quad quad) {
                sink.accept(quad.asTriple());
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
        return read(location, scope, sink, Span.NONE, file -> {});
    }

    /**
     * The same, for an import or for data that may have imports.
     *
     * @param namedAt where the location is named, for the message that it cannot be read
     * @param starting is told each file before its statements are sent
     */
    public List<Diagnostic> read(
            Location location, String scope, StreamRDF sink, Span namedAt, Consumer<Location> starting) {
        return read(location, scope, DataSink.of(sink), namedAt, starting);
    }

    /** The same, in batches. */
    public List<Diagnostic> read(
            Location location, String scope, DataSink sink, Span namedAt, Consumer<Location> starting) {
        String namespace = location.tableNamespace()
                .map(given -> namespace(given, location))
                .orElse(null);
        List<Diagnostic> warnings = new ArrayList<>();
        FileWalk walk = FileWalk.visit(
                location, namespace == null ? DataSyntax.ACCEPT : TableReader.ACCEPT, namedAt, new FileWalk.Visitor() {
                    @Override
                    public boolean wants(String extension) {
                        return namespace == null
                                ? DataSyntax.isDataExtension(extension)
                                : TableReader.EXTENSIONS.contains(extension);
                    }

                    @Override
                    public boolean wants(String extension, Content content) throws IOException {
                        return DataSyntax.isData(extension, content);
                    }

                    @Override
                    public void read(Location file, Content content, String member) throws IOException {
                        starting.accept(file);
                        warnings.addAll(
                                namespace == null
                                        ? new RdfFile(file, content, locator).read(scope + member, sink)
                                        : new TableReader(file, namespace, scope + member, sink).read(content));
                    }
                });
        if (namespace != null && walk.filesRead() == 0) {
            throw new RifException(DataCode.NO_TABLE.at(
                    Span.whole(Source.named(location.name())),
                    "it is a workbook, or a folder or an archive with no CSV or TSV file"));
        }
        walk.warning(location, namespace == null ? "RDF" : "tables").ifPresent(warnings::add);
        return warnings;
    }

    private String namespace(String given, Location table) {
        int colon = given.indexOf(':');
        String declared = colon < 0
                ? prefixes.get(given)
                : given.startsWith("/", colon + 1) ? null : prefixes.get(given.substring(0, colon));
        if (declared != null) {
            return colon < 0 ? declared : declared + given.substring(colon + 1);
        }
        String iri = given.startsWith("<") && given.endsWith(">") ? given.substring(1, given.length() - 1) : given;
        if (!iri.matches(ABSOLUTE)) {
            throw new RifException(DataCode.BAD_NAMESPACE.at(Span.NONE, given, table.name()));
        }
        return iri;
    }
}
