package org.rifjena.fuseki;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.jena.atlas.iterator.Iter;
import org.jspecify.annotations.Nullable;
import org.rifjena.DatasetChange;
import org.rifjena.RifDataset;

/**
 * The latest commits of a dataset, as lines of RDF Patch. It listens only from the first request for a token, and until
 * it has had to drop all that any token could ask for. Readers copy what they need, so no writer waits for one.
 */
final class ChangeFeed {
    /** What a line or a commit takes beside its text. */
    private static final int OVERHEAD = 64;

    private final RifDataset dataset;
    private final long capacity;
    private final String epoch = UUID.randomUUID() + ".";
    private final Deque<Commit> history = new ArrayDeque<>();
    private final Object starting = new Object();
    private @Nullable Consumer<DatasetChange> listener;
    private long bytes;
    private long version;

    /** The history holds every commit after this one. */
    private long oldest;

    /** The latest version that a reader has been given. */
    private long issued;

    /** A commit that replaced the rules is followed by one without lines, which ends every wait. */
    private record Commit(long version, List<PatchLine> lines, long bytes) {}

    /** The lines of each commit that has any for a reader, and the token to go on with. */
    record Batch(List<List<PatchLine>> commits, String token) {}

    /** @param capacity the bytes that the history may take */
    ChangeFeed(RifDataset dataset, long capacity) {
        this.dataset = dataset;
        this.capacity = capacity;
    }

    /** The token of the latest commit. If the feed is not yet listening, this waits for the present writer. */
    String token() {
        synchronized (starting) {
            Consumer<DatasetChange> fresh = this::record;
            synchronized (this) {
                if (listener != null) {
                    return issue(version);
                }
                listener = fresh;
                issued = Long.MAX_VALUE;
            }
            dataset.addListener(fresh, capacity / OVERHEAD, this::dropAll);
            synchronized (this) {
                issued = version;
                return issue(version);
            }
        }
    }

    /** A commit that cannot be kept, as when the heap is full, must not leave a gap. */
    private void record(DatasetChange change) {
        try {
            append(PatchLine.of(change));
        } catch (RuntimeException | VirtualMachineError e) {
            dropAll();
        }
    }

    private String issue(long given) {
        issued = Math.max(issued, given);
        return epoch + given;
    }

    synchronized void noteNewRules() {
        if (listener != null) {
            append(List.of());
        }
    }

    private synchronized void append(List<PatchLine> lines) {
        long size = OVERHEAD
                + lines.stream().mapToLong(line -> OVERHEAD + line.length()).sum();
        history.add(new Commit(++version, lines, size));
        bytes += size;
        dropBeyond(capacity);
    }

    private synchronized void dropAll() {
        version++;
        dropBeyond(0);
    }

    private void dropBeyond(long most) {
        while (bytes > most) {
            bytes -= history.remove().bytes();
        }
        oldest = version - history.size();
        if (issued < oldest && listener != null) {
            dataset.removeListener(listener);
            listener = null;
            history.clear();
            bytes = 0;
            oldest = ++version;
        }
        notifyAll();
    }

    /** Whether all that has happened since a token can be told. */
    synchronized boolean knows(String token) {
        long given = versionOf(token);
        return listener != null && given >= oldest && given <= version;
    }

    private long versionOf(String token) {
        return token.startsWith(epoch) ? NumberUtils.toLong(token.substring(epoch.length()), -1) : -1;
    }

    /** What has happened since a token, once there is something or the time is up. It is empty if that is not known. */
    Optional<Batch> since(String token, Predicate<PatchLine> wanted, Duration wait) throws InterruptedException {
        long deadline = System.nanoTime() + wait.toNanos();
        String seen = token;
        while (true) {
            List<Commit> news = new ArrayList<>();
            synchronized (this) {
                while (versionOf(seen) == version && deadline - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
                }
                if (!knows(seen)) {
                    return Optional.empty();
                }
                Iter.limit(history.descendingIterator(), version - versionOf(seen))
                        .forEachRemaining(news::add);
                seen = issue(version);
            }
            Collections.reverse(news);
            List<List<PatchLine>> commits = news.stream()
                    .map(commit -> commit.lines().stream().filter(wanted).toList())
                    .filter(lines -> !lines.isEmpty())
                    .toList();
            if (!commits.isEmpty()
                    || news.stream().anyMatch(commit -> commit.lines().isEmpty())
                    || deadline - System.nanoTime() <= 0) {
                return Optional.of(new Batch(commits, seen));
            }
        }
    }
}
