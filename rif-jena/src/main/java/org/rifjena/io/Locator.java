package org.rifjena.io;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.system.Txn;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;

/** Decides what an IRI in an import stands for, whether it may be read, and what may be skipped. Immutable. */
public final class Locator {
    /** What is passed over with a warning, if the user asks, and is otherwise an error. */
    public enum Skip {
        INVALID_LINES,
        MISSING_IMPORTS,
        UNSUPPORTED_RULES
    }

    private final Mappings mappings;
    private final List<Catalog> catalogs;
    private final List<Function<String, Optional<Graph>>> graphs;
    private final @Nullable Web web;
    private final @Nullable Confinement confinement;
    private final Set<Skip> skipped;

    /** The catalogs beside files, each of which may serve thousands of imports. */
    private final Map<Path, Catalog> nearCatalogs = new ConcurrentHashMap<>();

    private Locator(
            Mappings mappings,
            List<Catalog> catalogs,
            List<Function<String, Optional<Graph>>> graphs,
            @Nullable Web web,
            @Nullable Confinement confinement,
            Set<Skip> skipped) {
        this.skipped = skipped;
        this.mappings = mappings;
        this.catalogs = catalogs;
        this.graphs = graphs;
        this.web = web;
        this.confinement = confinement;
    }

    /** Reads files and the class path, and nothing from the web. */
    public static Locator local() {
        return new Locator(Mappings.NONE, List.of(), List.of(), null, null, Set.of());
    }

    /** Reads a URL from a path or another URL. If the target is a folder, so is every URL that starts with this one. */
    public Locator map(String url, String target) {
        return new Locator(mappings.with(url, target), catalogs, graphs, web, confinement, skipped);
    }

    /** Reads an XML catalog, which says where imports are after the mappings, and before any catalog beside a file. */
    public Locator catalog(String location) {
        Path file = Mappings.folderOrFile(location)
                .orElseThrow(() -> new RifException(
                        ImportCode.CANNOT_READ.at(Span.NONE, location, "a catalog must be a local file")));
        List<Catalog> more = Stream.concat(catalogs.stream(), Stream.of(Catalog.read(file, further -> true)))
                .toList();
        return new Locator(mappings, more, graphs, web, confinement, skipped);
    }

    public Locator skipping(Skip what, boolean skip) {
        Set<Skip> chosen = EnumSet.allOf(Skip.class);
        chosen.removeIf(each -> each == what ? !skip : !skips(each));
        return new Locator(mappings, catalogs, graphs, web, confinement, chosen);
    }

    public boolean skips(Skip what) {
        return skipped.contains(what);
    }

    public Locator allowRemote(boolean allow) {
        return fetchingWith(allow ? Web.DEFAULT : null);
    }

    Locator fetchingWith(@Nullable Web other) {
        return new Locator(mappings, catalogs, graphs, other, confinement, skipped);
    }

    /** Lets a graph be imported by an IRI. It is copied when it is imported. */
    public Locator graph(String iri, Graph graph) {
        return graphs(wanted -> wanted.equals(iri) ? Optional.of(graph) : Optional.empty());
    }

    /** Lets each named graph be imported by its name. It is copied, in a read transaction, when it is imported. */
    public Locator dataset(DatasetGraph dataset) {
        return graphs(iri -> dataset.supportsTransactions() && !dataset.isInTransaction()
                ? Txn.calculateRead(dataset, () -> copy(dataset, iri))
                : copy(dataset, iri));
    }

    private static Optional<Graph> copy(DatasetGraph dataset, String iri) {
        Node name = NodeFactory.createURI(iri);
        if (!dataset.containsGraph(name)) {
            return Optional.empty();
        }
        Graph copy = GraphMemFactory.createDefaultGraph();
        dataset.getGraph(name).find().forEach(copy::add);
        return Optional.of(copy);
    }

    /** Lets the graphs that a function finds be imported by IRI. */
    public Locator graphs(Function<String, Optional<Graph>> finder) {
        return new Locator(
                mappings,
                catalogs,
                Stream.concat(graphs.stream(), Stream.of(finder)).toList(),
                web,
                confinement,
                skipped);
    }

    /**
     * For rules and data that are not trusted: reads only what is mapped, what was handed over, and these files,
     * folders, URLs and URL prefixes (which end in a slash). The web still needs {@link #allowRemote}.
     */
    public Locator confinedTo(Collection<String> allowed) {
        return new Locator(mappings, catalogs, graphs, web, new Confinement(allowed), skipped);
    }

    /** A location that the caller gave: a path, a URL, or {@code classpath:} and a resource. */
    public Location given(String location) {
        Optional<String> target = mappings.target(location);
        return target.isPresent() ? open(target.get(), Span.NONE).standingFor(location) : open(location, Span.NONE);
    }

    public Optional<Graph> graph(String iri) {
        return graphs.stream().flatMap(finder -> finder.apply(iri).stream()).findFirst();
    }

