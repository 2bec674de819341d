package org.rifjena.fuseki;

import java.time.Duration;
import org.rifjena.spi.Internals;

/** Writes a dataset's checkpoint when its server or the process stops. Fuseki closes no dataset at either. */
final class CleanStop {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final ServedDataset dataset;
    private final Thread hook = new Thread(this::atExit, "rif-checkpoint");

    CleanStop(ServedDataset dataset) {
        this.dataset = dataset;
    }

    void arm() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Says false if it was not armed, or if the process is ending and so is running it. */
    boolean disarm() {
        try {
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            return false;
        }
    }

    void afterServer() {
        if (disarm()) {
            write();
        }
    }

    /** The server is still answering, and any further commit would outdate the checkpoint. */
    private void atExit() {
        dataset.writes().refuseMore();
        write();
    }

    private void write() {
        try {
            if (!dataset.writes().cancelAll(PATIENCE)) {
                dataset.log().warning().accept("No checkpoint is written, since a write has not ended");
            } else if (Internals.keepsCheckpoint(dataset.inferred())) {
                dataset.checkpoint();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            dataset.log().warning().accept("No checkpoint is written: " + e.getMessage());
        }
    }
}
