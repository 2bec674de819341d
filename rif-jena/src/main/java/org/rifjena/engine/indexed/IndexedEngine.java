package org.rifjena.engine.indexed;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Distinctions;
import org.rifjena.engine.Engine;
import org.rifjena.engine.ImageReader;
import org.rifjena.engine.ImageWriter;
import org.rifjena.engine.RuleCost;
import org.rifjena.engine.Snapshot;
import org.rifjena.engine.Transaction;
import org.rifjena.engine.indexed.store.FrozenStore;
import org.rifjena.engine.indexed.store.Store;
import org.rifjena.engine.indexed.store.StoreImage;
import org.rifjena.engine.indexed.store.TermArrays;
import org.rifjena.program.Atom;
import org.rifjena.program.Origin;
import org.rifjena.program.Program;
import org.rifjena.program.Relation;
import org.rifjena.value.StatementBatch;

/**
 * The default engine. A transaction changes the closure in place, beside the readers of earlier snapshots. Whatever is
 * hard to do in place has one remedy, a new closure from the asserted facts: splitting a class of equal terms, undoing
 * a large change, and collecting removed rows and unused terms.
 */
public final class IndexedEngine implements Engine {
    private final Strata strata;
    private final int threads;
    private final AtomicBoolean writing = new AtomicBoolean();
    private final AtomicLong inferenceNanos = new AtomicLong();
    private volatile IndexedSnapshot committed = new IndexedSnapshot(new Store().freeze());
    /** Null when the next transaction has to make one. */
    private @Nullable Fixpoint current;

    /** The number of threads that may join at once changes neither the facts nor their order. */
    public IndexedEngine(Program program, int threads) {
        this(RulePlan.of(program), threads);
    }

    private IndexedEngine(RulePlan plan, int threads) {
        this.strata = new Strata(plan);
        this.threads = threads;
    }

    /** Makes any number of engines, and plans their program only once. */
    public static Supplier<Engine> factory(Program program, int threads) {
        RulePlan plan = RulePlan.of(program);
        return () -> new IndexedEngine(plan, threads);
    }

    @Override
    public Snapshot snapshot() {
        return committed;
    }

    @Override
    public Transaction begin() {
        if (!writing.compareAndSet(false, true)) {
            throw new IllegalStateException("another transaction is open");
        }
        return new Change();
    }

    @Override
    public List<RuleCost> statistics() {
        return RuleCost.withRest(strata.tallies().costs(), inferenceNanos.get());
    }

    /** The terms that {@link #save} writes. */
    public static Stream<Node> terms(Snapshot snapshot) {
        TermArrays terms = ((IndexedSnapshot) snapshot).store().terms();
        return IntStream.range(0, terms.count()).mapToObj(terms::node);
    }

    /** Writes a snapshot of any such engine, which may go on working meanwhile. */
    public static void save(Snapshot snapshot, ImageWriter out) throws IOException {
        IndexedSnapshot own = (IndexedSnapshot) snapshot;
        out.writeByte((byte) (own.isResumable() ? 1 : 0));
        StoreImage.write(own.store(), out);
    }

    /**
     * Starts a new engine from what was saved of one with the same program. An inference and a commit have to follow.
     *
     * @param isTrusted false to take only the assertions
     * @return whether the conclusions were taken too, so that the inference has nothing to do
     */
    public boolean restore(ImageReader in, boolean isTrusted) throws IOException {
        boolean resumes = in.readByte() == 1 && isTrusted;
        Store store = StoreImage.read(in);
        if (resumes) {
            current = new Fixpoint(strata, threads, store);
        } else {
            committed = new IndexedSnapshot(store.freeze());
        }
        return resumes;
    }

    /** The size of all tables and indexes, without the terms. No transaction may be open. */
    public long tableBytes() {
        return current == null ? 0 : current.store().bytes();
    }

