package org.rifjena.infgraph;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphEvents;
import org.apache.jena.graph.GraphListenerBase;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.compose.Dyadic;
import org.apache.jena.graph.compose.Polyadic;
import org.apache.jena.graph.impl.WrappedGraph;
import org.apache.jena.rdfs.GraphRDFS;
import org.apache.jena.reasoner.BaseInfGraph;
import org.apache.jena.reasoner.InfGraph;
import org.apache.jena.sparql.graph.GraphWrapper;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.ReasonerCode;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;

/**
 * Notices writes to a graph, and to the graphs that it is composed of. Jena tells of every attempt to write, whether
 * or not it changed anything, so what is noted is the triples that <em>may</em> have changed. A graph that tells
 * nothing is known by its {@link GraphVersion}, which may differ from thread to thread.
 */
final class GraphWatch implements AutoCloseable {
    /** Beyond this many triples, Jena deletes one graph from another by value, and so perhaps in other spellings. */
    private static final int DELETED_BY_TERM = 1000;

    /** A graph of unknown version is compared in full at each read, which is bearable only up to this many triples. */
    private static final int MOST_COMPARED = 10_000;

    /** Bounds the memory of a model that is written and not read. */
    private static final int MOST_NOTED = 100_000;

    private final Graph graph;
    private final List<Listener> listeners = new ArrayList<>();
    private List<Graph> parts = List.of();
    private Set<Triple> touched = new LinkedHashSet<>();

    /** True at first, which spares noting the triples of a load that precedes the first read. */
    private boolean anything = true;

    private boolean composed;
    /** Whether a write to one triple can change others, as under another reasoner or in a store that respells. */
    private boolean indirect;

    private volatile List<GraphVersion> versioned = List.of();
    private volatile List<@Nullable Object> takenVersions = List.of();
    private volatile boolean written;

    GraphWatch(Graph graph) {
        this.graph = graph;
        listenTo(partsOf(graph));
    }

    /** The graph, and all that it reads from. */
    private static List<Graph> partsOf(Graph whole) {
        List<Graph> parts = new ArrayList<>(List.of(whole));
        for (int i = 0; i < parts.size(); i++) {
            for (Graph part : sourcesOf(parts.get(i))) {
                if (part != null && !parts.contains(part)) {
                    parts.add(part);
                }
            }
        }
        return parts;
    }

    private static List<Graph> sourcesOf(Graph graph) {
        List<Graph> sources = new ArrayList<>();
        if (graph instanceof GraphWrapper wrapper) {
            sources.add(wrapper.get());
        } else if (graph instanceof WrappedGraph wrapper) {
            sources.add(wrapper.getWrapped());
        } else if (graph instanceof Dyadic pair) {
            sources.add(pair.getL());
            sources.add(pair.getR());
        } else if (graph instanceof Polyadic union) {
            sources.add(union.getBaseGraph());
            sources.addAll(union.getSubGraphs());
        } else if (OntapiUnions.isUnion(graph)) {
            sources.addAll(OntapiUnions.parts(graph));
        } else if (graph instanceof InfGraph inferred) {
            sources.add(inferred.getRawGraph());
            if (inferred instanceof BaseInfGraph known) {
                sources.add(known.getSchemaGraph());
            }
        }
        return sources;
    }

    private void listenTo(List<Graph> others) {
        listeners.forEach(Listener::leave);
        listeners.clear();
        parts = others;
        List<GraphVersion> silent = new ArrayList<>();
        for (Graph part : parts) {
            GraphVersion.of(part).ifPresentOrElse(silent::add, () -> listeners.add(new Listener(this, part).join()));
        }
        versioned = silent;
        composed = parts.stream().anyMatch(part -> part instanceof Polyadic || OntapiUnions.isUnion(part));
        indirect = !silent.isEmpty()
                || parts.stream().anyMatch(part -> part instanceof InfGraph || part instanceof GraphRDFS);
    }

    /** Whether anything may have changed since the last {@link #take}. A union gains and loses graphs silently. */
    boolean hasNews() {
        return written || (composed && !parts.equals(partsOf(graph))) || (!versioned.isEmpty() && areNew(versions()));
    }

