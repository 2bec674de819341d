package org.rifjena.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rifjena.testing.Http;

/** {@code rif serve} on a free port of loopback, on a thread of this process. */
final class Serving {
    private static final Pattern SERVING = Pattern.compile("Serving http://localhost:(\\d+)/ds");

    private final ByteArrayOutputStream log = new ByteArrayOutputStream();
    private Thread server;

    /** Stops any earlier server, and waits until this one listens. */
    Http start(Object rules, Object data, String... options) throws InterruptedException {
        stop();
        log.reset();
        String[] line = Stream.concat(Stream.of("serve", rules, "--data", data, "--port", "0"), Stream.of(options))
                .map(String::valueOf)
                .toArray(String[]::new);
        server = new Thread(() -> Main.run(line, InputStream.nullInputStream(), OutputStream.nullOutputStream(), log));
        server.start();
        while (true) {
            Matcher serving = SERVING.matcher(log());
            if (serving.find()) {
                return new Http(Integer.parseInt(serving.group(1)));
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
