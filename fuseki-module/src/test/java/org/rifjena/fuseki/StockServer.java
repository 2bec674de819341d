package org.rifjena.fuseki;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.rifjena.testing.Http;
import org.rifjena.testing.Shared;

/** The stock Fuseki server as a process on loopback, with our jar beside it on the class path. */
final class StockServer implements AutoCloseable {
    private final Path log;
    private final Http client;
    private final Process process;

    /** Starts it on the {@code config.ttl} of a folder. */
    StockServer(Path folder) throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            client = new Http(free.getLocalPort());
        }
        log = Files.createTempFile(folder, "server", ".log");
        ProcessBuilder builder = java(
                        jar("fuseki.server") + File.pathSeparator + jar("fuseki.module"),
                        "org.apache.jena.fuseki.main.cmds.FusekiServerCmd",
                        "--config=config.ttl",
                        "--localhost",
                        "--port=" + client.port())
                .directory(folder.toFile())
                .redirectOutput(log.toFile());
        builder.environment().put("FUSEKI_BASE", folder.resolve("run").toString());
        process = builder.start();
    }

    static String jar(String property) {
        Shared.require(System.getProperty(property) != null, "the jars that mvn verify provides");
        return System.getProperty(property);
    }

    static ProcessBuilder java(String classPath, String... mainAndArguments) {
        String home = System.getProperty("fuseki.java.home", System.getProperty("java.home"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(home, "bin", "java").toString(), "-XX:TieredStopAtLevel=1", "-Xmx512m", "-cp", classPath));
        command.addAll(List.of(mainAndArguments));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    /** Waits until it answers. */
    Http client() throws IOException, InterruptedException {
        while (true) {
            try {
                client.get("/$/ping").is(200);
                return client;
            } catch (UncheckedIOException notYet) {
                assertThat(process.waitFor(100, TimeUnit.MILLISECONDS))
                        .as(log())
                        .isFalse();
            }
        }
    }

    int exitStatus() throws InterruptedException {
        return process.waitFor();
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    /** Ends it as Ctrl-C does. */
    void stop() {
        process.destroy();
        process.onExit().join();
    }

    /** Ends it as {@code kill -9} does. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
