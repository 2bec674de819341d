package org.rifjena.io;

import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.atlas.lib.IRILib;

/** The URLs and URL prefixes that are read from somewhere else. */
record Mappings(Map<String, String> targets) {
    static final Mappings NONE = new Mappings(Map.of());

    /** Tried in a mapped folder, as a server would negotiate, when a URL has no file of just its name. */
    private static final List<String> EXTENSIONS = List.of(
            "", ".rif", ".rifps", ".rdf", ".owl", ".ttl", ".nt", ".jsonld", ".trig", ".nq", ".n3", ".xml", ".owx",
            ".ofn", ".omn", ".obo");

    private static final Pattern LOCAL = Pattern.compile("(?i)(file|jar|classpath):");
    private static final Pattern CLIMBS = Pattern.compile("(?i)(^|/|\\\\|%2f|%5c)(\\.|%2e){2}($|[/\\\\;?]|%2f|%5c)");

    Mappings with(String url, String target) {
        Map<String, String> more = new HashMap<>(targets);
        more.put(withoutFragment(url), target);
        return new Mappings(Map.copyOf(more));
    }

    /** Where an IRI is read from: its own entry, or else the longest prefix that is mapped to a folder. */
    Optional<String> target(String iri) {
        String url = withoutFragment(iri);
        String exact = targets.get(url);
        if (exact != null) {
            return Optional.of(exact);
        }
        return targets.entrySet().stream()
                .filter(entry -> url.startsWith(entry.getKey()))
                .sorted(Comparator.comparingInt(entry -> -entry.getKey().length()))
                .flatMap(entry ->
                        below(entry.getValue(), url.substring(entry.getKey().length())).stream())
                .findFirst()
                .or(() -> spellings(url).stream()
                        .map(targets::get)
                        .filter(Objects::nonNull)
                        .filter(target -> !isFolder(target))
                        .findFirst());
    }

    /** An IRI without its fragment, and then with its final slash added or dropped: people name an ontology both ways. */
    static List<String> spellings(String iri) {
        String url = withoutFragment(iri);
        return List.of(url, url.endsWith("/") ? url.substring(0, url.length() - 1) : url + "/");
    }

    private static boolean isFolder(String target) {
        return target.endsWith("/")
                || folderOrFile(target).filter(Files::isDirectory).isPresent();
    }

    private static Optional<String> below(String target, String rest) {
        Optional<Path> folder = folderOrFile(target);
        if (folder.isEmpty()) {
            return target.endsWith("/") && !climbs(rest) ? Optional.of(target + rest) : Optional.empty();
        }
        if (!isFolder(target)) {
            return Optional.empty();
        }
        String stem = rest.endsWith("/") ? rest.substring(0, rest.length() - 1) : rest;
        return Stream.of(stem, stem + "/index")
                .flatMap(name -> Stream.of("", ".gz", ".bz2", ".xz")
                        .flatMap(packed -> EXTENSIONS.stream().map(extension -> name + extension + packed)))
                .flatMap(name -> within(folder.get(), name).stream())
                .filter(Files::isRegularFile)
                .findFirst()
                .or(() -> within(folder.get(), rest))
                .map(Path::toString);
    }

    /** The file at the rest of a URL in a folder, unless that leads out of the folder. */
    static Optional<Path> within(Path folder, String rest) {
        try {
            String path = URLDecoder.decode(rest.replace("+", "%2B"), StandardCharsets.UTF_8);
            Path file = folder.resolve(path.replaceFirst("^/+", "")).normalize();
            Path root = folder.toAbsolutePath().normalize();
            return Optional.of(file)
                    .filter(found -> found.toAbsolutePath().normalize().startsWith(root));
        } catch (IllegalArgumentException notAPath) {
            return Optional.empty();
        }
    }

    /** Whether part of a URL has a {@code ..} segment, however that is escaped. */
    static boolean climbs(String path) {
        return CLIMBS.matcher(path).find();
    }

    /** What a path or a {@code file:} IRI names. */
    static Optional<Path> folderOrFile(String location) {
        if (isLocal(location) || Web.isWeb(location)) {
            return file(location);
        }
        try {
            return Optional.of(Path.of(location));
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    /** What a {@code file:} IRI names, if that is on this machine. */
    static Optional<Path> file(String iri) {
        if (!iri.regionMatches(true, 0, "file:", 0, 5)) {
            return Optional.empty();
        }
        try {
            URI uri = URI.create(IRILib.encodeNonASCII(iri.replace(" ", "%20").replaceFirst("//localhost/", "///")));
            Path file = uri.isOpaque() ? Path.of(uri.getSchemeSpecificPart()) : Path.of(uri);
            return uri.getRawAuthority() == null
                    ? Optional.of(file.toAbsolutePath().normalize())
                    : Optional.empty();
        } catch (IllegalArgumentException notAFile) {
            return Optional.empty();
        }
    }

    static boolean isLocal(String iri) {
        return LOCAL.matcher(iri).lookingAt();
    }

    static String withoutFragment(String iri) {
        int hash = iri.indexOf('#');
        return hash < 0 ? iri : iri.substring(0, hash);
    }
}
