package org.rifjena;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Triple;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.reasoning.ListedFacts;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.view.RifText;

/**
 * The conclusions that a {@link BatchJob} drew, as far as {@code only} and {@code conclusions} ask to have them listed.
 * Its iterators read the engine's tables in place, so a result of any size can be written without a copy.
 */
public final class Inference {
    private final Materialisation model;
    private final TripleSource data;
    private final Consumer<List<Diagnostic>> warnings;

    Inference(Materialisation model, TripleSource data, Consumer<List<Diagnostic>> warnings) {
        this.model = model;
        this.data = data;
        this.warnings = warnings;
    }

    /** The triples that follow and were not asserted, each once. */
    public Iterator<Triple> triples() {
        return model.listed(Triple.ANY);
    }

    /** The triples of the data and of the imported graphs, each once. It reads the data again, unless that is held. */
    public Iterator<Triple> asserted() {
        Set<Triple> triples = new LinkedHashSet<>();
        data.send(triples::add);
        TripleSource.of(model.rulebase().imported()).send(triples::add);
        return triples.iterator();
    }

    /**
     * The conclusions as facts in the presentation syntax, which unlike RDF holds atoms, function terms and every
     * frame. The batch's listener is warned of the rules whose facts cannot be listed.
     *
     * @param withAsserted whether the {@link #asserted} triples come first
     */
    public Iterator<String> facts(Map<String, String> prefixes, boolean withAsserted) {
        warnings.accept(model.rulebase().translation().onDemand());
        Iterator<Triple> first = withAsserted ? asserted() : Collections.emptyIterator();
        return Iter.map(ListedFacts.of(model, first), new RifText(prefixes)::fact);
    }
}
