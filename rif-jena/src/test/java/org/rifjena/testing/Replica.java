package org.rifjena.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Quad;
import org.rifjena.RifDataset;

/** A copy of a dataset that follows it by its listener alone. Each change has to be a real one. */
public final class Replica {
    private final RifDataset dataset;
    private final Set<Quad> served = new HashSet<>();
    private final Set<Quad> inferred = new HashSet<>();
    private final List<Quad> idle = new ArrayList<>();

    public Replica(RifDataset dataset) {
        this.dataset = dataset;
        dataset.addListener(change -> {
            apply(served, change.removed(), change.added());
            apply(inferred, change.removedConclusions(), change.addedConclusions());
        });
        served.addAll(served());
        inferred.addAll(inferred());
    }

    private void apply(Set<Quad> copy, Set<Quad> removed, Set<Quad> added) {
        added.stream().filter(removed::contains).forEach(idle::add);
        removed.stream().filter(quad -> !copy.remove(quad)).forEach(idle::add);
        added.stream().filter(quad -> !copy.add(quad)).forEach(idle::add);
    }

    /** No transaction may have changes. */
    public void assertCurrent() {
        assertThat(idle).as("told, but no change").isEmpty();
        assertEqual("served", served, served());
        assertEqual("inferred", inferred, inferred());
    }

    private static void assertEqual(String what, Set<Quad> copy, Set<Quad> original) {
        assertThat(original.stream().filter(quad -> !copy.contains(quad)))
                .as(what + ", and not in the copy")
                .isEmpty();
        assertThat(copy.stream().filter(quad -> !original.contains(quad)))
                .as("in the copy, and not " + what)
                .isEmpty();
    }

    private Set<Quad> served() {
        return Iter.toSet(dataset.find());
    }

    private Set<Quad> inferred() {
        Set<Quad> quads = new HashSet<>();
        for (Node graph : Iter.concat(dataset.listGraphNodes(), Iter.of(Quad.defaultGraphIRI))
                .toList()) {
            Node view = NodeFactory.createURI("urn:rif-jena:inferred:" + graph.getURI());
            dataset.getGraph(view).find().forEach(triple -> quads.add(Quad.create(graph, triple)));
        }
        return quads;
    }
}
