package org.rifjena.dataset;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.jena.query.ReadWrite;
import org.apache.jena.query.TxnType;
import org.apache.jena.sparql.JenaTransactionException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphBaseFind;
import org.jspecify.annotations.Nullable;
import org.rifjena.dataset.Subscribers.Subscriber;
import org.rifjena.diagnostic.Diagnostic;

/**
 * Ties each transaction of the base to the conclusions of the same commit. A writer stores its data and publishes its
 * conclusions under one lock, and infers before it takes it, so no reader waits for inference. The base keeps writers
 * apart.
 */
public abstract class TransactionalDataset extends DatasetGraphBaseFind {
    private final DatasetGraph base;
    private final Consumer<Diagnostic> warnings;

    /** Fair, or a stream of commits would keep readers out. */
    private final Lock publication = new ReentrantLock(true);

    private volatile DatasetState committed;

    @SuppressWarnings("ThreadLocalUsage") // A thread may be in a transaction on each of several datasets.
    private final ThreadLocal<Session> sessions = new ThreadLocal<>();

    @SuppressWarnings("ThreadLocalUsage")
    private final ThreadLocal<Throwable> failures = new ThreadLocal<>();

    private final Map<Thread, Work> tracked = new ConcurrentHashMap<>();
    private final Subscribers subscribers = new Subscribers();

    /** One thread's transaction: what it began with, and if it writes, its change and those who will be told of it. */
    private record Session(DatasetState start, @Nullable Change change, List<Subscriber> subscribers) {}

    TransactionalDataset(DatasetGraph base, DatasetState start, Consumer<Diagnostic> warnings) {
        this.base = base;
        this.committed = start;
        this.warnings = warnings;
    }

    /** The rules and conclusions that this thread sees, a writer's own changes included. */
    public DatasetState state() {
        Session session = sessions.get();
        if (session == null) {
            return committed;
        }
        Change change = session.change();
        return change == null ? session.start() : noting(change::state);
    }

    /** The change of this thread's transaction, which is promoted if its type allows. */
    Change change() {
        if (session().change() == null && (transactionType() == TxnType.READ || !promote())) {
            throw new JenaTransactionException(
                    transactionType() == TxnType.READ
                            ? "Cannot write in a read transaction"
                            : "Cannot promote the transaction: another writer has committed since it began");
        }
        return Objects.requireNonNull(session().change());
    }

    /** Runs a step, and keeps its failure for {@link #takeFailure}. */
    <T> T noting(Supplier<T> step) {
        try {
            return step.get();
        } catch (RuntimeException | Error e) {
            failures.set(e);
            throw e;
        }
    }

    /** Why this thread's latest transaction failed, once, for callers whose framework hides the exception. */
    public Optional<Throwable> takeFailure() {
        Optional<Throwable> failure = Optional.ofNullable(failures.get());
        failures.remove();
        return failure;
    }

    /** Outside a transaction, it waits for the present writer, whose change is not being recorded. */
    public void subscribe(Subscriber subscriber) {
        subscribers.add(subscriber);
        if (!isInTransaction()) {
            base.begin(TxnType.WRITE);
            base.abort();
            base.end();
        }
    }

    public void unsubscribe(Object key) {
        subscribers.remove(key);
    }

    /** Lets others watch and cancel what this thread writes, until the result is run. */
    public Runnable track(Work work) {
        Thread thread = Thread.currentThread();
        tracked.put(thread, work);
        return () -> tracked.remove(thread, work);
    }

    private Session session() {
        Session session = sessions.get();
        if (session == null) {
            throw new JenaTransactionException("Not in a transaction");
        }
        return session;
    }

    @Override
    public boolean supportsTransactions() {
        return true;
    }

    @Override
    public boolean supportsTransactionAbort() {
        return true;
    }

    @Override
    public void begin(TxnType type) {
        if (isInTransaction()) {
            throw new JenaTransactionException("Already in a transaction");
        }
        failures.remove();
        if (type == TxnType.WRITE) {
            base.begin(type);
            startWriting();
            return;
        }
        // The base may make this wait, as TDB2 does while it compacts, so the lock cannot be held across it.
        for (DatasetState state = settled(); ; base.end()) {
            base.begin(type);
            DatasetState earlier = state;
            state = settled();
            if (state.equals(earlier)) {
                sessions.set(new Session(state, null, List.of()));
                return;
            }
        }
    }

    /** The last commit, once none is under way. Each commit makes another object. */
    private DatasetState settled() {
        publication.lock();
        try {
            return committed;
        } finally {
            publication.unlock();
        }
    }

    @Override
    public boolean promote(Promote mode) {
        if (session().change() != null) {
            return true;
        }
        boolean promoted = base.promote(mode);
        if (promoted) {
            startWriting();
        }
        return promoted;
    }

    /** The base lets a writer in as soon as the last one's data is stored, which is before it has published. */
    private void startWriting() {
        DatasetState state = settled();
        Work work = Objects.requireNonNullElseGet(tracked.get(Thread.currentThread()), Work::new);
        work.begin();
        List<Subscriber> told = subscribers.all();
        Recording recording = told.isEmpty()
                ? null
                : new Recording(
                        state.stored(),
                        told.stream().mapToLong(Subscriber::most).max().orElseThrow());
        sessions.set(new Session(state, new Change(state, work, recording), told));
    }

    @Override
    public void commit() {
        commit(base::commit);
    }

    /**
     * Commits, or else aborts and throws.
     *
     * @param store makes the change durable and ends the base's transaction, once the rules have accepted it
     */
    void commit(Runnable store) {
        Change change = session().change();
        if (change == null) {
            sessions.remove();
            base.commit();
            return;
        }
        List<Subscriber> told = session().subscribers();
        List<Diagnostic> found;
        try {
            found = noting(() -> publish(change, store, told));
        } catch (RuntimeException | Error e) {
            abortAfter(e);
            throw e;
        }
        subscribers.tell();
        found.forEach(warnings);
    }

    private List<Diagnostic> publish(Change change, Runnable store, List<Subscriber> told) {
        List<Diagnostic> found = change.review();
        Optional<Delta> delta = change.delta();
        change.progress().store();
        publication.lock();
        // Closed under the lock, since a base that fails may already have let the next writer in.
        try (change) {
            store.run();
            sessions.remove();
            subscribers.enqueue(told, delta);
            // Should the engines now fail, the old conclusions must not be served with the new data.
            committed = change.lost();
            committed = change.commit();
        } finally {
            publication.unlock();
        }
        return found;
    }

    private void abortAfter(Throwable failure) {
        for (Runnable step : new Runnable[] {this::abort, base::end}) {
            try {
                step.run();
            } catch (RuntimeException e) {
                failure.addSuppressed(e);
            }
        }
    }

    /** Does nothing outside a transaction, as after a commit that failed. */
    @Override
    public void abort() {
        if (leave() != null && base.isInTransaction()) {
            base.abort();
        }
    }

    /** The base complains if a write was neither committed nor aborted. */
    @Override
    public void end() {
        leave();
        base.end();
    }

    private @Nullable Session leave() {
        Session session = sessions.get();
        sessions.remove();
        Change change = session == null ? null : session.change();
        if (change != null) {
            change.close();
        }
        return session;
    }

    @Override
    public @Nullable ReadWrite transactionMode() {
        return isInTransaction() ? base.transactionMode() : null;
    }

    @Override
    public @Nullable TxnType transactionType() {
        return isInTransaction() ? base.transactionType() : null;
    }

    @Override
    public boolean isInTransaction() {
        return sessions.get() != null;
    }
}
