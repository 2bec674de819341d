package org.rifjena.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.apache.jena.atlas.lib.IRILib;
import org.jspecify.annotations.Nullable;
import org.rifjena.cli.CheckedStream.Content;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import picocli.CommandLine.Option;

/** Where a result goes: standard output, or a file that is replaced only when all has been written. */
final class Output {
    private static final String KEPT = "the file is as it was; check its folder, its permissions and the free space";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file, which is replaced only on success.")
    @Nullable
    Path file;

    /** Whether the result goes to a file with one of these extensions, before any {@code .gz}. */
    boolean hasExtension(String... extensions) {
        String name = name().replaceFirst("\\.gz$", "");
        return List.of(extensions).contains(name.substring(name.lastIndexOf('.') + 1));
    }

    private String name() {
        return String.valueOf(file).toLowerCase(Locale.ROOT);
    }

    /** Refuses, before any long work, a file that cannot be written or that is one of these inputs. */
    void check(List<String> inputs) {
        if (isStandard()) {
            return;
        }
        Path target = target();
        if (Files.isDirectory(target)) {
            throw cannotWrite(target, "it is a folder", "give -o the name of a file");
        }
        if (!Files.isDirectory(target.toAbsolutePath().resolveSibling(""))) {
            throw cannotWrite(target, "its folder does not exist", "make the folder, or give -o another file");
        }
        if (hasExtension("bz2", "xz", "zst", "zip", "tar", "tgz")) {
            throw cannotWrite(target, "only gzip is written", "give -o a name that ends in .gz, or use a pipe");
        }
        spare(inputs);
    }

    /** Refuses a file that is one of these inputs. */
    void spare(List<String> inputs) {
        for (String input : inputs) {
            if (replaces(input)) {
                throw new RifException(CommandCode.OUTPUT_IS_INPUT.at(Span.whole(Source.named(input))));
            }
        }
    }

    /** Whether there is a file already, and a path or a URL names it or a folder that holds it, or a dash reads it. */
    boolean replaces(String input) {
        try {
            String path = input.startsWith("file:") ? IRILib.IRIToFilename(input) : input;
            Path read = Path.of(path.equals("-") ? "/dev/stdin" : path);
            return !isStandard()
                    && Files.isRegularFile(target())
                    && (Files.isSameFile(target(), read)
                            || target().toRealPath().startsWith(read.toRealPath()));
        } catch (IOException | IllegalArgumentException notAFile) {
            return false;
        }
    }

    void write(Console console, Content plain) {
        Content content = name().endsWith(".gz") ? zipped(plain) : plain;
        if (isStandard()) {
            console.write(content);
            return;
        }
        Path target = target();
        try {
            if (!Files.exists(target)) {
                replace(target.toAbsolutePath(), content);
            } else if (Files.isRegularFile(target)) {
                replace(target.toRealPath(), content);
            } else {
                try (OutputStream device = Files.newOutputStream(target)) {
                    CheckedStream.drain(device, content);
                }
            }
        } catch (IOException failure) {
            throw cannotWrite(target, CheckedStream.reason(failure), KEPT);
        }
    }

    private static Content zipped(Content content) {
        return stream -> {
            try (OutputStream zip = new GZIPOutputStream(stream, CheckedStream.BUFFER)) {
                CheckedStream.drain(zip, content);
            }
        };
    }

    private boolean isStandard() {
        // Where standard output is a file, its name under /dev leads to that file, which is not ours to replace.
        return List.of("-", "/dev/stdout", "/dev/fd/1").contains(target().toString());
    }

    private Path target() {
        return file == null ? Path.of("-") : file;
    }

    private static void replace(Path target, Content content) throws IOException {
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        Path draft = target.resolveSibling(".rif-" + Long.toHexString(System.nanoTime()) + ".tmp");
        draft.toFile().deleteOnExit();
        try {
            try (OutputStream stream = Files.newOutputStream(draft, CREATE_NEW)) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                CheckedStream.drain(stream, content);
            }
            Files.move(draft, target, ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static RifException cannotWrite(Path target, String reason, String hint) {
        return new RifException(CommandCode.CANNOT_WRITE.at(Span.whole(Source.named(target.toString())), reason, hint));
    }
}
