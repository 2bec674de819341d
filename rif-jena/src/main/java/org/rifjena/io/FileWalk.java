package org.rifjena.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOSupplier;
import org.rifjena.diagnostic.DataCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;

/**
 * Opens each file that a location holds: itself, or those under a folder or in an archive. Of the latter, the hidden ones
 * and those that are not wanted are passed over.
 */
public final class FileWalk {
    /** An archive in an archive is usual. One that holds itself is a bomb. */
    private static final int MAX_NESTING = 3;

    private static final int SHOWN = 5;
    private static final Pattern COMPRESSED = Pattern.compile("\\.(gz|bz2|xz|zst)$");
    private static final Set<String> ARCHIVES = Set.of("zip", "tar", "tgz", "tbz2", "txz");
    private static final Pattern HIDDEN = Pattern.compile("(?:^|/)(?:\\.(?!\\.?/)|__MACOSX/)");

    /** What is made of the files. */
    public interface Visitor {
        /** Whether a file with this extension may be wanted. */
        boolean wants(String extension);

        /** Whether a file with a wanted extension is wanted, now that its start can be seen. */
        default boolean wants(String extension, Content content) throws IOException {
            return true;
        }

        /** The scope tells the files of one location apart: empty for the location itself, else a letter and a number. */
        void read(Location file, Content content, String scope) throws IOException;
    }

    private final Visitor visitor;
    private final Span namedAt;
    private final List<String> examples = new ArrayList<>();
    private int read;
    private int passedOver;

    private FileWalk(Visitor visitor, Span namedAt) {
        this.visitor = visitor;
        this.namedAt = namedAt;
    }

    /** Reads all that a location holds. What is given back knows what was passed over. */
    public static FileWalk visit(Location location, String accept, Span namedAt, Visitor visitor) {
        FileWalk walk = new FileWalk(visitor, namedAt);
        try {
            Path file = location.file();
            if (file != null && Files.isDirectory(file)) {
                walk.folder(location, file);
            } else {
                try (Content content = location.open(accept)) {
                    if (content.packing().isArchive()) {
                        walk.archive(location, content, 0);
                    } else {
                        walk.read++;
                        visitor.read(location, content, "");
                    }
                }
            }
        } catch (IOException e) {
            throw location.unreadable(e, namedAt);
        }
        return walk;
    }

    /** The extension of a name in lower case, but for that of its compression. */
    public static String extension(String name) {
        String unpacked = COMPRESSED.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
        return unpacked.substring(unpacked.lastIndexOf('.') + 1);
    }

    public static boolean isArchive(String extension) {
        return ARCHIVES.contains(extension);
    }

    public int filesRead() {
        return read;
    }

    /** The count of the files that were passed over as not being of some kind, if there were any. */
    public Optional<Diagnostic> warning(Location location, String kind) {
        String names = String.join(", ", examples) + (passedOver > SHOWN ? ", ..." : "");
        return passedOver == 0
                ? Optional.empty()
                : Optional.of(DataCode.FILES_PASSED_OVER.at(
                        Span.whole(Source.named(location.name())), read, passedOver, kind, names));
    }

    private void folder(Location location, Path root) throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            private final Set<Path> seen = new HashSet<>();

            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                if (!folder.equals(root) && isHidden(folder.getFileName() + "/")) {
                    passOver(root.relativize(folder) + "/");
                    return FileVisitResult.SKIP_SUBTREE;
                }
                location.requireAllowed(folder, namedAt);
                return seen.add(folder.toRealPath()) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isOther()) {
                    passOver(root.relativize(file).toString());
                } else {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                if (failure instanceof FileSystemLoopException) {
                    return FileVisitResult.CONTINUE;
                }
                throw broken(Location.of(file), failure);
            }
        });
        Collections.sort(files);
        for (Path file : files) {
            String path = root.relativize(file).toString();
            if (isWanted(path)) {
                location.requireAllowed(file, namedAt);
                Location member = location.member(file);
                member(member, path, () -> member.open(""), 0);
            }
        }
    }

    private void archive(Location location, Content content, int nesting) throws IOException {
        if (nesting == MAX_NESTING) {
            throw new IOException("it is in more than the limit of " + MAX_NESTING + " nested archives");
        }
        Archive.read(content, content.isUnpacked() ? null : location.file(), (path, bytes) -> {
            if (isWanted(path)) {
                member(location.entry(path), path, () -> content.entry(path, bytes.get()), nesting + 1);
            }
        });
    }

    private boolean isWanted(String path) {
        String extension = extension(path);
        boolean wanted =
                !isHidden(path) && path.contains(".") && (ARCHIVES.contains(extension) || visitor.wants(extension));
        if (!wanted) {
            passOver(path);
        }
        return wanted;
    }

    private static boolean isHidden(String path) {
        return HIDDEN.matcher(path.replace('\\', '/')).find();
    }

    private void member(Location member, String path, IOSupplier<Content> opener, int nesting) {
        try (Content content = opener.get()) {
            if (content.packing().isArchive()) {
                archive(member, content, nesting);
            } else if (visitor.wants(extension(path), content)) {
                visitor.read(member, content, "f" + read++);
                // A parser may stop before the end, where the checksum is.
                content.bytes().transferTo(OutputStream.nullOutputStream());
            } else {
                passOver(path);
            }
        } catch (IOException e) {
            throw broken(member, e);
        }
    }

    /** Whatever is wrong with a member, the location that holds it is not missing. */
    private RifException broken(Location member, IOException cause) {
        return new RifException(
                RifException.Kind.INPUT, member.unreadable(cause, namedAt).diagnostics(), new IOException(cause));
    }

    private void passOver(String path) {
        if (passedOver++ < SHOWN) {
            examples.add(path);
        }
    }
}
