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
import java.util.Objects;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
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
        boolean pipe = Files.exists(file) && !Files.isRegularFile(file);
        return local(file.toString(), iri, iri, pipe ? new Spool(bytes)::open : bytes);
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

    /** A resource of the thread's class loader, or else of the library's. */
    public static Location ofClassPath(String resource) {
        String path = resource.replaceFirst("^/+", "");
        String iri = CLASS_PATH + "/" + path;
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        URL found = loader == null ? null : loader.getResource(path);
        URL url = found == null ? Location.class.getResource("/" + path) : found;
        return local(iri, iri, iri, () -> {
            if (url == null) {
                throw new IOException("it is not on the class path");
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
        return new Location(name, other, origin, accept -> {
            Content content = open(accept);
            return new Content(content.bytes(), other, content.mediaType());
        });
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
        return new RifException(ImportCode.CANNOT_READ.at(at, isMapped() ? name + " (for " + iri + ")" : name, reason));
    }

    @Override
    public String toString() {
        return name;
    }
}
