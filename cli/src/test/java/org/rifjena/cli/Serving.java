package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rifjena.testing.Http;

/** {@code rif serve} on a free port of loopback, on a thread of this process. */
final class Serving {
    private static final Pattern SERVING = Pattern.compile("Serving http://localhost:(\\d+)/ds");

    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private Thread server;
    private List<String> arguments;
    private int port;

    /** Stops any earlier server, and waits until this one listens. */
    Http start(Object rules, Object data, String... options) throws InterruptedException {
        arguments = Stream.concat(Stream.of("serve", rules, "--data", data), Stream.of(options))
                .map(String::valueOf)
                .toList();
        port = 0;
        return restart();
    }

    /** The same, with the last arguments and on the last port. */
    Http restart() throws InterruptedException {
        stop();
        log.reset();
        String[] line =
                Stream.concat(arguments.stream(), Stream.of("--port=" + port)).toArray(String[]::new);
        server = new Thread(() -> Main.run(line, InputStream.nullInputStream(), OutputStream.nullOutputStream(), log));
        server.start();
        while (true) {
            Matcher serving = SERVING.matcher(log());
            if (serving.find()) {
                port = Integer.parseInt(serving.group(1));
                return new Http(port);
            }
            assertThat(server.isAlive()).as(this::log).isTrue();
            server.join(20);
        }
    }

    String log() {
        return log.toString(UTF_8);
    }

    void stop() throws InterruptedException {
        if (server != null) {
            server.interrupt();
            server.join();
        }
    }
}
