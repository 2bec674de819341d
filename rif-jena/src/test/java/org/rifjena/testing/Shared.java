package org.rifjena.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What tests need from outside the build. Where it is missing a test is skipped, but in CI it fails. */
public final class Shared {
    private Shared() {}

    /** A file or folder of the suites and data that lie beside the checkout. */
    public static Path path(String relative) {
        Path folder = Path.of(System.getProperty("rif.shared", "../../shared"));
        require(Files.isDirectory(folder), "the folder of suites and data, " + folder);
        return folder.resolve(relative).toAbsolutePath().normalize();
    }

    /** A file or folder of the checkout. */
    public static Path project(String relative) {
        return Path.of(System.getProperty("rif.root", ".."))
                .resolve(relative)
                .toAbsolutePath()
                .normalize();
    }

    public static void requireProgram(String name) {
        require(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> new File(folder, name).canExecute()),
                name + " on the PATH");
    }

    public static void require(boolean present, String what) {
        if (System.getenv("CI") != null) {
            assertThat(present).as("CI needs %s", what).isTrue();
        }
        if (!present) {
            System.err.println("Skipped: this test needs " + what);
        }
        assumeTrue(present, () -> "this test needs " + what);
    }
}
