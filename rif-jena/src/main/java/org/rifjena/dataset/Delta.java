package org.rifjena.dataset;

import java.util.LinkedHashSet;
import java.util.Set;
import org.apache.jena.sparql.core.Quad;

/**
 * The net effect of one commit.
 *
 * @param served on the graphs as they are served
 * @param inferred on their inferred parts, under the names of the whole graphs
 */
public record Delta(Quads served, Quads inferred) {
    /** No quad is in both. */
    public record Quads(Set<Quad> added, Set<Quad> removed) {
        Quads() {
            this(new LinkedHashSet<>(), new LinkedHashSet<>());
        }

        void note(Quad quad, boolean was, boolean is) {
            if (was != is) {
                (is ? added : removed).add(quad);
            }
        }

        int size() {
            return added.size() + removed.size();
        }
    }

    public int size() {
        return Math.max(served.size(), inferred.size());
    }
}
