package org.rifjena.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Where the benchmark finds its files. */
final class Places {
    private Places() {}

    static Path project(String relative) {
        return Path.of(System.getProperty("rif.root", ".")).resolve(relative).toAbsolutePath();
    }

    static Path shared(String relative) {
        Path file =
                Path.of(System.getProperty("rif.shared", project("../shared").toString()), relative);
        if (!Files.exists(file)) {
            throw new IllegalStateException(file + " is missing: put the folder of shared data beside the checkout");
        }
        return file;
    }

    /** A file that may be overwritten. */
    static Path scratch(String name) throws IOException {
        return Files.createDirectories(project("test-suite/target/benchmark")).resolve(name);
    }

    static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Places.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