    /**
     * A location that a document or a graph names.
     *
     * @param from what names it, or null for data that was not read from a location
     */
    public Location locate(String iri, @Nullable Location from, Span at) {
        Optional<String> mapped = mappings.target(iri);
        if (mapped.isPresent()) {
            Location location = open(mapped.get(), at).standingFor(iri);
            return location.imported(any -> true, from);
        }
        Optional<Catalog.Entry> listed = listed(iri, from);
        if (listed.isPresent()) {
            if (!mayRead(listed.get().target())) {
                throw new RifException(ImportCode.LOCATION_NOT_ALLOWED.at(at, iri));
            }
            return open(listed.get().target(), at)
                    .standingFor(iri)
                    .imported(this::mayRead, from)
                    .foundThrough(listed.get().sources());
        }
        Optional<String> beside = from == null ? Optional.empty() : besideCopy(iri, from);
        String target = beside.orElse(Mappings.withoutFragment(iri));
        if (from != null && from.isRemote() && Mappings.isLocal(target)) {
            throw new RifException(ImportCode.LOCAL_FROM_REMOTE.at(at, iri, from.name()));
        }
        if (!mayRead(target)) {
            throw new RifException(ImportCode.LOCATION_NOT_ALLOWED.at(at, iri));
        }
        if (!Mappings.isLocal(target) && !Web.isWeb(target)) {
            throw new RifException(ImportCode.CANNOT_READ.at(at, iri, "no file or graph is known by this name"));
        }
        Location location = open(target, at).imported(this::mayRead, from);
        return beside.isPresent() ? location.standingFor(iri) : location;
    }

    /** Catalogs go stale, so an entry for a file that is gone counts only if nothing else could give the IRI. */
    private Optional<Catalog.Entry> listed(String iri, @Nullable Location from) {
        if (Mappings.file(iri).filter(Files::exists).isPresent()) {
            return Optional.empty();
        }
        Stream<Catalog> near = Stream.concat(
                        from == null ? Stream.empty() : from.catalogs().stream(),
                        confinement == null ? Stream.empty() : confinement.catalogs())
                .filter(file -> mayRead(Location.iriOf(file)))
                .map(file -> nearCatalogs.compute(
                        file,
                        (key, known) ->
                                known != null && known.isCurrent() ? known : Catalog.read(file, this::mayRead)));
        List<Catalog.Entry> entries = Stream.concat(catalogs.stream(), near)
                .flatMap(catalog -> catalog.entry(iri).stream())
                .toList();
        return entries.stream()
                .filter(entry ->
                        Mappings.file(entry.target()).map(Files::exists).orElse(true))
                .findFirst()
                .or(() -> entries.stream()
                        .filter(gone -> web == null || !Web.isWeb(iri))
                        .findFirst());
    }

    /** What lies beside a mapped document on the web may lie beside its local copy too. */
    private static Optional<String> besideCopy(String iri, Location from) {
        String folder = from.iri().substring(0, from.iri().lastIndexOf('/') + 1);
        String copy = from.origin();
        if (!from.isMapped() || copy == null || folder.isEmpty() || !iri.startsWith(folder)) {
            return Optional.empty();
        }
        return Mappings.file(copy)
                .flatMap(file -> Mappings.within(file.resolveSibling(""), iri.substring(folder.length())))
                .filter(Files::isRegularFile)
                .map(Location::iriOf);
    }

    private boolean mayRead(String iri) {
        return confinement == null || confinement.allows(iri);
    }

    private Location open(String target, Span at) {
        Web fetcher = web;
        if (Web.isWeb(target)) {
            if (fetcher == null) {
                throw new RifException(ImportCode.REMOTE_NOT_ALLOWED.at(at, target));
            }
            return new Location(target, target, target, accept -> fetcher.fetch(target, accept, this::mayRead));
        }
        if (target.startsWith(Location.CLASS_PATH)) {
            return Location.ofClassPath(target.substring(Location.CLASS_PATH.length()));
        }
        try {
            // A file URL with a host would be fetched over the network.
            if (target.startsWith("jar:")
                    && Mappings.file(target.substring("jar:".length())).isPresent()) {
                return Location.inArchive(URI.create(target).toURL());
            }
            if (!Mappings.isLocal(target)) {
                return Location.of(Path.of(target));
            }
            return Location.of(shortest(
                    Mappings.file(target).orElseThrow(() -> new InvalidPathException(target, "not a local file"))));
        } catch (IllegalArgumentException | IOException e) {
            throw new RifException(ImportCode.CANNOT_READ.at(at, target, "it is not the name of a local file"));
        }
    }

    private static Path shortest(Path file) {
        Path here = Path.of("").toAbsolutePath();
        return file.startsWith(here) && !file.equals(here) ? here.relativize(file) : file;
    }
}
