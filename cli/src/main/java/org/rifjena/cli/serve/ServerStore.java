package org.rifjena.cli.serve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.jena.atlas.io.IO;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.system.Txn;
import org.apache.jena.tdb2.DatabaseMgr;
import org.apache.jena.tdb2.sys.DatabaseOps;
import org.apache.jena.tdb2.sys.TDBInternal;
import org.apache.jena.vocabulary.OWL;
import org.jspecify.annotations.Nullable;
import org.rifjena.diagnostic.RifException;
import org.rifjena.diagnostic.ServerCode;
import org.rifjena.diagnostic.Span;
import org.rifjena.model.Namespaces;

/** Where a server keeps its asserted data. A new store is removed again if the server does not come up. */
public final class ServerStore implements AutoCloseable {
    private final DatasetGraph dataset;
    private final @Nullable Path folder;
    private final boolean isNew;
    private boolean kept;

    private ServerStore(DatasetGraph dataset, @Nullable Path folder, boolean isNew) {
        this.dataset = dataset;
        this.folder = folder;
        this.isNew = isNew;
    }

    /** Opens the TDB2 store in a folder, or without one a store in memory. */
    public static ServerStore open(@Nullable Path folder) {
        if (folder == null) {
            return new ServerStore(DatasetGraphFactory.createTxnMem(), null, true);
        }
        try {
            boolean isNew = !holdsFiles(folder);
            if (Files.isRegularFile(folder) || (!isNew && DatabaseOps.findStorageLocation(folder) == null)) {
                throw new RifException(ServerCode.CANNOT_OPEN_STORE.at(
                        Span.NONE, folder, "it holds something else", "give a new or empty folder, or a TDB2 store"));
            }
            Files.createDirectories(folder);
            return new ServerStore(DatabaseMgr.connectDatasetGraph(folder.toString()), folder, isNew);
        } catch (RifException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new RifException(ServerCode.CANNOT_OPEN_STORE.at(
                    Span.NONE,
                    folder,
                    String.valueOf(e.getMessage()),
                    "stop any other process that has it open, and see that the folder is writable"));
        }
    }

    private static boolean holdsFiles(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.anyMatch(entry -> !entry.getFileName().toString().matches("\\..*|lost\\+found|tdb\\.lock"));
        }
    }

    public DatasetGraph dataset() {
        return dataset;
    }

    /** Whether it was made by opening it. */
    public boolean isNew() {
        return isNew;
    }

    /** Whether any graph names rules or an ontology to be read. */
    public boolean namesLocations() {
        Stream<Node> predicates =
                Stream.of(NodeFactory.createURI(Namespaces.RIF + "usedWithProfile"), OWL.imports.asNode());
        return Txn.calculateRead(
                dataset, () -> predicates.anyMatch(it -> dataset.contains(Node.ANY, Node.ANY, it, Node.ANY)));
    }

    /** Says that the server is up, so that what the store holds is to stay. */
    public void keep() {
        kept = true;
    }

    @Override
    public void close() {
        if (folder != null) {
            TDBInternal.expel(dataset);
            if (isNew && !kept) {
                Stream.of(DatabaseOps.findStorageLocation(folder), folder.resolve("conclusions"))
                        .filter(Files::exists)
                        .forEach(IO::deleteAll);
            }
        }
    }
}
