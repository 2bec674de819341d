package org.rifjena.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.rifjena.testing.Shared;

/** What only a process of its own can show. */
class ProcessTest extends Folder {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Run start(Map<String, String> environment, Object... command) throws IOException, InterruptedException {
        Path out = folder.resolve("stdout");
        Path err = folder.resolve("stderr");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Test
    void aRunawayRuleStopsBeforeTheHeapIsGone() throws IOException, InterruptedException {
        Map<String, String> classPath = Map.of("CLASSPATH", System.getProperty("java.class.path"));
        start(classPath, JAVA, "-Xmx256m", "-XX:+UseSerialGC", Main.class.getName(), "run", rules(RUNAWAY))
                .fails(3, "rules.rifps:3:1: error[MEMORY_LIMIT]");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theOutputDoesNotReplaceStandardInput() throws IOException, InterruptedException {
        Map<String, String> classPath = Map.of("CLASSPATH", System.getProperty("java.class.path"));
        Path data = file("d.ttl", "<urn:a> <urn:p> <urn:b> .");
        String command = "\"$0\" \"$1\" run --profile rdfs --data - -o d.ttl < d.ttl";
        start(classPath, "sh", "-c", command, JAVA, Main.class.getName()).fails(2, "OUTPUT_IS_INPUT");
        assertThat(data).hasContent("<urn:a> <urn:p> <urn:b> .");
    }

    /** Maven and Java are stand-ins here, which say how they were called. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theScriptBuildsWhenStaleAndRunsThroughALink() throws IOException, InterruptedException {
        Path checkout = folder.resolve("a checkout");
        Path source = Files.createDirectories(checkout.resolve("cli/src/main")).resolve("Source.java");
        Files.createDirectories(checkout.resolve("bin"));
        Files.createDirectories(folder.resolve("tools/bin"));
        program("a checkout/bin/rif", Files.readString(Shared.project("bin/rif")));
        program("tools/bin/mvn", "#!/bin/sh\necho compiling; mkdir -p cli/target; touch cli/target/rif.jar");
        program("tools/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$@\"; exit 4");
        Path link = Files.createSymbolicLink(folder.resolve("rif"), Path.of("a checkout/bin/rif"));
        Map<String, String> environment = Map.of(
                "JAVA_HOME",
                folder.resolve("tools").toString(),
                "PATH",
                folder.resolve("tools/bin") + File.pathSeparator + System.getenv("PATH"),
                "JAVA_OPTS",
                "-Xmx64m -XX:+UseG1GC");

        Run first = start(environment, link, "run", "my rules.rifps").exits(4);
        assertThat(first.err()).contains("compiling");
        assertThat(first.lines())
                .doesNotContain("compiling", "-XX:+UseSerialGC")
                .endsWith(
                        "-Xmx64m",
                        "-XX:+UseG1GC",
                        "-jar",
                        checkout.toRealPath() + "/cli/target/rif.jar",
                        "run",
                        "my rules.rifps");
        assertThat(start(environment, link).err()).isEmpty();

        Files.setLastModifiedTime(
                Files.createFile(source), FileTime.from(Instant.now().plusSeconds(60)));
        assertThat(start(environment, link).err()).contains("compiling");

        Path jar = Files.writeString(checkout.resolve("cli/target/rif.jar"), "the last good build");
        program("tools/bin/mvn", "#!/bin/sh\necho half >cli/target/rif.jar; exit 1");
        assertThat(start(environment, link).exits(2).err()).contains("the build failed");
        assertThat(jar).hasContent("the last good build");

        Files.delete(folder.resolve("tools/bin/mvn"));
        String tools = folder.resolve("tools/bin").toString();
        start(
                        Map.of(),
                        "sh",
                        "-c",
                        "for t in bash dirname readlink find rm mv; do ln -s $(command -v $t) \"$0\"; done",
                        tools)
                .exits(0);
        assertThat(start(Map.of("PATH", tools, "JAVA_HOME", ""), link).exits(4).err())
                .contains("Maven was not found");
        assertThat(jar).hasContent("the last good build");
    }

    private void program(String name, String text) {
        assertThat(file(name, text).toFile().setExecutable(true)).isTrue();
    }
}
