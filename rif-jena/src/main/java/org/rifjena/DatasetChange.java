package org.rifjena;

import java.util.Collections;
import java.util.Set;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.dataset.Delta;

/**
 * The net effect of one commit on the graphs of a {@link RifDataset}. The default graph has the name {@link
 * Quad#defaultGraphIRI}. Immutable.
 */
public final class DatasetChange {
    private final Delta delta;

    DatasetChange(Delta delta) {
        this.delta = delta;
    }

    /** What the graphs show now and did not before, whether asserted or concluded. */
    public Set<Quad> added() {
        return Collections.unmodifiableSet(delta.served().added());
    }

    /** What they showed before, and do not now. */
    public Set<Quad> removed() {
        return Collections.unmodifiableSet(delta.served().removed());
    }

    /** What came to the inferred part of a graph, as does a triple that is deleted and still follows. */
    public Set<Quad> addedConclusions() {
        return Collections.unmodifiableSet(delta.inferred().added());
    }

    /** What left the inferred part of a graph, as does a conclusion that is now asserted. */
    public Set<Quad> removedConclusions() {
        return Collections.unmodifiableSet(delta.inferred().removed());
    }

    @Override
    public String toString() {
        return "added " + added() + ", removed " + removed();
    }
}
