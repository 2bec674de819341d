package org.rifjena.infgraph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.EngineCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.imports.Directives;
import org.rifjena.reasoning.Materialisation;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Statistics;
import org.rifjena.reasoning.TripleSource;
import org.slf4j.LoggerFactory;

/** The closure of a graph that changes. It is computed when first asked for, and then follows the changes. */
final class LiveClosure implements AutoCloseable {
    private final Rulebase rulebase;
    private final Graph data;
    private final GraphWatch watch;

    /** Null while the conclusions are unknown or being changed. */
    private volatile @Nullable Materialisation closure;

    /** Why there is no closure. It stands until the data changes. */
    private @Nullable RifException failure;

    /**
     * The triples that the closure was given. The engine counts assertions, and this tells a real change from a write
     * that changed nothing. It stays a list, which is cheaper, until the first change.
     */
    private Collection<Triple> given = List.of();

    LiveClosure(Rulebase rulebase, Graph data) {
        this.rulebase = rulebase;
        this.data = data;
        this.watch = new GraphWatch(data);
    }

    Graph data() {
        return data;
    }

    boolean isCurrent() {
        return !watch.hasNews() && closure != null;
    }

    /** @throws RifException if reasoning over the data as it is fails, or has failed */
    Materialisation current() {
        // The closure is withdrawn before the news are taken, so one that is there before and after is of this version.
        Materialisation known = closure;
        return known != null && !watch.hasNews() && known.equals(closure) ? known : refresh();
    }

    /** As {@link #current}, but empty if that throws. */
    Optional<Materialisation> attempt() {
        try {
            return Optional.of(current());
        } catch (RifException keptForTheNextRead) {
            return Optional.empty();
        }
    }

    private synchronized Materialisation refresh() {
        Materialisation old = closure;
        if (!watch.hasNews()) {
            if (old != null) {
                return old;
            } else if (failure != null) {
                throw new RifException(failure.kind(), failure.diagnostics(), failure.getCause());
            }
        }
        closure = null;
        failure = null;
        Set<Triple> touched = watch.take();
        try {
            Materialisation next = old == null ? compute() : follow(old, touched);
            closure = next;
            if (rulebase.settings().stats() && !next.equals(old)) {
                LoggerFactory.getLogger("org.rifjena").info("Work so far:\n{}", Statistics.table(next.statistics()));
            }
            return next;
        } catch (RifException thrown) {
            given = List.of();
            // An interrupt stopped one caller, and says nothing about the next.
            boolean cancelled = thrown.diagnostics().stream().anyMatch(it -> it.code() == EngineCode.CANCELLED);
            failure = cancelled ? null : thrown;
            throw thrown;
        }
    }

    private Materialisation compute() {
        return Materialisation.following(rulebase, this::give, data);
    }

    private void give(Consumer<Triple> receiver) {
        Collection<Triple> triples = watch.mayRepeat() ? new LinkedHashSet<>() : new ArrayList<>();
        given = triples;
        TripleSource.of(data).send(triple -> {
            if (triples.add(triple)) {
                receiver.accept(triple);
            }
        });
    }

    /** @param touched the triples that may have changed, or null if any may have */
    private Materialisation follow(Materialisation old, @Nullable Set<Triple> touched) {
        if (given instanceof List) {
            given = new LinkedHashSet<>(given);
        }
        List<Triple> added = new ArrayList<>();
        List<Triple> removed = new ArrayList<>();
        if (touched == null) {
            Set<Triple> now = new LinkedHashSet<>();
            TripleSource.of(data).send(now::add);
            now.stream().filter(triple -> !given.contains(triple)).forEach(added::add);
            given.stream().filter(triple -> !now.contains(triple)).forEach(removed::add);
            given = now;
        } else {
            for (Triple triple : touched) {
                boolean held = holds(triple);
                if (held ? given.add(triple) : given.remove(triple)) {
                    (held ? added : removed).add(triple);
                }
            }
        }
        if (steers(added) || steers(removed)) {
            return compute();
        }
        return added.isEmpty() && removed.isEmpty() ? old : old.after(added, removed);
    }

    private static boolean steers(List<Triple> changes) {
        for (Triple triple : changes) {
            if (Directives.concerns(triple)) {
                return true;
            }
        }
        return false;
    }

    /** Whether the data has just this triple: the graph behind a default model matches literals by value. */
    private boolean holds(Triple triple) {
        return data.find(triple).toList().contains(triple);
    }

    @Override
    public synchronized void close() {
        watch.close();
    }
}
