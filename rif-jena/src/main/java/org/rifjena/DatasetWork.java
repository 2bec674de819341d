package org.rifjena;

import java.time.Duration;
import java.util.Optional;
import org.rifjena.dataset.InferredDataset;
import org.rifjena.dataset.Work;
import org.rifjena.engine.Budget;
import org.rifjena.program.Origin;

/** The writes of one thread to a {@link RifDataset}, for any other thread to watch or cancel. */
public final class DatasetWork implements AutoCloseable {
    private final Work work = new Work();
    private final Runnable release;

    DatasetWork(InferredDataset dataset) {
        this.release = dataset.track(work);
    }

    /** The time since {@link RifDataset#track}, waiting for other writers included. */
    public Duration elapsed() {
        return work.elapsed();
    }

    /** The number of derived facts, as the latest inference last counted them. */
    public long derivedFacts() {
        return work.budget().map(Budget::facts).orElse(0L);
    }

    /** The name of the rule that is running or ran last, as a message would give it. */
    public Optional<String> rule() {
        return work.budget().map(Budget::running).map(Origin::describe);
    }

    /**
     * Makes the thread's write, and any further one until {@link #close}, throw a {@code RifException} with the code
     * {@code CANCELLED}. Unlike an interrupt, this does TDB2 no harm.
     *
     * @return false if the latest transaction was already being stored
     */
    public boolean cancel() {
        return work.cancel();
    }

    @Override
    public void close() {
        release.run();
    }
}
