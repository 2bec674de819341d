package org.rifjena.fuseki;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.fuseki.servlets.ActionErrorException;
import org.apache.jena.fuseki.servlets.HttpAction;
import org.apache.jena.web.HttpSC;
import org.rifjena.DatasetWork;
import org.rifjena.RifDataset;

/** The requests that are writing to a dataset or waiting to, for an operator to see and to cancel. Thread-safe. */
final class Writes {
    private static final int LONGEST_LABEL = 200;

    private final RifDataset dataset;
    private final ServiceMetrics metrics;
    private final Set<Write> open = new LinkedHashSet<>();

    @SuppressWarnings("ThreadLocalUsage") // Each dataset has its own requests.
    private final ThreadLocal<Write> ofThread = new ThreadLocal<>();

    private boolean isStopping;

    /**
     * One request.
     *
     * @param id the number under which Fuseki logs it
     * @param label what its client calls it
     * @param cancelled stops ARQ, whose work on the {@code WHERE} of an update the dataset does not see
     */
    record Write(String id, String label, String kind, DatasetWork work, AtomicBoolean cancelled) {
        /** Says false if it has gone too far. */
        boolean cancel() {
            cancelled.set(true);
            return work.cancel();
        }
    }

    Writes(RifDataset dataset, ServiceMetrics metrics) {
        this.dataset = dataset;
        this.metrics = metrics;
    }

    /** Runs a request that writes, and counts how it ends. */
    void perform(HttpAction action, String kind, Consumer<DatasetWork> request) {
        String label =
                StringUtils.left(Objects.requireNonNullElse(action.getRequestHeader("RIF-Work"), ""), LONGEST_LABEL);
        Write write = new Write(Long.toString(action.id), label, kind, dataset.track(), new AtomicBoolean());
        int status = HttpSC.INTERNAL_SERVER_ERROR_500;
        try {
            ofThread.set(write);
            add(write);
            request.accept(write.work());
            status = action.getResponse().getStatus();
        } catch (ActionErrorException e) {
            status = e.getRC();
            throw e;
        } finally {
            ofThread.remove();
            remove(write);
            metrics.count(status, write.work().elapsed());
        }
    }

    /** The one that this thread is performing. */
    Optional<Write> current() {
        return Optional.ofNullable(ofThread.get());
    }

    private synchronized void add(Write write) {
        open.add(write);
        if (isStopping) {
            write.cancel();
        }
    }

    private synchronized void remove(Write write) {
        open.remove(write);
        write.work().close();
        notifyAll();
    }

    /** Oldest first. */
    synchronized List<Write> all() {
        return List.copyOf(open);
    }

    synchronized void refuseMore() {
        isStopping = true;
    }

    /** Says whether they have ended in time. */
    synchronized boolean cancelAll(Duration patience) throws InterruptedException {
        open.forEach(Write::cancel);
        long deadline = System.nanoTime() + patience.toNanos();
        while (!open.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return open.isEmpty();
    }
}
