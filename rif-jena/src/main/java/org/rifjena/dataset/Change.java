package org.rifjena.dataset;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.JenaTransactionException;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rifjena.dataset.DatasetState.Rules;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Budget;
import org.rifjena.engine.Engine;
import org.rifjena.engine.Transaction;
import org.rifjena.imports.Directives;
import org.rifjena.reasoning.Loading;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.reasoning.Settings;
import org.rifjena.reasoning.TripleSource;
import org.rifjena.survey.Survey;
import org.rifjena.view.Feed;
import org.rifjena.view.GraphChoice;

/**
 * One writer's work: it edits the base, tells the engines what the base really did, and infers when it is read. After
 * any failure it can only be closed.
 */
final class Change implements AutoCloseable {
    /** How long a recursion may make new terms if no limit is set. With the undoing, a refusal takes under a minute. */
    private static final Duration PATIENCE = Duration.ofSeconds(40);

    private final DatasetState before;
    private final Work progress;
    private final @Nullable Recording recording;
    private final StoredGraphs stored;
    private final DatasetGraph base;
    private final Map<Node, Open> open = new LinkedHashMap<>();

    /** The partitions that have changed since {@link #state} was made, or that are yet to be made. */
    private final Set<Node> outdated = new LinkedHashSet<>();

    private DatasetState state;
    private @Nullable Rulebase reload;
    private boolean isStart;
    private boolean afresh;
    private boolean hasWritten;
    private @Nullable Throwable failure;

    /** The transaction of one partition's engine. */
    private record Open(Engine engine, Transaction transaction, Feed feed, boolean isNew) {}

    /** @param recording gets what is written, if anyone wants the delta */
    Change(DatasetState before, Work progress, @Nullable Recording recording) {
        this.progress = progress;
        this.recording = recording;
        this.before = before;
        this.state = before;
        this.stored = before.stored();
        this.base = stored.base();
    }

    /** Draws the conclusions of a base as it is, or reads them. */
    static DatasetState start(DatasetState empty, Optional<Checkpoint> checkpoint, Consumer<Diagnostic> warnings) {
        try (Change change = new Change(empty, new Work(), null)) {
            change.isStart = true;
            change.load(empty.givenRules());
            checkpoint.ifPresent(it -> it.read(change.state.rulebase(), warnings)
                    .forEach((name, engine) -> change.open.put(name, change.begin(engine))));
            change.review().forEach(warnings);
            return change.commit();
        }
    }

    void add(Quad quad) {
        write(() -> {
            if (!isFollowed(quad)) {
                base.add(quad);
            } else if (!base.contains(quad)) {
                base.add(quad);
                // TDB2 rewrites some literals, and the engine must get what a restart would read.
                tellAll(quad, true);
            }
        });
    }

    void delete(Quad quad) {
        write(() -> {
            if (quad.isConcrete() && isFollowed(quad)) {
                tellAll(quad, false);
            }
            base.delete(quad);
        });
    }

    void deleteAny(Node graph, Node subject, Node predicate, Node object) {
        Quad pattern = Quad.create(graph, Triple.createMatch(subject, predicate, object));
        write(() -> {
            tellAll(pattern, false);
            if (graph.isConcrete()
                    && !pattern.isDefaultGraph()
                    && pattern.asTriple().equals(Triple.ANY)) {
                base.removeGraph(graph);
            } else {
                base.deleteAny(graph, subject, predicate, object);
            }
            // TDB2 5.6 leaves behind decimals such as 1.50, which it reads back in another spelling.
            tellAll(pattern, true);
        });
    }

    private void write(Runnable edit) {
        attempt(() -> {
            if (stored.infers()) {
                startAfresh();
                if (recording != null && !hasWritten) {
                    recording.noteAll(true);
                }
            }
            hasWritten = true;
            edit.run();
        });
    }

    private boolean isFollowed(Quad quad) {
        return !stored.infers() && (recording != null || matters(quad));
    }

    private void tellAll(Quad pattern, boolean isAdded) {
        Iter.filter(base.find(pattern), this::isFollowed).forEachRemaining(found -> {
            if (recording != null) {
                recording.note(found, isAdded);
            }
            if (matters(found)) {
                tell(found, isAdded);
            }
        });
    }

