package org.rifjena.fuseki;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.rifjena.testing.Http;

/** A request to a test's own server that can stop at any byte. */
record RawRequest(String methodAndPath, String type, String body, boolean chunked) {
    byte[] bytes() {
        String head =
                methodAndPath + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: " + type + "\r\n";
        int length = body.getBytes(UTF_8).length;
        return (chunked
                        ? head + "Transfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n".formatted(length, body)
                        : head + "Content-Length: " + length + "\r\n\r\n" + body)
                .getBytes(UTF_8);
    }

    /** Sends all but the last few bytes, and leaves the connection open. */
    Socket start(Http client, int missing) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), client.port());
        byte[] bytes = bytes();
        socket.getOutputStream().write(bytes, 0, bytes.length - missing);
        return socket;
    }

    /** The same, and then waits for the server to finish with it. Gives the response. */
    String send(Http client, int missing) throws IOException {
        try (Socket socket = start(client, missing)) {
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
