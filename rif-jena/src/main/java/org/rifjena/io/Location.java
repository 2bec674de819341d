package org.rifjena.io;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.Code;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.ImportCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;

/** Somewhere that rules or data can be read from, any number of times. */
public final class Location {
    static final String CLASS_PATH = "classpath:";

    private final String name;
    private final String iri;
    private final @Nullable String origin;
    private final IOFunction<String, Content> opener;

    // These are set on a new copy, before it is handed out.
    private @Nullable Path file;
    private @Nullable String tableNamespace;
    private Predicate<String> mayRead = any -> true;
    private List<Path> catalogs = List.of();
    private List<String> foundThrough = List.of();

    /**
     * @param origin the IRI of what is really read, which differs from {@code iri} if that is mapped; null for a text or
     *     a stream
     * @param opener takes the value of an {@code Accept} header
     */
    Location(String name, String iri, @Nullable String origin, IOFunction<String, Content> opener) {
        this.name = name;
        this.iri = iri;
        this.origin = origin;
        this.opener = opener;
    }

    public static Location of(Path file) {
        String iri = iriOf(file);
        IOSupplier<InputStream> bytes = () -> {
            if (Files.isDirectory(file)) {
                throw new IOException("it is a folder");
            }
            return Files.newInputStream(file);
        };
        boolean pipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
        Location location = local(file.toString(), iri, iri, pipe ? new Spool(bytes)::open : bytes);
        location.file = pipe ? null : file;
        return location;
    }

    /** A text in which relative IRIs start from the working directory. */
    public static Location ofText(String name, String text) {
        return ofBytes(name, text.getBytes(StandardCharsets.UTF_8), iriOf(Path.of("")));
    }

    public static Location ofBytes(String name, byte[] bytes, String base) {
        return local(name, base, null, () -> new ByteArrayInputStream(bytes));
    }

    /** A stream, which is read to its end on first use and left open. */
    public static Location ofStream(String name, InputStream in) {
        return local(name, iriOf(Path.of("")), null, new Spool(() -> CloseShieldInputStream.wrap(in))::open);
    }

    /** A file of another file system. */
    public static Location of(String name, String iri, IOSupplier<InputStream> bytes) {
        return local(name, iri, iri, bytes);
    }

    /** A resource of the thread's class loader, or else of the library's. */
    public static Location ofClassPath(String resource) {
        String path = resource.replaceFirst("^/+", "");
        String iri = CLASS_PATH + "/" + path;
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        URL found = loader == null ? null : loader.getResource(path);
        URL url = found == null ? Location.class.getResource("/" + path) : found;
        return local(iri, iri, iri, () -> {
            if (url == null) {
                throw new Unavailable("it is not on the class path", null);
            }
            return url.openStream();
        });
    }

    static Location inArchive(URL entry) {
        String iri = entry.toString();
        return local(iri, iri, iri, () -> {
            URLConnection connection = entry.openConnection();
            connection.setUseCaches(false);
            return connection.getInputStream();
        });
    }

    private static Location local(String name, String iri, @Nullable String origin, IOSupplier<InputStream> bytes) {
        return new Location(name, iri, origin, accept -> Content.of(bytes.get(), iri, ""));
    }

    static String iriOf(Path file) {
        return file.toAbsolutePath().normalize().toUri().toString();
    }

    /** The same content, standing in for what has another IRI. */
    Location standingFor(String other) {
        return copy(name, other, accept -> open(accept).withBase(other));
    }

    private Location copy(String otherName, String otherIri, IOFunction<String, Content> otherOpener) {
        Location copy = new Location(otherName, otherIri, origin, otherOpener);
        copy.file = file;
        copy.tableNamespace = tableNamespace;
        copy.mayRead = mayRead;
        copy.catalogs = catalogs;
        return copy;
    }

    /** The same, to be read as a table whose properties are in a namespace, which may be a prefixed name. */
    public Location asTable(String namespace) {
        Location table = copy(name, iri, opener);
        table.tableNamespace = namespace;
        return table;
    }

    /** The namespace as it was given, if this is a table. */
    public Optional<String> tableNamespace() {
        return Optional.ofNullable(tableNamespace);
    }

