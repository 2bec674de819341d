package org.rifjena.engine;

import java.util.List;

/**
 * Keeps the well-founded model of one program over a changing set of asserted facts. It has one writer at a time, and any
 * number of readers, which never wait.
 */
public interface Engine {
    /** The last commit. Before the first one there are no facts, not even the program's own. */
    Snapshot snapshot();

    /** Starts a change. The one before it must have ended. */
    Transaction begin();

    /** The work of each source rule so far, the rules that never fired included, costliest first. */
    List<RuleCost> statistics();
}