    /** The open transaction. */
    private final class Change implements Transaction {
        private @Nullable IndexedSnapshot view;
        private boolean isChanged;
        private boolean inferred;
        private boolean complete;
        private boolean ended;

        private Fixpoint closure() {
            if (ended) {
                throw new IllegalStateException("the transaction has ended");
            }
            return current != null ? current : open();
        }

        /** Apart, because the compiler would inline the constructors into each loop that adds triples. */
        private Fixpoint open() {
            strata.beginInference();
            current = new Fixpoint(strata, threads, committed.store(), new Distinctions());
            return current;
        }

        private Assertions changing() {
            view = null;
            inferred = false;
            return closure().assertions();
        }

        @Override
        public void add(Atom fact) {
            isChanged = true;
            try {
                changing().add(fact);
            } catch (OutOfMemoryError e) {
                throw outOfMemory(Budget.unlimited());
            }
        }

        @Override
        public void add(Node subject, Node predicate, Node object) {
            isChanged = true;
            try {
                changing().add(subject, predicate, object);
            } catch (OutOfMemoryError e) {
                throw outOfMemory(Budget.unlimited());
            }
        }

        @Override
        public void addAll(StatementBatch batch) {
            isChanged = true;
            try {
                changing().addAll(batch);
            } catch (OutOfMemoryError e) {
                throw outOfMemory(Budget.unlimited());
            }
        }

        @Override
        public void remove(Atom fact) {
            isChanged = true;
            try {
                changing().remove(fact);
            } catch (OutOfMemoryError e) {
                throw outOfMemory(Budget.unlimited());
            }
        }

        @Override
        public boolean infer(Budget budget, Set<Relation> stopAt) {
            long start = System.nanoTime();
            try {
                changing().flush();
                if (isChanged) {
                    isChanged = false;
                    strata.beginInference();
                    boolean wornOut = closure().store().isWornOut();
                    if (!closure().delete(budget) || wornOut) {
                        startAfresh(new Distinctions());
                    }
                }
                complete = derive(budget, stopAt);
                inferred = true;
                return complete;
            } catch (OutOfMemoryError e) {
                throw outOfMemory(budget);
            } finally {
                inferenceNanos.addAndGet(System.nanoTime() - start);
            }
        }

        private boolean derive(Budget budget, Set<Relation> stopAt) {
            while (true) {
                Fixpoint.Outcome outcome = closure().derive(budget, stopAt);
                Distinctions next = outcome == Fixpoint.Outcome.AFRESH
                        ? new Distinctions()
                        : closure().revised();
                if (next == null) {
                    return outcome == Fixpoint.Outcome.COMPLETE;
                }
                startAfresh(next);
            }
        }

        private void startAfresh(Distinctions distinctions) {
            FrozenStore asserted = closure().store().freeze();
            current = null;
            current = new Fixpoint(strata, threads, asserted, distinctions);
        }

        /** The store may be torn, and letting go of it makes room for the message. */
        private RuntimeException outOfMemory(Budget budget) {
            Origin running = current == null ? null : current.running();
            current = null;
            close();
            return budget.outOfMemory(running);
        }

        @Override
        public IndexedSnapshot view() {
            if (!inferred) {
                throw new IllegalStateException("there are changes that nothing has been inferred from");
            }
            if (view == null) {
                view = closure().freeze();
            }
            return view;
        }

        @Override
        public Snapshot commit() {
            IndexedSnapshot snapshot = view();
            if (!complete) {
                throw new IllegalStateException("the inference was stopped early");
            }
            closure().commit();
            committed = snapshot;
            end();
            return snapshot;
        }

        @Override
        public void close() {
            if (!ended) {
                Fixpoint closure = current;
                current = null;
                try {
                    current = closure != null && closure.rollBack() ? closure : null;
                } finally {
                    end();
                }
            }
        }

        private void end() {
            ended = true;
            writing.set(false);
        }
    }
}
