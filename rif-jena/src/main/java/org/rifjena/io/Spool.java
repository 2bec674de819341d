package org.rifjena.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;

/** Makes a stream that can be read only once, such as a pipe, readable again. A long one goes to a temporary file. */
final class Spool {
    private static final int KEPT_IN_MEMORY = 16 << 20;

    private final IOSupplier<InputStream> source;
    private @Nullable IOSupplier<InputStream> copy;

    Spool(IOSupplier<InputStream> source) {
        this.source = source;
    }

    synchronized InputStream open() throws IOException {
        if (copy == null) {
            // Should the copy fail, what is left of the stream must not pass for the whole.
            copy = () -> {
                throw new IOException("an earlier attempt to read it failed");
            };
            try (InputStream in = source.get()) {
                copy = keep(in);
            }
        }
        return copy.get();
    }

    private static IOSupplier<InputStream> keep(InputStream in) throws IOException {
        byte[] head = in.readNBytes(KEPT_IN_MEMORY);
        if (head.length < KEPT_IN_MEMORY) {
            return () -> new ByteArrayInputStream(head);
        }
        Path file = Files.createTempFile("rif-jena-", ".data");
        file.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(head);
            in.transferTo(out);
        }
        return () -> Files.newInputStream(file);
    }
}