    private void startAfresh() {
        if (state.isReasoning()) {
            afresh = true;
            reload = reload == null ? state.givenRules() : reload;
        }
    }

    /** A compaction makes one triple of those that {@link StoredGraphs#mayRepeat}, which the engines count apart. */
    void recountIfCompacted() {
        if (!afresh && !stored.storage().equals(state.rules().storage())) {
            startAfresh();
        }
    }

    void replace(Rulebase rules) {
        reload = rules;
    }

    /** Taken apart, a graph has conclusions as soon as it has any triple. */
    private boolean matters(Quad quad) {
        return state.isReasoning()
                && (stored.isApart()
                        || steersLoading(quad)
                        || state.rulebase().view().graphReads().takes(quad)
                        || (stored.choice().includes(quad.getGraph())
                                && state.rulebase().view().takes(quad.asTriple())));
    }

    private boolean steersLoading(Quad quad) {
        return state.rules().consulted().contains(quad.getGraph())
                || (stored.choice().includes(quad.getGraph()) && Directives.concerns(quad.asTriple()));
    }

    private void tell(Quad quad, boolean isAdded) {
        if (!isAdded && stored.mayRepeat(quad.getObject())) {
            recountIfCompacted();
        }
        if (reload == null && steersLoading(quad)) {
            reload = state.givenRules();
        }
        Node graph = GraphChoice.name(quad.getGraph());
        if (stored.isApart()) {
            outdated.add(graph);
        }
        Set<Node> seeing = stored.choice().includes(graph)
                ? state.partitions().keySet()
                : stored.isApart() ? Set.of(graph) : Set.of();
        feeds(seeing).forEach(feed -> {
            if (isAdded) {
                feed.add(quad.asTriple());
            } else {
                feed.remove(quad.asTriple());
            }
        });
        if (state.rulebase().view().graphReads().takes(quad)) {
            feeds(state.partitions().keySet()).forEach(feed -> {
                if (isAdded) {
                    feed.addNamed(quad);
                } else {
                    feed.removeNamed(quad);
                }
            });
        }
    }

    /** The feeds of those of some partitions that exist, which are about to change. */
    private List<Feed> feeds(Set<Node> names) {
        List<Feed> feeds = new ArrayList<>();
        for (Node name : names) {
            GraphPartition partition = state.partitions().get(name);
            if (partition != null) {
                feeds.add(open.computeIfAbsent(name, key -> begin(partition.engine()))
                        .feed());
                outdated.add(name);
            }
        }
        return feeds;
    }

    private Open begin(Engine engine) {
        Transaction transaction = engine.begin();
        return new Open(engine, transaction, state.rulebase().view().feed(transaction), false);
    }

    /** The state with all changes so far. */
    DatasetState state() {
        progress.check();
        if (failure != null || reload != null || !outdated.isEmpty()) {
            attempt(this::catchUp);
        }
        return state;
    }

    private void catchUp() {
        if (reload != null) {
            load(reload);
            reload = null;
        }
        Rulebase rules = state.rulebase();
        Budget budget = progress.watch(newBudget(rules));
        Map<Node, GraphPartition> partitions = new LinkedHashMap<>(state.partitions());
        for (Node name : outdated) {
            if (stored.isPartition(name)) {
                Open work = open.containsKey(name) ? open.get(name) : start(name);
                work.transaction().infer(budget);
                partitions.put(
                        name,
                        new GraphPartition(
                                work.engine(),
                                rules.view().conclusions(work.transaction().view())));
            } else {
                partitions.remove(name);
                Open unused = open.remove(name);
                if (unused != null) {
                    unused.transaction().close();
                }
            }
        }
        outdated.clear();
        state = state.with(state.rules(), partitions);
    }

    /** The start has no writers to hold up, and must not refuse what commits have built step by step. */
    private Budget newBudget(Rulebase rules) {
        Settings settings = rules.settings();
        boolean isUnlimited = settings.timeout() == null && settings.maxFacts() == Long.MAX_VALUE;
        return isUnlimited && !isStart
                ? Budget.forGrowth(PATIENCE, rules.translation().program())
                : settings.newBudget();
    }