    /** Whether the graph may give one triple twice, as TDB2 does with 1.5 and 1.50. */
    boolean mayRepeat() {
        return !versioned.isEmpty();
    }

    private List<@Nullable Object> versions() {
        List<@Nullable Object> versions = new ArrayList<>();
        for (GraphVersion version : versioned) {
            versions.add(version.now());
        }
        return versions;
    }

    private boolean areNew(List<@Nullable Object> versions) {
        return versions.contains(null) || !versions.equals(takenVersions);
    }

    private void requireSmall() {
        ExtendedIterator<Triple> triples = graph.find();
        try {
            if (Iter.count(Iter.limit(triples, MOST_COMPARED + 1)) > MOST_COMPARED) {
                throw new RifException(ReasonerCode.UNWATCHABLE_GRAPH.at(Span.NONE, MOST_COMPARED));
            }
        } finally {
            triples.close();
        }
    }

    /**
     * The triples that may have changed, or null if any may have. Starts afresh.
     *
     * @throws RifException if the graph is large, and there is no telling whether it has changed
     */
    synchronized @Nullable Set<Triple> take() {
        List<Graph> now = partsOf(graph);
        if (!now.equals(parts)) {
            listenTo(now);
            anything = true;
        }
        List<@Nullable Object> versions = versions();
        if (versions.contains(null)) {
            requireSmall();
        }
        Set<Triple> taken = anything || areNew(versions) ? null : touched;
        takenVersions = versions;
        touched = new LinkedHashSet<>();
        anything = false;
        written = false;
        return taken;
    }

    private synchronized void note(Triple triple) {
        if (indirect || anything || touched.size() == MOST_NOTED || !triple.isConcrete()) {
            noteAnything();
        } else {
            touched.add(triple);
            written = true;
        }
    }

    private synchronized void noteAnything() {
        anything = true;
        touched = new LinkedHashSet<>();
        written = true;
    }

    @Override
    public void close() {
        listenTo(List.of());
    }

    /** Holds its watch weakly, so that a graph does not keep alive every model that was ever made over it. */
    private static final class Listener extends GraphListenerBase {
        private final WeakReference<GraphWatch> owner;
        private final Graph part;

        Listener(GraphWatch owner, Graph part) {
            this.owner = new WeakReference<>(owner);
            this.part = part;
        }

        Listener join() {
            part.getEventManager().register(this);
            return this;
        }

        void leave() {
            part.getEventManager().unregister(this);
        }

        private void tell(Consumer<GraphWatch> news) {
            Optional.ofNullable(owner.get()).ifPresentOrElse(news, this::leave);
        }

        /** To read a graph other than a plain one, in the middle of a write, might start a reasoner. */
        private void noteAll(Graph source, Graph triples, int most) {
            if (!triples.equals(source) && isPlain(triples) && triples.size() <= most) {
                triples.find().forEach(this::addEvent);
            } else {
                tell(GraphWatch::noteAnything);
            }
        }

        private static boolean isPlain(Graph graph) {
            return graph.getClass().getPackageName().startsWith("org.apache.jena.mem");
        }

        @Override
        protected void addEvent(Triple triple) {
            tell(watch -> watch.note(triple));
        }

        @Override
        protected void deleteEvent(Triple triple) {
            addEvent(triple);
        }

        @Override
        public void notifyAddGraph(Graph source, Graph added) {
            noteAll(source, added, Integer.MAX_VALUE);
        }

        @Override
        public void notifyDeleteGraph(Graph source, Graph removed) {
            noteAll(source, removed, DELETED_BY_TERM);
        }

        /** Jena's in-memory graphs tell of each triple that a pattern removes, but not all do when they are cleared. */
        @Override
        public void notifyEvent(Graph source, Object event) {
            boolean byPattern = event instanceof GraphEvents known && known.getTriple() != null;
            if (GraphEvents.removeAll.equals(event) || (byPattern && !isPlain(source))) {
                tell(GraphWatch::noteAnything);
            }
        }
    }
}