    /**
     * The same, as something that was imported.
     *
     * @param allowed says which files under it may be read
     * @param importer what names it, whose catalogs hold for its imports too
     */
    Location imported(Predicate<String> allowed, @Nullable Location importer) {
        Location copy = copy(name, iri, opener);
        copy.mayRead = allowed;
        copy.catalogs = importer == null ? List.of() : importer.catalogs();
        return copy;
    }

    Location foundThrough(List<String> sources) {
        Location copy = copy(name, iri, opener);
        copy.foundThrough = sources;
        return copy;
    }

    /** If a catalog led here, its IRI and that of the entry. */
    public List<String> foundThrough() {
        return foundThrough;
    }

    /** A file under this folder. */
    Location member(Path path) {
        return of(path).imported(mayRead, this);
    }

    /** Refuses a link under this folder that leads to what may not be read. */
    void requireAllowed(Path path, Span at) {
        if (!mayRead.test(iriOf(path))) {
            throw new RifException(ImportCode.LOCATION_NOT_ALLOWED.at(at, iriOf(path)));
        }
    }

    /** A file in this archive, which can be read only as the archive is gone through. */
    Location entry(String path) {
        Location entry = copy(name + "!/" + path, iri, accept -> {
            throw new IOException("it is in an archive");
        });
        entry.catalogs = catalogs();
        entry.file = null;
        return entry;
    }

    /** The file or folder that this is, if it is one. */
    @Nullable
    Path file() {
        return file;
    }

    /** The catalogs of what imports this, outermost first as in Protégé, and then the one beside it or in it. */
    List<Path> catalogs() {
        Path own = file == null
                ? null
                : (Files.isDirectory(file) ? file : file.resolveSibling("")).resolve(Catalog.USUAL_NAME);
        return own == null || !Files.isRegularFile(own)
                ? catalogs
                : Stream.concat(catalogs.stream(), Stream.of(own)).distinct().toList();
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    /** What documents call it. */
    public String iri() {
        return iri;
    }

    public @Nullable String origin() {
        return origin;
    }

    public boolean isMapped() {
        return origin != null && !origin.equals(iri);
    }

    public boolean isRemote() {
        return origin != null && Web.isWeb(origin);
    }

    public Content open(String accept) throws IOException {
        return opener.apply(accept);
    }

    public RifException unreadable(IOException cause, Span at) {
        String reason;
        if (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException) {
            reason = "there is no such file";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission is denied";
        } else if (cause instanceof EOFException) {
            reason = "it is cut short";
        } else {
            reason = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        }
        Code code = cause instanceof Expansion.Exceeded ? DataCode.EXPANSION_LIMIT : ImportCode.CANNOT_READ;
        Diagnostic error = code.at(at, isMapped() ? name + " (for " + iri + ")" : name, reason);
        if (code == ImportCode.CANNOT_READ && !isAbsence(cause) && !isRemote()) {
            error = error.withHint("check that it is the right file, and that it was written or copied in full");
        }
        return new RifException(RifException.Kind.INPUT, List.of(error), cause);
    }

    /** Whether a failure says that nothing could be had of what is named at a place, and not that it is faulty. */
    public static boolean isMissing(RifException failure, Span namedAt) {
        Diagnostic last = failure.diagnostics().get(failure.diagnostics().size() - 1);
        return last.span().equals(namedAt)
                && (last.code() == ImportCode.REMOTE_NOT_ALLOWED
                        || last.code() == ImportCode.LOCATION_NOT_ALLOWED
                        || (last.code() == ImportCode.CANNOT_READ && isAbsence(failure.getCause())));
    }

    private static boolean isAbsence(@Nullable Throwable cause) {
        return cause == null
                || cause instanceof NoSuchFileException
                || cause instanceof FileNotFoundException
                || cause instanceof AccessDeniedException
                || cause instanceof Unavailable;
    }

    /** A server, or the class path, has nothing to give. */
    static final class Unavailable extends IOException {
        Unavailable(String reason, @Nullable Throwable cause) {
            super(reason, cause);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