    /** Starts all partitions afresh, unless the rules turn out to be the same. */
    private void load(Rulebase given) {
        Set<Node> consulted = new HashSet<>();
        Rulebase extended = state.imports().extend(given, stored, consulted);

        boolean same = !afresh && state.isReasoning() && extended.equals(state.rulebase());
        afresh = false;
        Optional<Path> storage = same ? state.rules().storage() : stored.storage();
        state = state.with(new Rules(given, extended, consulted, storage), same ? state.partitions() : Map.of());
        if (!same) {
            close();
            outdated.addAll(stored.partitions());
        }
    }

    private Open start(Node name) {
        state.rulebase().requireWellFounded("Fuseki, like any transactional dataset,");
        Loading loading = Loading.of(state.rulebase());
        Open work = new Open(loading.engine(), loading.transaction(), loading.feed(), true);
        open.put(name, work);
        stored.members(name).forEach(graph -> work.feed().addAll(stored.graph(graph)));
        state.rulebase().view().graphReads().send(base, work.feed()::addNamed);
        return work;
    }

    /** Completes the inference, and gives its warnings. At the start, no violation is held against the change. */
    List<Diagnostic> review() {
        Rulebase rules = state().rulebase();
        Set<Diagnostic> violations = new LinkedHashSet<>();
        Set<Diagnostic> warnings = new LinkedHashSet<>();
        if (state.isReasoning() && !(before.isReasoning() && rules.equals(before.rulebase()))) {
            if (stored.infers()) {
                warnings.add(DatasetCode.BASE_INFERS.at(Span.NONE));
            }
            if (isStart && ignoresNamedGraphs(rules)) {
                warnings.add(DatasetCode.NAMED_GRAPHS_UNSEEN.at(Span.NONE));
            }
            warnings.addAll(rules.warnings());
            warnings.addAll(survey(rules));
        }
        open.forEach((name, work) -> {
            violations.addAll(NewViolations.between(before, state, name));
            warnings.addAll(work.transaction().view().warnings());
            if (work.isNew()) {
                warnings.addAll(state.conclusions(name).warnings());
            }
        });
        return NewViolations.judge(List.copyOf(violations), warnings, before.isReasoning(), rules.settings());
    }

    private boolean ignoresNamedGraphs(Rulebase rules) {
        return stored.choice().equals(GraphChoice.DEFAULT)
                && rules.view().graphReads().isEmpty()
                && base.listGraphNodes().hasNext();
    }

    /** Of axioms outside OWL 2 RL and the like. It reads all the data, which other profiles and a checkpoint spare. */
    private List<Diagnostic> survey(Rulebase rules) {
        if (!rules.combination().profile().isOwl()
                || base.isEmpty()
                || open.values().stream().noneMatch(Open::isNew)) {
            return List.of();
        }
        Survey survey = new Survey(rules.combination());
        stored.seen().forEach(graph -> TripleSource.of(stored.graph(graph)).send(survey));
        return survey.warnings();
    }

    /** Follows {@link #review}. It is empty if there is no recording, or one that grew too large. */
    Optional<Delta> delta() {
        if (recording == null) {
            return Optional.empty();
        }
        if (stored.infers() && hasWritten) {
            recording.noteAll(false);
        }
        return recording.between(before, state);
    }

    Work progress() {
        return progress;
    }

    /** What to serve if {@link #commit} fails. */
    DatasetState lost() {
        return state.with(state.rules(), Map.of());
    }

    /** Follows {@link #review}. */
    DatasetState commit() {
        Map<Node, GraphPartition> partitions = new LinkedHashMap<>(state.partitions());
        open.forEach((name, work) -> partitions.put(
                name,
                new GraphPartition(
                        work.engine(),
                        state.rulebase().view().conclusions(work.transaction().commit()))));
        return state.with(state.rules(), partitions);
    }

    private void attempt(Runnable step) {
        if (failure != null) {
            throw failure instanceof RifException known
                    ? new RifException(known.kind(), known.diagnostics(), known.getCause())
                    : new JenaTransactionException("The transaction has failed, and must be aborted", failure);
        }
        try {
            progress.check();
            step.run();
        } catch (RuntimeException | Error e) {
            failure = e;
            throw e;
        }
    }

    @Override
    public void close() {
        open.values().forEach(work -> work.transaction().close());
        open.clear();
    }
}
