package org.rifjena.reasoning;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Quad;
import org.jspecify.annotations.Nullable;
import org.rifjena.data.DataReader;
import org.rifjena.data.DataSink;
import org.rifjena.diagnostic.CommandCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Source;
import org.rifjena.diagnostic.Span;
import org.rifjena.imports.Directives;
import org.rifjena.io.Location;
import org.rifjena.value.StatementBatch;
import org.rifjena.view.GraphChoice;
import org.rifjena.view.GraphReads;

/** Files of data, which are parsed on one thread while their triples are used on another. */
public final class DataFiles implements TripleSource {
    private final List<Location> files;
    private final Settings settings;
    private final Map<String, String> declared;
    private final GraphChoice choice;

    private final Consumer<List<Diagnostic>> warnings;
    private final Map<String, String> prefixes = new LinkedHashMap<>();
    private final Set<Node> graphNames = new HashSet<>(Set.of(Quad.defaultGraphIRI));
    private Directives directives = new Directives();
    private @Nullable Rulebase steered;
    private long count;

    /** A later pass would find the same warnings. */
    private int warnedFiles;

    /** @param declared the prefixes of the rules, which the namespace of a table may use */
    public DataFiles(
            List<Location> files,
            Settings settings,
            Map<String, String> declared,
            Consumer<List<Diagnostic>> warnings) {
        this.warnings = warnings;
        this.files = files;
        this.declared = declared;
        this.settings = settings;
        this.choice = settings.graphs();
    }

    /** The prefixes of what has been read. */
    public Map<String, String> prefixes() {
        return prefixes;
    }

    /** How many statements the latest pass has sent. Another thread may see an earlier number. */
    public long count() {
        return count;
    }

    /** Sends the triples of the chosen graphs. */
    @Override
    public void send(Consumer<Triple> receiver) {
        transfer(batch -> {
            batch.retain(batch.inGraphs(choice::includes));
            count += batch.size();
            batch.sendTo(receiver);
        });
    }

    @Override
    public void sendNamed(GraphReads wanted, Consumer<Quad> receiver) {
        if (graphNames.size() > 1) {
            sendQuads(receiver);
        }
    }

    /** Sends the statements of all graphs. */
    public void sendQuads(Consumer<Quad> receiver) {
        transfer(batch -> {
            count += batch.size();
            for (int statement = 0; statement < batch.size(); statement++) {
                receiver.accept(Quad.create(batch.graph(statement), batch.triple(statement)));
            }
        });
    }

    @Override
    public Rulebase steer(Rulebase rules, Consumer<Triple> receiver) {
        send(receiver);
        return steer(rules);
    }

    /** The rules, which must be the same each time, with what the data brings in. The data must have been sent. */
    public Rulebase steer(Rulebase rules) {
        if (steered == null) {
            steered = rules.with(directives, settings.locator().graphs(this::namedGraph));
        }
        return steered;
    }

    /** A named graph may hold the rules, or the ontology, that the data names. */
    private Optional<Graph> namedGraph(String iri) {
        Node name = NodeFactory.createURI(iri);
        if (!graphNames.contains(name)) {
            return Optional.empty();
        }
        Graph graph = GraphMemFactory.createDefaultGraph();
        sendQuads(quad -> {
            if (quad.getGraph().equals(name)) {
                graph.add(quad.asTriple());
            }
        });
        return Optional.of(graph);
    }

    private void transfer(Consumer<StatementBatch> receiver) {
        count = 0;
        Handover.run(this::read, receiver);
        warnings.accept(choice.graphs().stream()
                .filter(graph -> !graphNames.contains(graph))
                .map(graph -> CommandCode.NO_SUCH_GRAPH.at(Span.NONE, graph))
                .toList());
    }

    private void read(Consumer<StatementBatch> sink) {
        directives = new Directives();

        for (int i = 0; i < files.size(); i++) {
            Map<String, String> known = new HashMap<>(prefixes);
            known.putAll(declared);
            Statements statements = new Statements(sink);
            List<Diagnostic> found = new DataReader(settings.locator(), known)
                    .read(files.get(i), "d" + i, statements, Span.NONE, directives::reading);
            Span file = Span.whole(Source.named(files.get(i).name()));
            if (i == warnedFiles) {
                warnedFiles++;
                warnings.accept(statements.any || !found.isEmpty() ? found : List.of(CommandCode.EMPTY_DATA.at(file)));
            }
        }
    }

    /** Passes statements on, and notes the prefixes, the names of graphs and the directives among them. */
    private final class Statements implements DataSink {
        private final Consumer<StatementBatch> sink;
        private boolean any;

        Statements(Consumer<StatementBatch> sink) {
            this.sink = sink;
        }

        @Override
        public void prefix(String name, String iri) {
            prefixes.putIfAbsent(name, iri);
        }

        @Override
        public void accept(StatementBatch batch) {
            any = true;
            BitSet steering = batch.inGraphs(graph -> {
                graphNames.add(graph);
                return graph.equals(Quad.defaultGraphIRI) || choice.isApart() || choice.includes(graph);
            });
            steering.and(batch.ofKinds((kind, count) -> Directives.concerns(kind)));
            steering.stream().forEach(statement -> directives.accept(batch.triple(statement)));
            sink.accept(batch);
        }
    }
}
