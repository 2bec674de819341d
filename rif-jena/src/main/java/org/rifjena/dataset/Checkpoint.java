package org.rifjena.dataset;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.system.Txn;
import org.rifjena.builtin.Procedure;
import org.rifjena.diagnostic.DatasetCode;
import org.rifjena.diagnostic.Diagnostic;
import org.rifjena.diagnostic.Span;
import org.rifjena.engine.Engine;
import org.rifjena.engine.ImageReader;
import org.rifjena.engine.ImageWriter;
import org.rifjena.engine.indexed.IndexedEngine;
import org.rifjena.program.Clause;
import org.rifjena.reasoning.Rulebase;
import org.rifjena.value.ExactLiteral;

/**
 * The engines of a dataset in a file beside its TDB2 store. It is only a cache: it starts with fingerprints of all that it
 * depends on, and is used only if each is as it was.
 */
final class Checkpoint {
    private final StoredGraphs stored;
    private final Path file;

    /** Taken at the start, since the jars may be replaced before the stop. */
    private final String code = Fingerprints.ofCode();

    /** The fingerprints in the file, if it has been read or written. */
    private Map<String, String> known = Map.of();

    private boolean wasUsed;

    private Checkpoint(StoredGraphs stored, Path storage) {
        this.stored = stored;
        this.file = storage.resolveSibling("conclusions").resolve("checkpoint");
    }

    /** Empty unless the data is in a TDB2 store on disk. */
    static Optional<Checkpoint> of(StoredGraphs stored) {
        return stored.storage().map(storage -> new Checkpoint(stored, storage));
    }

    Path file() {
        return file;
    }

    /** Whether the conclusions of the start came from it. */
    boolean wasUsed() {
        return wasUsed;
    }

    /** Each is known by what has changed if it differs. No writer may be at work. */
    Map<String, String> fingerprints(Rulebase rules) throws IOException {
        Map<String, String> prints = new LinkedHashMap<>();
        prints.put("the version of rif-jena, of Java or of a jar on the class path", code);
        prints.put("the rules or their settings", Fingerprints.ofRules(rules));
        prints.put("an imported graph", Fingerprints.ofImports(rules));
        prints.put("the data", Fingerprints.ofData(stored.storage().orElseThrow()));
        return prints;
    }

    /** An engine for each partition, or none, with a warning if there was a file. */
    Map<Node, Engine> read(Rulebase rules, Consumer<Diagnostic> warnings) {
        if (!Files.exists(file)) {
            return Map.of();
        }
        try (FileChannel channel = FileChannel.open(file)) {
            ImageReader in = new ImageReader(channel);
            Map<String, String> prints = fingerprints(rules);
            for (Map.Entry<String, String> print : prints.entrySet()) {
                if (!in.readText().equals(print.getValue())) {
                    throw new IOException(print.getKey() + " may have changed");
                }
            }
            String rewritten = in.readText();
            if (!rewritten.isEmpty()) {
                throw new IOException("TDB2 now reads " + rewritten + " as another term");
            }
            Optional<String> foreign = foreignCode(rules);
            Map<Node, Engine> engines = new HashMap<>();
            boolean isWhole = true;
            for (int count = in.readInt(); count > 0; count--) {
                Node name = in.readTerm();
                if (!(rules.settings()
                                .newEngine(
                                        rules.translation().program(),
                                        rules.settings().threads())
                        instanceof IndexedEngine engine)) {
                    throw new IOException("only the indexed engine can read it");
                }
                isWhole &= engine.restore(in, foreign.isEmpty());
                engines.put(name, engine);
            }
            if (!isWhole) {
                String why = foreign.map(name -> "the external " + name + " may have changed")
                        .orElse("these rules need more than their facts to follow a change");
                warnings.accept(DatasetCode.CHECKPOINT_UNUSED.at(Span.NONE, file, why + ", so only the data is read"));
            }
            known = prints;
            wasUsed = isWhole;
            return engines;
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            warnings.accept(DatasetCode.CHECKPOINT_UNUSED.at(
                    Span.NONE, file, e.getClass() == IOException.class ? String.valueOf(e.getMessage()) : e));
            return Map.of();
        }
    }

    private static Optional<String> foreignCode(Rulebase rules) {
        return rules.translation().program().clauses().stream()
                .flatMap(Clause::procedures)
                .filter(Procedure::isForeign)
                .map(Procedure::name)
                .findFirst();
    }

    /** A stored term that the engines hold in a form which the store will not give back after a restart. */
    private Optional<Node> rewritten(DatasetState state) {
        DatasetGraph base = stored.base();
        return Txn.calculateRead(
                base,
                () -> state.partitions().values().stream()
                        .flatMap(partition ->
                                IndexedEngine.terms(partition.conclusions().snapshot()))
                        .map(ExactLiteral::rdf)
                        .filter(stored.tdb2().orElseThrow()::rewritesLater)
                        .filter(term -> base.contains(Node.ANY, Node.ANY, Node.ANY, term))
                        .findFirst());
    }

    /** A crash leaves either this or the one before. */
    void write(Map<String, String> fingerprints, DatasetState state) throws IOException {
        if (fingerprints.equals(known) && Files.exists(file)) {
            return;
        }
        Path draft = file.resolveSibling("checkpoint.part");
        Files.createDirectories(requireNonNull(file.getParent()));
        try {
            try (FileChannel channel = FileChannel.open(draft, CREATE, TRUNCATE_EXISTING, WRITE)) {
                ImageWriter out = new ImageWriter(channel);
                for (String print : fingerprints.values()) {
                    out.writeText(print);
                }
                out.writeText(rewritten(state).map(NodeFmtLib::strNT).orElse(""));
                out.writeInt(state.partitions().size());
                for (Map.Entry<Node, GraphPartition> partition :
                        state.partitions().entrySet()) {
                    out.writeTerm(partition.getKey());
                    IndexedEngine.save(partition.getValue().conclusions().snapshot(), out);
                }
                out.finish();
            }
            Files.move(draft, file, ATOMIC_MOVE);
            known = fingerprints;
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
